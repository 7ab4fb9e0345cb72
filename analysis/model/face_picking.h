// Faces that a case picks by where they are.
#pragma once

#include <string>
#include <vector>

#include "analysis/model/model.h"

namespace crackfront {

class FacePicker {
 public:
  // Both must outlive this. `names` tell the faces of a geometry file; any other body is parted into smooth patches.
  FacePicker(const Body& body, const Mesh& base, const NamedSets& names);

  // Errors point at the key `on` of the source.
  FaceSet near(const Source& source, const Vector& point) const;
  FaceSet within(const Source& source, const Box& box) const;

 private:
  const Body& body_;
  const Mesh& base_;
  std::vector<CellFace> faces_;
  std::vector<int> patches_;  // for each of those; -1 on the plane of symmetry
  bool has_cad_faces_ = false;
  double tolerance_;
};

// Of faces picked by `near` that are one part of a bore or a shaft, as CAD programs often split those in two.
std::vector<std::string> split_face_warnings(const Model& model, const NamedMesh& base);

}  // namespace crackfront
