#include "meshing/elements/element_splitting.h"

#include <fmt/format.h>

#include <unordered_set>

#include "meshing/containers.h"

namespace crackfront {
namespace {

using Triangle = std::array<int, 3>;  // vertices of the mesh, turning inward

// An element is a cone from one of its corners, or failing that from its middle, over its triangulated faces. A
// quadrilateral is cut from its lowest vertex, which both elements beside it agree on, unless tetrahedra lie against
// it.
class Splitter {
 public:
  explicit Splitter(const ElementMesh& source) : source_(source) {
    result_.vertex_of_node.assign(source.nodes.size(), -1);
  }

  SplitMesh split() && {
    const auto has = [&](bool tetrahedra) {
      return std::any_of(source_.elements.begin(), source_.elements.end(), [&](const Element& element) {
        return element.is_solid() && (element.shape == ElementShape::tetrahedron) == tetrahedra;
      });
    };
    const bool is_mixed = has(true) && has(false);
    for (const Element& element : source_.elements) {
      if (element.is_solid()) add_vertices(element, is_mixed);
    }
    for (const Element& element : source_.elements) {
      result_.first_cell.push_back(count(mesh_.cells));
      if (!element.is_solid()) continue;
      const int first = count(mesh_.cells);
      add_cells(element);
      if (element.is_quadratic) add_bulges(element, first);
    }
    result_.first_cell.push_back(count(mesh_.cells));
    finish_base_mesh(mesh_);
    return std::move(result_);
  }

 private:
  int vertex(const Element& element, int corner) const { return result_.vertex_of_node[source_.node(element, corner)]; }
  const Vector& position(const Element& element, int place) const {
    return source_.nodes[source_.node(element, place)];
  }

  void add_vertices(const Element& element, bool note_edges) {
    for (int corner = 0; corner < topology(element.shape).corners; ++corner) {
      int& number = result_.vertex_of_node[source_.node(element, corner)];
      if (number >= 0) continue;
      number = count(mesh_.vertices);
      mesh_.vertices.push_back(position(element, corner));
    }
    if (!note_edges || element.shape != ElementShape::tetrahedron) return;
    for (const auto& [i, j] : edge_vertices)
      tetrahedron_edges_.insert(edge_key(vertex(element, i), vertex(element, j)));
  }

  // Triangles with a repeated vertex, which a collapsed element has, are left out.
  void triangulate(const Element& element) {
    triangles_.clear();
    for (const std::vector<int>& face : topology(element.shape).faces) {
      const int size = count(face);
      const auto at = [&](int i) { return vertex(element, face[i % size]); };
      int start = 0;
      for (int i = 1; i < size; ++i) start = at(i) < at(start) ? i : start;
      if (size == 4 && tetrahedron_edges_.count(edge_key(at(start + 1), at(start + 3))) > 0) ++start;
      for (int i = start + 1; i + 1 < start + size; ++i) {
        if (at(start) != at(i) && at(i) != at(i + 1) && at(i + 1) != at(start))
          triangles_.push_back({at(start), at(i), at(i + 1)});
      }
    }
  }

  // Six times the volume, over the cube of the longest edge from the apex.
  double fullness(const Triangle& base, const Vector& apex) const {
    Tensor edges;
    for (int i = 0; i < 3; ++i) edges.col(i) = mesh_.vertices[base[i]] - apex;
    return -edges.determinant() / std::pow(edges.colwise().norm().maxCoeff(), 3);
  }

  bool try_cone(const Element& element, int apex) {
    for (const Triangle& triangle : triangles_) {
      if (holds(triangle, apex)) continue;
      if (!(fullness(triangle, mesh_.vertices[apex]) > 1e-12)) return false;
      // The base may not share a face with the apex.
      for (const std::vector<int>& face : topology(element.shape).faces) {
        const auto in_face = [&](int wanted) {
          return std::any_of(face.begin(), face.end(), [&](int corner) { return vertex(element, corner) == wanted; });
        };
        if (in_face(apex) && std::all_of(triangle.begin(), triangle.end(), in_face)) return false;
      }
    }
    const std::size_t before = mesh_.cells.size();
    for (const Triangle& triangle : triangles_) {
      if (!holds(triangle, apex)) mesh_.cells.push_back({{triangle[0], triangle[1], triangle[2], apex}});
    }
    return mesh_.cells.size() > before;
  }

