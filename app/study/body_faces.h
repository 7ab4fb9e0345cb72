// The faces that a case can name, and the supports that belong to a built-in model.
#pragma once

#include <string>
#include <vector>

#include "app/input/case.h"
#include "meshing/named_mesh.h"
#include "solver/problem.h"

namespace crackfront {

// The members of a set, by its name in any letter case, or by its name within the one instance that has it.
const std::vector<int>& find_named(const NamedSets& sets, const std::string& name, const std::string& what,
                                   const Origin& origin);

class BodyFaces {
 public:
  BodyFaces(const Section& model, const Mesh& base, NamedSets names = {});

  FaceSet chosen(const Section& section) const;  // by its key `on`
  FaceSet named(const Section& section, const std::string& name) const;
  FaceSet outer() const;  // all but a plane of symmetry
  FaceSet loaded_ends() const;
  std::vector<Support> built_in_supports() const;

 private:
  FaceSet in_plane(int axis, double coordinate) const;
  FaceSet chosen_plane(const Section& section, int axis, double coordinate) const;

  const Section& model_;
  const Mesh& base_;
  NamedSets names_;
  std::vector<CellFace> faces_;
  Box box_;
  bool symmetric_;
};

}  // namespace crackfront
