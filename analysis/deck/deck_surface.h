// The faces of a deck's elements that lie on its body's surface. What the deck says of nodes is spread over these.
#pragma once

#include <map>
#include <memory>
#include <unordered_map>
#include <vector>

#include "analysis/deck/deck_body.h"
#include "meshing/elements/element_locator.h"

namespace crackfront {

using NodeVectors = std::unordered_map<int, Vector>;  // zero at the other nodes

class DeckSurface : public std::enable_shared_from_this<DeckSurface> {
 public:
  explicit DeckSurface(std::shared_ptr<const DeckBody> body);

  const DeckBody& body() const { return *body_; }
  int size() const { return count(sides_.elements); }

  std::vector<int> corners(int side) const;             // turning inward
  std::vector<int> nodes(int side) const;               // without mid-side nodes that the deck leaves out
  std::vector<std::vector<int>> edges(int side) const;  // each as its ends, and then any such middle
  const std::vector<int>& sides_at(int node) const;
  int side_with(std::vector<int> corners) const;  // -1 if there is none

  // Those that have all their nodes among these; or all their corners, if the list has no mid-side node.
  std::vector<int> covered_by(const std::vector<int>& nodes) const;
  std::vector<int> base_faces(const std::vector<int>& sides) const;
  FaceSet face_set(const std::vector<int>& sides) const;

  // The side at a point of the surface, and the linear functions of its corners there.
  std::pair<int, NodeWeights> corner_weights(const Vector& position) const;
  VectorField field_of(NodeVectors values) const;  // by the sides' own functions
  VectorField linear_field_of(NodeVectors values) const;

 private:
  std::vector<double> add_sides();

  std::shared_ptr<const DeckBody> body_;
  ElementMesh sides_;
  std::vector<std::vector<int>> faces_;  // of the base mesh, by side
  std::unordered_map<int, std::vector<int>> sides_at_;
  std::vector<bool> is_added_;  // this and the next by node
  std::vector<bool> is_corner_;
  ElementLocator locator_;
};

// Marks faces in a set that may be empty so far.
void mark_faces(const FaceSet& faces, FaceSet& marks);

}  // namespace crackfront
