#include "analysis/model/face_finder.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <variant>

#include "analysis/model/face_picking.h"

namespace crackfront {
namespace {

void unite(FaceSet& faces, const FaceSet& more) {
  for (std::size_t face = 0; face < faces.size(); ++face) faces[face] = faces[face] || more[face];
}

bool is_empty(const FaceSet& faces) { return std::find(faces.begin(), faces.end(), true) == faces.end(); }

}  // namespace

const std::vector<int>& find_named(const NamedSets& sets, const std::string& name, const std::string& what,
                                   const Origin& origin) {
  std::vector<std::string> usable;
  std::vector<std::string> same;
  std::vector<std::string> in_instances;
  for (const auto& [known, members] : sets) {
    if (!members.empty()) usable.push_back(known);
    if (boost::iequals(known, name)) same.push_back(known);
    if (boost::iends_with(known, "." + name)) in_instances.push_back(known);
  }
  if (sets.count(name) > 0) same = {name};
  const std::vector<std::string>& matches = same.empty() ? in_instances : same;
  if (matches.size() > 1)
    throw InputError(origin, fmt::format("\"{}\" could be any of: {}", name, fmt::join(matches, ", ")));
  if (matches.empty()) {
    const std::string hint = suggest(name, usable);
    throw InputError(
        origin,
        fmt::format("the body has no {} named \"{}\"{}", what, name,
                    usable.empty() || hint.size() > 400 ? "; `crackfront check` lists the names it has" : hint));
  }
  if (sets.at(matches.front()).empty()) {
    throw InputError(origin, fmt::format("\"{}\" covers no whole {} of the body{}", name, what,
                                         what == "faces" ? "; it lies inside the body, holds too few nodes, or is a "
                                                           "surface that is not read, such as one with CROP"
                                                         : ""));
  }
  return sets.at(matches.front());
}

FaceFinder::FaceFinder(const Body& body, const Mesh& base, NamedSets names)
    : body_(body),
      base_(base),
      names_(std::move(names)),
      faces_(boundary_faces(base)),
      box_(bounding_box(base)),
      symmetric_(body.is_half) {}

FaceSet FaceFinder::in_plane(int axis, double coordinate) const {
  // Mesh files round their coordinates, to as few as six digits.
  const double tolerance = 1e-6 * std::max(box_.diagonal().norm(), 5 * std::abs(coordinate));
  FaceSet faces;
  for (const CellFace face : faces_) {
    const auto corners = face_corners(base_, face);
    faces.push_back(std::all_of(corners.begin(), corners.end(),
                                [&](const Vector& corner) { return std::abs(corner[axis] - coordinate) < tolerance; }));
  }
  return faces;
}

FaceSet FaceFinder::outer() const {
  FaceSet faces = symmetric_ ? in_plane(0, 0) : FaceSet(faces_.size(), false);
  faces.flip();
  for (const Land& land : slit_lands(body_)) {
    for (int face = 0; face < count(faces_); ++face) {
      const auto corners = face_corners(base_, faces_[face]);
      if (std::all_of(corners.begin(), corners.end(), [&](const Vector& corner) { return land.holds(corner); }))
        faces[face] = false;
    }
  }
  return faces;
}

FaceSet FaceFinder::own(const std::string& name) const {
  FaceSet faces(faces_.size(), false);
  if (names_.count(name) == 0) return faces;
  for (const int face : names_.at(name)) faces[face] = true;
  return faces;
}

FaceSet FaceFinder::loaded_ends() const {
  if (body_.as<TubularJoint>() != nullptr) {
    if (is_empty(own("brace-end")))
      throw body_.source.error("clip_min", "this cuts off the brace's end, on which the load acts");
    return own("brace-end");
  }
  FaceSet faces = in_plane(2, box_.max().z());
  if (body_.as<BracketToe>() != nullptr) return faces;
  const FaceSet other_end = in_plane(2, box_.min().z());
  if (is_empty(faces) || is_empty(other_end))
    throw body_.source.error(
        "path", R"(a "membrane" load needs flat ends at the least and the greatest z; give this model a "traction")");
  unite(faces, other_end);
  return faces;
}

std::vector<Support> FaceFinder::built_in_supports() const {
  std::vector<Support> supports;
  if (symmetric_) supports.push_back({in_plane(0, 0), {true, false, false}});
  const auto* const tubes = body_.as<TubularJoint>();
  if (tubes != nullptr && tubes->has_fixed_ends && !is_empty(own("chord-ends")))
    supports.push_back({own("chord-ends"), {true, true, true}});
  if (body_.as<BracketToe>() == nullptr) return supports;
  const BracketToe& detail = *body_.as<BracketToe>();
  supports.push_back({in_plane(2, detail.fixed_end() - detail.weld().toe_setback()), {true, true, true}});
  supports.push_back({in_plane(1, detail.web_height), {false, true, false}});
  return supports;
}

FaceSet FaceFinder::chosen_plane(const Source& source, int axis, double coordinate) const {
  if (symmetric_ && axis == 0)
    throw source.error("on", "a face at constant x has no mirror image in the half model; set symmetry = false");
  FaceSet faces = in_plane(axis, coordinate);
  if (!is_empty(faces)) return faces;
  const char name = "xyz"[axis];
  throw source.error(
      "on", fmt::format("no face of the body lies in the plane {} = {:g}; the body spans {} = {:g} to {:g}", name,
                        coordinate, name, box_.min()[axis], box_.max()[axis]));
}

FaceSet FaceFinder::named(const Source& source, const std::string& name) const {
  const bool is_own = std::any_of(names_.begin(), names_.end(), [&](const auto& own) {
    return !own.second.empty() && boost::iequals(own.first, name);
  });
  if (name == "all" && !is_own) return outer();
  for (int axis = 0; axis < 3 && !is_own; ++axis) {
    if (name == fmt::format("{}-min", "xyz"[axis])) return chosen_plane(source, axis, box_.min()[axis]);
    if (name == fmt::format("{}-max", "xyz"[axis])) return chosen_plane(source, axis, box_.max()[axis]);
  }
  if (names_.empty()) {
    throw source.error("on", fmt::format("the body has no faces named \"{}\"; use all, x-min, x-max, y-min, y-max, "
                                         "z-min, z-max, a plane such as {{ z = 50 }}, or {{ near = [x, y, z] }}",
                                         name));
  }
  FaceSet faces(faces_.size(), false);
  for (const int face : find_named(names_, name, "faces", source.has("on") ? source.of("on") : source.origin))
    faces[face] = true;
  return faces;
}

FaceSet FaceFinder::chosen(const Faces& choices, const Source& source) const {
  if (choices.empty()) throw source.error("on", "no face is chosen");
  FaceSet faces(faces_.size(), false);
  for (const FaceChoice& choice : choices) {
    if (const auto* const name = std::get_if<std::string>(&choice)) {
      unite(faces, named(source, *name));
    } else if (const auto* const plane = std::get_if<FacesInPlane>(&choice)) {
      if (plane->axis < 0 || plane->axis > 2) throw source.error("on", "an axis is 0, 1 or 2");
      unite(faces, chosen_plane(source, plane->axis, plane->coordinate));
    } else {
      const FacePicker picker(body_, base_, names_);
      const auto* const near = std::get_if<FaceNear>(&choice);
      unite(faces, near != nullptr ? picker.near(source, near->point) : picker.within(source, std::get<Box>(choice)));
    }
  }
  return faces;
}

}  // namespace crackfront