  void add_cells(const Element& element) {
    if (element.shape == ElementShape::tetrahedron) {
      const Cell cell{{vertex(element, 0), vertex(element, 1), vertex(element, 2), vertex(element, 3)}};
      if (!(fullness({cell.vertices[0], cell.vertices[1], cell.vertices[2]}, position(element, 3)) > 1e-15))
        refuse(element);
      mesh_.cells.push_back(cell);
      return;
    }
    triangulate(element);
    const int corners = topology(element.shape).corners;
    int lowest = vertex(element, 0);
    Vector middle = Vector::Zero();
    for (int corner = 0; corner < corners; ++corner) {
      lowest = std::min(lowest, vertex(element, corner));
      middle += position(element, corner) / corners;
    }
    if (try_cone(element, lowest)) return;
    mesh_.vertices.push_back(middle);
    if (!try_cone(element, count(mesh_.vertices) - 1)) refuse(element);
  }

  [[noreturn]] void refuse(const Element& element) const {
    throw source_.error(
        element.source,
        fmt::format("element {} is inverted or has no volume; check the order of its nodes", element.number));
  }

  // A middle node that is off its chord only by the rounding of a printed coordinate, or only along it, curves nothing.
  std::optional<Vector> edge_bulge(const Element& element, int first, int second) const {
    const Vector& middle = position(element, topology(element.shape).middle_node(first, second));
    const Vector chord = position(element, second) - position(element, first);
    const Vector bulge = middle - position(element, first) - chord / 2;
    const double length = chord.norm();
    if (length > 0 && bulge.norm() > 0.6 * length) {
      throw source_.error(element.source,
                          fmt::format("element {} has a mid-side node far from its edge; check the order of its nodes",
                                      element.number));
    }
    const double rounding = std::clamp(1e-5 * middle.norm(), 1e-5 * length, 1e-3 * length);
    return bulge.cross(chord).norm() > rounding * length ? std::optional(bulge) : std::nullopt;
  }

  // The middle of a diagonal is that of its face, or of the whole hexahedron, by the serendipity functions.
  std::optional<Vector> diagonal_bulge(const Element& element, int first, int second) const {
    const Topology& shape = topology(element.shape);
    std::vector<int> corners{0, 1, 2, 3, 4, 5, 6, 7};
    for (const std::vector<int>& face : shape.faces) {
      if (holds(face, first) && holds(face, second)) corners = face;
    }
    if (count(corners) > shape.corners) return std::nullopt;
    std::optional<Vector> sum;
    for (const auto& [i, j] : shape.edges) {
      if (!holds(corners, i) || !holds(corners, j)) continue;
      if (const auto bulge = edge_bulge(element, i, j))
        sum = sum.value_or(Vector::Zero()) + 2.0 / count(corners) * *bulge;
    }
    if (!sum) return std::nullopt;
    for (const int corner : corners) *sum += position(element, corner) / count(corners);
    return *sum - (position(element, first) + position(element, second)) / 2;
  }

  void add_bulges(const Element& element, int first_cell) {
    const Topology& shape = topology(element.shape);
    if (std::none_of(shape.edges.begin(), shape.edges.end(),
                     [&](const auto& edge) { return edge_bulge(element, edge[0], edge[1]); }))
      return;
    const auto corner_of = [&](int wanted) {
      int corner = shape.corners - 1;
      while (corner >= 0 && vertex(element, corner) != wanted) --corner;
      return corner;
    };
    for (int cell = first_cell; cell < count(mesh_.cells); ++cell) {
      const auto& vertices = mesh_.cells[cell].vertices;
      for (const auto& [i, j] : edge_vertices) {
        const int first = corner_of(vertices[i]);
        const int second = corner_of(vertices[j]);
        if (first < 0 || second < 0) continue;
        const auto is_this_edge = [&, key = edge_key(vertices[i], vertices[j])](const std::array<int, 2>& edge) {
          return edge_key(vertex(element, edge[0]), vertex(element, edge[1])) == key;
        };
        const auto edge = std::find_if(shape.edges.begin(), shape.edges.end(), is_this_edge);
        const auto bulge = edge != shape.edges.end() ? edge_bulge(element, (*edge)[0], (*edge)[1])
                                                     : diagonal_bulge(element, first, second);
        if (bulge) mesh_.edge_bulges.emplace(edge_key(vertices[i], vertices[j]), *bulge);
      }
    }
  }

  const ElementMesh& source_;
  SplitMesh result_;
  Mesh& mesh_ = result_.mesh;
  std::unordered_set<EdgeKey> tetrahedron_edges_;  // only where other shapes may lie against them
  std::vector<Triangle> triangles_;
};

}  // namespace

SplitMesh split_elements(const ElementMesh& source) { return Splitter(source).split(); }

}  // namespace crackfront
