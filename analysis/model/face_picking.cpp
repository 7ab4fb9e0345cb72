#include "analysis/model/face_picking.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <variant>

#include "analysis/model/face_finder.h"
#include "import/cad_entities.h"
#include "meshing/body_surface.h"
#include "meshing/surface_patches.h"

namespace crackfront {
namespace {

// Through the corners and the middles of the sides.
Box extent_of(const CurvedTriangle& triangle) {
  Box box;
  for (int i = 0; i < 3; ++i)
    box.extend(triangle.corners[i]).extend(triangle.position((Vector::Ones() - Vector::Unit(i)) / 2));
  return box;
}

}  // namespace

FacePicker::FacePicker(const Body& body, const Mesh& base, const NamedSets& names)
    : body_(body),
      base_(base),
      faces_(boundary_faces(base)),
      patches_(smooth_patches(base)),
      tolerance_(1e-5 * bounding_box(base).diagonal().norm()) {
  const std::string prefix = "face-";
  for (const auto& [name, members] : names) {
    if (name.rfind(prefix, 0) != 0 || name.size() == prefix.size() || members.empty() ||
        name.find_first_not_of("0123456789", prefix.size()) != std::string::npos)
      continue;
    for (const int face : members) patches_[face] = count(faces_) + members.front();
  }
  has_cad_faces_ = *std::min_element(patches_.begin(), patches_.end()) >= count(faces_);
  for (int face = 0; face < count(faces_) && body.is_half; ++face) {
    if (extent_of(CurvedTriangle(base, faces_[face])).max().x() < tolerance_) patches_[face] = -1;
  }
}

FaceSet FacePicker::near(const Source& source, const Vector& point) const {
  std::vector<CellFace> outer;
  for (int face = 0; face < count(faces_); ++face) {
    if (patches_[face] >= 0) outer.push_back(faces_[face]);
  }
  const auto patch_of = [&](const SurfacePoint& found) {
    return patches_[base_.cells[found.face.cell].boundary[found.face.face]];
  };
  const BodySurface surface(base_, outer);
  const SurfacePoint nearest = surface.nearest(point);
  for (const SurfacePoint& other : surface.within(point, (nearest.position - point).norm() + tolerance_)) {
    if (patch_of(other) == patch_of(nearest)) continue;
    throw source.error("on", fmt::format("{} is as near to one face, at {}, as to another, at {}; give a point within "
                                         "the face that you mean",
                                         place_text(point), place_text(nearest.position), place_text(other.position)));
  }
  FaceSet faces;
  Box extent;
  for (int face = 0; face < count(faces_); ++face) {
    faces.push_back(patches_[face] == patch_of(nearest));
    if (faces.back()) extent.extend(extent_of(CurvedTriangle(base_, faces_[face])));
  }
  if (body_.is_half && extent.min().x() > tolerance_)
    throw source.error("on", "this face is not its own mirror image in the half model; set symmetry = false");
  return faces;
}

// A mesh file's faces are its user's own. The cells of any other body are not, so they must not decide an area.
FaceSet FacePicker::within(const Source& source, const Box& box) const {
  if (body_.is_half && std::abs(box.center().x()) > tolerance_)
    throw source.error("on", "with symmetry = true the box must be centred on x = 0");
  const bool takes_whole_faces = has_cad_faces_ || !body_.is_file();
  FaceSet faces;
  std::set<int> cut_patches{-1};
  for (int face = 0; face < count(faces_); ++face) {
    // Cells stray a little from a curved face.
    const CurvedTriangle triangle(base_, faces_[face]);
    const Vector margin = Vector::Constant(tolerance_ + 0.02 * triangle.sag());
    faces.push_back(Box(box.min() - margin, box.max() + margin).contains(extent_of(triangle)));
    if (!faces.back() && takes_whole_faces) cut_patches.insert(patches_[face]);
  }
  for (int face = 0; face < count(faces_); ++face) faces[face] = faces[face] && cut_patches.count(patches_[face]) == 0;
  if (std::find(faces.begin(), faces.end(), true) != faces.end()) return faces;
  const Box body = bounding_box(base_);
  throw source.error(
      "on", fmt::format("no whole face lies within this box, and the body spans {} to {}{}", place_text(body.min()),
                        place_text(body.max()),
                        takes_whole_faces ? "; to load a part of a face, give a formula that is zero elsewhere" : ""));
}

std::vector<std::string> split_face_warnings(const Model& model, const NamedMesh& base) {
  std::vector<std::pair<const Faces*, const Source*>> choices;
  choices.reserve(model.supports.size() + model.loads.size());
  for (const Hold& support : model.supports) choices.emplace_back(&support.on, &support.source);
  for (const Load& load : model.loads) choices.emplace_back(load.faces(), &load.source);
  const auto is_near = [](const FaceChoice& choice) { return std::holds_alternative<FaceNear>(choice); };
  std::vector<std::string> warnings;
  for (const auto& [faces, source] : choices) {
    if (base.cad_faces.empty() || faces == nullptr || std::none_of(faces->begin(), faces->end(), is_near)) continue;
    const FaceSet chosen = FaceFinder(model.body, base, base.named_faces).chosen(*faces, *source);
    for (const FaceJoint& joint : face_joints(base)) {
      if (chosen[joint.first] == chosen[joint.second] || joint.kink > 0.2) continue;
      const int left_out = chosen[joint.first] ? joint.second : joint.first;
      const auto first = base.cad_faces.find(base.cad_face_of[joint.first]);
      const auto second = base.cad_faces.find(base.cad_face_of[joint.second]);
      if (first == base.cad_faces.end() || second == base.cad_faces.end() ||
          first->second.name != second->second.name ||
          !(std::abs(first->second.radius / second->second.radius - 1) < 0.01))
        continue;
      warnings.push_back(fmt::format(
          "{}: `near` picks one CAD face, but that {} goes on in another face, which is left out; to take it too, "
          "add {{ near = [{:.5g}] }} to a list",
          source->of("on").place, first->second.name == "curved" ? "surface" : first->second.name,
          fmt::join(CurvedTriangle(base, boundary_faces(base)[left_out]).position(Vector::Constant(1.0 / 3)), ", ")));
      break;
    }
  }
  return warnings;
}

}  // namespace crackfront
