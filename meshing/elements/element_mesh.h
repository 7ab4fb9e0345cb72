#pragma once

// A mesh as other programs write it: elements of several shapes, and named groups.

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "meshing/geometry.h"
#include "meshing/model_error.h"

namespace crackfront {

enum class ElementShape : std::uint8_t { triangle, quadrilateral, tetrahedron, pyramid, wedge, hexahedron };

// Nodes and faces are in the order of Abaqus: corners, then the middle of each edge. Faces turn inward.
struct Topology {
  int corners = 0;
  std::vector<std::array<int, 2>> edges;
  std::vector<std::vector<int>> faces;  // none for a flat shape

  int middle_node(int first, int second) const;  // -1 if these corners share no edge
};
const Topology& topology(ElementShape shape);

struct SourceLine {
  int file = 0;
  int line = 0;  // zero where the file has no lines
};

struct Element {
  ElementShape shape = ElementShape::tetrahedron;
  bool is_quadratic = false;
  SourceLine source;
  long number = 0;  // in its file
  long first_node = 0;
  int first_place = 0;  // among the elements as they were read, before any was left out

  bool is_solid() const { return shape >= ElementShape::tetrahedron; }  // a flat element only marks a solid's face
  int node_count() const { return topology(shape).corners + (is_quadratic ? count(topology(shape).edges) : 0); }
};

// As faces, a group means the first of these that it has: its `faces`, its flat `elements`, the faces within its
// `nodes`, and those of its solid `elements`.
struct Group {
  static constexpr int any_face = -1;

  std::vector<int> nodes;
  std::vector<int> elements;
  std::vector<std::array<int, 2>> faces;  // an element and its face
  bool is_surface = false;  // its `elements` then never stand in for its `faces` or `nodes`, even if those are empty
};

// What another program's model does to some of its nodes, and the case file cannot.
struct NodeConstraint {
  enum class Kind : std::uint8_t {
    equation,   // among its nodes
    rigid,      // they follow a reference point
    averaging,  // a reference point follows their mean, which adds no stiffness
    interface   // a tie or contact with `other_side`
  };

  Kind kind = Kind::equation;
  std::string name;  // for messages
  SourceLine source;
  std::vector<int> nodes = {};
  std::vector<int> other_side = {};
};

struct ElementMesh {
  std::vector<std::string> files;
  std::vector<Vector> nodes;
  std::vector<Element> elements;
  std::vector<int> connectivity;
  std::map<std::string, Group> groups;
  std::vector<std::string> warnings;
  std::vector<NodeConstraint> constraints = {};

  int node(const Element& element, int place) const { return connectivity[element.first_node + place]; }
  ModelError error(SourceLine source, const std::string& message) const;
  void warn(SourceLine source, const std::string& message) { warnings.emplace_back(error(source, message).what()); }

  std::vector<std::array<int, 2>> listed_faces(const Group& group) const;  // its `faces`, or else its flat elements

  // Takes the nodes in Gmsh's order.
  void add_gmsh_element(Element element, const int* gmsh_nodes);

  // Makes one node of the elements' nodes that lie within `distance` of each other.
  void merge_nodes(double distance) { replace_nodes(coincident_nodes(connectivity, distance)); }

  // For each node, the first of those listed that lies within `distance` of it; itself if it is not listed.
  std::vector<int> coincident_nodes(const std::vector<int>& listed, double distance) const;
  void replace_nodes(const std::vector<int>& merged);
};

// An element type of Gmsh. Points and lines have no shape.
struct GmshType {
  std::optional<ElementShape> shape;
  int nodes = 0;
  bool is_quadratic = false;
};
std::optional<GmshType> gmsh_type(long number);  // empty above second order

// For messages: the first few names, each once, and how many more there are.
std::string short_list(const std::vector<std::string>& names, int most = 8, const std::string& separator = ", ");

constexpr double largest_coordinate = 1e12;

}  // namespace crackfront
