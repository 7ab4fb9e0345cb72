#include "analysis/deck/deck_surface.h"

#include <algorithm>
#include <set>

#include "meshing/containers.h"

namespace crackfront {

DeckSurface::DeckSurface(std::shared_ptr<const DeckBody> body)
    : body_(std::move(body)), locator_(sides_, add_sides()) {}

// Returns how far from each side a point of the base mesh's faces may lie.
std::vector<double> DeckSurface::add_sides() {
  const ElementMesh& mesh = body_->deck().mesh;
  const std::vector<std::array<int, 2>>& side_of_face = body_->imported.base.side_of_face;
  sides_.nodes = mesh.nodes;
  is_added_ = is_corner_ = std::vector(mesh.nodes.size(), false);
  for (const std::array<int, 3>& added : body_->deck().added_middles) is_added_[added[0]] = true;
  std::map<std::array<int, 2>, std::vector<int>> faces_of;
  for (int face = 0; face < count(side_of_face); ++face) faces_of[side_of_face[face]].push_back(face);
  std::vector<double> reaches;
  for (auto& [side, faces] : faces_of) {
    const Element& solid = mesh.elements[side[0]];
    const std::vector<int>& places = topology(solid.shape).faces[side[1]];
    std::vector<int> all;
    std::vector<int> middles;
    for (std::size_t i = 0; i < places.size(); ++i) {
      const int next = places[(i + 1) % places.size()];
      if (mesh.node(solid, places[i]) == mesh.node(solid, next)) continue;
      all.push_back(mesh.node(solid, places[i]));
      is_corner_[all.back()] = true;
      if (solid.is_quadratic) middles.push_back(mesh.node(solid, topology(solid.shape).middle_node(places[i], next)));
    }
    const ElementShape shape = all.size() == 3 ? ElementShape::triangle : ElementShape::quadrilateral;
    all.insert(all.end(), middles.begin(), middles.end());
    Box box;
    for (const int node : all) {
      sides_at_[node].push_back(size());
      box.extend(mesh.nodes[node]);
    }
    sides_.elements.push_back(
        {shape, solid.is_quadratic, solid.source, solid.number, static_cast<long>(sides_.connectivity.size())});
    sides_.connectivity.insert(sides_.connectivity.end(), all.begin(), all.end());
    faces_.push_back(std::move(faces));
    reaches.push_back(0.2 * box.diagonal().norm());
  }
  return reaches;
}

std::vector<int> DeckSurface::corners(int side) const {
  const Element& element = sides_.elements[side];
  return transformed(consecutive(0, topology(element.shape).corners),
                     [&](int place) { return sides_.node(element, place); });
}

std::vector<int> DeckSurface::nodes(int side) const {
  const Element& element = sides_.elements[side];
  const std::vector<int> all =
      transformed(consecutive(0, element.node_count()), [&](int place) { return sides_.node(element, place); });
  return filtered(all, [&](int node) { return !is_added_[node]; });
}

std::vector<std::vector<int>> DeckSurface::edges(int side) const {
  const Element& element = sides_.elements[side];
  const Topology& shape = topology(element.shape);
  return transformed(shape.edges, [&](const std::array<int, 2>& ends) {
    std::vector<int> edge{sides_.node(element, ends[0]), sides_.node(element, ends[1])};
    if (element.is_quadratic) edge.push_back(sides_.node(element, shape.middle_node(ends[0], ends[1])));
    return filtered(edge, [&](int node) { return !is_added_[node]; });
  });
}

const std::vector<int>& DeckSurface::sides_at(int node) const {
  static const std::vector<int> none;
  const auto found = sides_at_.find(node);
  return found == sides_at_.end() ? none : found->second;
}

int DeckSurface::side_with(std::vector<int> wanted) const {
  sort_unique(wanted);
  for (const int side : wanted.empty() ? std::vector<int>() : sides_at(wanted.front())) {
    std::vector<int> own = corners(side);
    sort_unique(own);
    if (own == wanted) return side;
  }
  return -1;
}

std::vector<int> DeckSurface::covered_by(const std::vector<int>& listed) const {
  const std::set<int> members(listed.begin(), listed.end());
  const bool has_middles =
      std::any_of(listed.begin(), listed.end(), [&](int node) { return !is_corner_[node] && !sides_at(node).empty(); });
  std::vector<int> sides;
  for (const int node : listed) sides.insert(sides.end(), sides_at(node).begin(), sides_at(node).end());
  sort_unique(sides);
  return filtered(sides, [&](int side) {
    const std::vector<int> own = has_middles ? nodes(side) : corners(side);
    return std::all_of(own.begin(), own.end(), [&](int node) { return members.count(node) > 0; });
  });
}

std::vector<int> DeckSurface::base_faces(const std::vector<int>& sides) const {
  std::vector<int> faces;
  for (const int side : sides) faces.insert(faces.end(), faces_[side].begin(), faces_[side].end());
  sort_unique(faces);
  return faces;
}

FaceSet DeckSurface::face_set(const std::vector<int>& sides) const {
  FaceSet faces(body_->imported.base.side_of_face.size(), false);
  for (const int face : base_faces(sides)) faces[face] = true;
  return faces;
}

std::pair<int, NodeWeights> DeckSurface::corner_weights(const Vector& position) const {
  const std::optional<ElementPoint> point = locator_.nearest(position);
  if (!point) return {0, NodeWeights()};
  return {point->element, shape_values(sides_.elements[point->element].shape, false, point->local)};
}

VectorField DeckSurface::field_of(NodeVectors values) const {
  for (const auto& [middle, first, second] : body_->deck().added_middles) {
    if (values.count(first) > 0 && values.count(second) > 0)
      values[middle] = (values.at(first) + values.at(second)) / 2;
  }
  return [self = shared_from_this(),
          known = std::make_shared<const NodeVectors>(std::move(values))](const Vector& position) {
    const std::optional<ElementPoint> point = self->locator_.nearest(position);
    Vector sum = Vector::Zero();
    for (int place = 0; point && place < point->weights.size(); ++place) {
      const auto value = known->find(self->sides_.node(self->sides_.elements[point->element], place));
      if (value != known->end()) sum += point->weights[place] * value->second;
    }
    return sum;
  };
}

VectorField DeckSurface::linear_field_of(NodeVectors values) const {
  return [self = shared_from_this(),
          known = std::make_shared<const NodeVectors>(std::move(values))](const Vector& position) {
    const auto [side, weights] = self->corner_weights(position);
    Vector sum = Vector::Zero();
    for (int place = 0; place < weights.size(); ++place) {
      const auto value = known->find(self->sides_.node(self->sides_.elements[side], place));
      if (value != known->end()) sum += weights[place] * value->second;
    }
    return sum;
  };
}

void mark_faces(const FaceSet& faces, FaceSet& marks) {
  marks.resize(faces.size(), false);
  for (std::size_t face = 0; face < faces.size(); ++face) marks[face] = marks[face] || faces[face];
}

}  // namespace crackfront
