#include "report/body_listing.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>
#include <vector>

#include "meshing/curved_triangle.h"

namespace crackfront {
namespace {

std::string describe_box(const Box& box) {
  const auto range = [&](int axis) {
    const auto tidy = [&](double value) { return std::abs(value) < 1e-9 * box.diagonal().norm() ? 0 : value; };
    return fmt::format("{} {:g} to {:g}", "xyz"[axis], tidy(box.min()[axis]), tidy(box.max()[axis]));
  };
  return fmt::format("{}, {}, {} mm", range(0), range(1), range(2));
}

// With every number padded to one width, the alphabet's order is the natural one.
std::string sorting_key(const std::string& name) {
  std::string key;
  for (std::size_t start = 0; start < name.size();) {
    const std::size_t end = std::min(name.find_first_not_of("0123456789", start), name.size());
    if (end > start) {
      key += fmt::format("{:0>20}", name.substr(start, end - start));
    } else {
      key += static_cast<char>(std::tolower(static_cast<unsigned char>(name[start])));
    }
    start = std::max(end, start + 1);
  }
  return key;
}

std::vector<std::string> natural_names(const NamedSets& sets) {
  std::vector<std::pair<std::string, std::string>> keyed;
  for (const auto& [name, members] : sets) {
    if (!members.empty()) keyed.emplace_back(sorting_key(name), name);
  }
  std::sort(keyed.begin(), keyed.end());
  std::vector<std::string> names;
  names.reserve(keyed.size());
  for (const auto& [key, name] : keyed) names.push_back(name);
  return names;
}

// A quadratic side is longest along an axis where its slope vanishes.
void extend_by(Box& box, const CurvedTriangle& triangle) {
  for (int side = 0; side < 3; ++side) {
    const Vector& from = triangle.corners[side];
    const Vector span = triangle.corners[(side + 1) % 3] - from;
    const Vector& bulge = triangle.bulges[side];
    box.extend(from);
    for (int axis = 0; axis < 3; ++axis) {
      if (std::abs(span[axis]) >= 4 * std::abs(bulge[axis])) continue;
      const double share = 0.5 + span[axis] / (8 * bulge[axis]);
      box.extend(from + share * span + 4 * share * (1 - share) * bulge);
    }
  }
}

std::string describe_kind(const SurfaceKind& kind) {
  if (!(kind.radius > 0) || std::isinf(kind.radius)) return kind.name;
  if (kind.name == "cone" || kind.name == "curved")
    return fmt::format("{}, radius down to about {:.2g} mm", kind.name, kind.radius);
  return fmt::format("{}, radius {:.4g} mm", kind.name, kind.radius);
}

std::string describe_faces(const NamedMesh& base, const std::vector<CellFace>& faces, const std::vector<int>& members) {
  Box box;
  double area = 0;
  bool is_flat = true;
  std::set<std::string> kinds;
  const Vector normal = outward_normal(base, faces[members.front()]);
  const Vector origin = face_corners(base, faces[members.front()])[0];
  double height = 0;  // above the plane of the first
  std::set<int> cad_faces;
  for (const int face : members) {
    const CurvedTriangle triangle(base, faces[face]);
    extend_by(box, triangle);
    area += triangle.area();
    is_flat = is_flat && (outward_normal(base, faces[face]) - normal).norm() < 1e-4 && triangle.tilt() < 1e-4;
    height = std::max(height, std::abs(normal.dot(triangle.corners[0] - origin)));
    if (!base.cad_face_of.empty()) cad_faces.insert(base.cad_face_of[face]);
    const auto kind = base.cad_face_of.empty() ? base.cad_faces.end() : base.cad_faces.find(base.cad_face_of[face]);
    if (kind != base.cad_faces.end()) kinds.insert(describe_kind(kind->second));
  }
  is_flat = is_flat && height <= 2e-4 * box.diagonal().norm();
  if (!is_flat && cad_faces.size() > 1 && kinds == std::set<std::string>{"plane"}) kinds = {"several planes"};
  const std::string other = kinds.empty() ? "not flat" : "several kinds";
  return fmt::format("{}; {}; area {:.5g} mm2", describe_box(box),
                     kinds.size() == 1 ? *kinds.begin() : (is_flat ? "plane" : other), area);
}

}  // namespace

std::string list_body(const NamedMesh& base) {
  const std::vector<CellFace> faces = boundary_faces(base);
  Box body;
  for (const CellFace face : faces) extend_by(body, CurvedTriangle(base, face));
  std::string text = fmt::format("body: {}; {} cells in the base mesh\n", describe_box(body), base.cells.size());
  for (const std::string& name : natural_names(base.named_faces))
    text += fmt::format("faces \"{}\": {}\n", name, describe_faces(base, faces, base.named_faces.at(name)));
  for (const std::string& name : natural_names(base.named_cells)) {
    Box box;
    for (const int cell : base.named_cells.at(name)) {
      for (int face = 0; face < 4; ++face) extend_by(box, CurvedTriangle(base, {cell, face}));
    }
    text += fmt::format("region \"{}\": {}\n", name, describe_box(box));
  }
  return text;
}

}  // namespace crackfront
