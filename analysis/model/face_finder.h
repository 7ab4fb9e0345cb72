// The faces that a case can name, and the supports that belong to a built-in model.
#pragma once

#include <string>
#include <vector>

#include "analysis/model/body.h"
#include "analysis/model/loads.h"

namespace crackfront {

// The members of a set, by its name in any letter case, or by its name within the one instance that has it.
const std::vector<int>& find_named(const NamedSets& sets, const std::string& name, const std::string& what,
                                   const Origin& origin);

class FaceFinder {
 public:
  // The body and the mesh must outlive this. Errors point at the key `on` of a source.
  FaceFinder(const Body& body, const Mesh& base, NamedSets names = {});

  FaceSet chosen(const Faces& choices, const Source& source) const;
  FaceSet named(const Source& source, const std::string& name) const;
  FaceSet outer() const;  // all but a plane of symmetry, and the slits of unfused lands
  FaceSet loaded_ends() const;
  std::vector<Support> built_in_supports() const;

 private:
  FaceSet in_plane(int axis, double coordinate) const;
  FaceSet own(const std::string& name) const;  // those that the mesher has so named, if any
  FaceSet chosen_plane(const Source& source, int axis, double coordinate) const;

  const Body& body_;
  const Mesh& base_;
  NamedSets names_;
  std::vector<CellFace> faces_;
  Box box_;
  bool symmetric_;
};

}  // namespace crackfront
