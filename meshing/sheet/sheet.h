// A smooth or kinked surface: triangles that are bowed to meet the normals at their corners.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "meshing/sheet/facets.h"

namespace crackfront {

struct SheetPlace {
  double distance = 0;  // to the nearest flat triangle
  double height = 0;    // along the normal, over the bowed surface, which runs on past its rim
  Vector normal;
};

class Sheet {
 public:
  Sheet(Facets facets, std::vector<Vector> normals);  // a normal for each corner

  SheetPlace place_of(const Vector& point) const;
  bool comes_within(double distance, const Vector& point) const;
  Vector position(int triangle, const Vector& shares) const;

  const Facets& facets() const { return facets_; }
  const std::vector<Vector>& normals() const { return normals_; }

 private:
  struct Tree;

  Vector normal_at(int triangle, const Vector& shares) const;

  Facets facets_;
  std::vector<Vector> normals_;
  std::shared_ptr<const Tree> tree_;
};

}  // namespace crackfront
