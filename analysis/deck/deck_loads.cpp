#include "analysis/deck/deck_loads.h"

#include <fmt/format.h>

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <set>

#include "meshing/cell_locator.h"
#include "meshing/containers.h"
#include "postproc/result_interpolation.h"
#include "solver/load_sampling.h"
#include "solver/resultant.h"

namespace crackfront {
namespace {

constexpr std::size_t most_uniform_loads = 12;

// The consistent forces of a quadratic triangle leave its corners out.
bool is_loaded_side(const DeckSurface& surface, int side, const NodeVectors& forces, bool has_middles) {
  const std::vector<std::vector<int>> edges = surface.edges(side);
  return std::all_of(edges.begin(), edges.end(), [&](const std::vector<int>& edge) {
    return edge.size() > 2 && has_middles ? forces.count(edge[2]) > 0 : forces.count(edge[0]) > 0;
  });
}

class ForceSpreader {
 public:
  ForceSpreader(const DeckSurface& surface, const NodeVectors& forces)
      : surface_(surface), forces_(forces.begin(), forces.end()) {
    bool has_middles = false;
    for (const auto& [node, force] : forces_) {
      const int side = surface.sides_at(node).front();
      has_middles = has_middles || !holds(surface.corners(side), node);
    }
    std::set<int> loaded;
    for (const auto& [node, force] : forces_) {
      for (const int side : surface.sides_at(node)) {
        if (is_loaded_side(surface, side, forces, has_middles)) loaded.insert(side);
      }
    }
    for (const auto& [node, force] : forces_) {
      const std::vector<int>& around = surface.sides_at(node);
      if (std::none_of(around.begin(), around.end(), [&](int side) { return loaded.count(side) > 0; }))
        rough_.insert(rough_.end(), around.begin(), around.end());
    }
    loaded.insert(rough_.begin(), rough_.end());
    sides_.assign(loaded.begin(), loaded.end());
  }

  void add_to(int load_case, Problem& problem) {
    const Mesh& base = surface_.body().base();
    const FaceSet faces = surface_.face_set(sides_);
    const NodeVectors tractions = corner_tractions(faces);
    const VectorField field = surface_.linear_field_of(tractions);
    const Traction spread = [field](const Vector& position, const Vector& /*normal*/) { return field(position); };
    Resultant rest{Vector::Zero(), Vector::Zero(), Vector::Zero()};  // which curved sides leave
    const auto add = [&](const Vector& position, const Vector& force) {
      rest.force += force;
      rest.moment += position.cross(force);
    };
    for (const auto& [node, force] : forces_) add(surface_.body().deck().mesh.nodes[node], force);
    visit_forces(base, {faces, spread},
                 [&](int /*face*/, const Vector& position, const Vector& force) { add(position, -force); });
    problem.load_cases[load_case].surface_loads.push_back(
        {faces,
         [spread, more = spread_resultant(base, faces, rest, false).traction](const Vector& position,
                                                                              const Vector& normal) -> Vector {
           return spread(position, normal) + more(position, normal);
         }});
    mark_uneven_sides(tractions, problem);
  }

 private:
  NodeVectors corner_tractions(const FaceSet& faces) const {
    std::map<int, int> row_of;
    for (const int side : sides_) {
      for (const int corner : surface_.corners(side)) row_of.try_emplace(corner, count(row_of));
    }
    std::vector<Eigen::Triplet<double>> entries;
    const Traction unit = [](const Vector& /*position*/, const Vector& /*normal*/) { return Vector::UnitX(); };
    visit_forces(surface_.body().base(), {faces, unit}, [&](int /*face*/, const Vector& position, const Vector& area) {
      const auto [side, weights] = surface_.corner_weights(position);
      const std::vector<int> corners = surface_.corners(side);
      for (int i = 0; i < weights.size(); ++i) {
        for (int j = 0; j < weights.size(); ++j) {
          if (row_of.count(corners[i]) > 0 && row_of.count(corners[j]) > 0)
            entries.emplace_back(row_of.at(corners[i]), row_of.at(corners[j]), area.x() * weights[i] * weights[j]);
        }
      }
    });
    Eigen::SparseMatrix<double> mass(count(row_of), count(row_of));
    mass.setFromTriplets(entries.begin(), entries.end());
    Eigen::MatrixX3d works = Eigen::MatrixX3d::Zero(count(row_of), 3);
    for (const auto& [node, force] : forces_) {
      std::vector<int> ends{node, node};
      for (const std::vector<int>& edge : surface_.edges(surface_.sides_at(node).front())) {
        if (edge.size() > 2 && edge[2] == node) ends = {edge[0], edge[1]};
      }
      for (const int end : ends) works.row(row_of.at(end)) += force / 2;
    }
    const Eigen::MatrixX3d solved = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(mass).solve(works);
    NodeVectors tractions;
    for (const auto& [node, row] : row_of) tractions[node] = solved.row(row);
    return tractions;
  }

  // Equal forces on unequal nodes give a traction that leaps from corner to corner.
  void mark_uneven_sides(const NodeVectors& tractions, Problem& problem) {
    std::vector<int> kept;
    for (const int side : sides_) {
      Box range;
      for (const int corner : surface_.corners(side)) range.extend(tractions.at(corner));
      const double change = range.diagonal().norm() / std::max(range.center().norm(), 1e-300);
      if (change > 1e-4) kept.push_back(side);
      if (change > 0.5) rough_.push_back(side);
    }
    mark_faces(surface_.face_set(kept), problem.kept_faces);
    mark_faces(surface_.face_set(rough_), problem.rough_faces);
  }

  const DeckSurface& surface_;
  std::map<int, Vector> forces_;
  std::vector<int> sides_;
  std::vector<int> rough_;
};

using SideLoad = Eigen::Matrix<double, 4, Eigen::Dynamic, 0, 4, 4>;  // at each corner: a traction, and then a pressure

Vector traction_of(const Eigen::Vector4d& load, const Vector& normal) { return load.head<3>() - load[3] * normal; }

void add_to_side(const DeckSurface& surface, int side, const FaceLoad& load, SideLoad& sums) {
  const std::vector<int> corners = surface.corners(side);
  const auto place_of = [&](int node) { return std::find(corners.begin(), corners.end(), node) - corners.begin(); };
  const bool turns_inward =
      (place_of(load.corners[1]) - place_of(load.corners[0]) + count(corners)) % count(corners) == 1;
  Eigen::Vector4d unit(0, 0, 0, load.follows_winding && !turns_inward ? -1 : 1);
  if (load.direction) unit << *load.direction, 0;
  for (int place = 0; place < count(corners); ++place)
    sums.col(place) +=
        load.values[std::find(load.corners.begin(), load.corners.end(), corners[place]) - load.corners.begin()] * unit;
}

}  // namespace

void add_node_forces(const DeckSurface& surface, const NodeVectors& forces, int load_case, Problem& problem) {
  if (std::any_of(forces.begin(), forces.end(), [](const auto& force) { return !force.second.isZero(0); }))
    ForceSpreader(surface, forces).add_to(load_case, problem);
}

void add_face_loads(const DeckSurface& surface, const DeckStep& step, int load_case, Problem& problem,
                    std::vector<std::string>& warnings) {
  const ElementMesh& mesh = surface.body().deck().mesh;
  std::map<int, SideLoad> on_side;
  std::vector<SourceLine> lost;
  for (const FaceLoad& load : step.face_loads) {
    const int side = surface.side_with(load.corners);
    if (side < 0) lost.push_back(load.source);
    if (side >= 0)
      add_to_side(surface, side, load,
                  on_side.try_emplace(side, SideLoad::Zero(4, count(surface.corners(side)))).first->second);
  }
  if (!lost.empty()) {
    warnings.emplace_back(
        mesh.error(lost.front(),
                   fmt::format("\"{}\" loads {} faces that are not on the surface of the body, the first here; those "
                               "loads are LEFT OUT, so give them in the case if they act on it",
                               step.name, lost.size()))
            .what());
  }
  std::map<std::array<double, 4>, std::vector<int>> uniform;
  std::vector<int> varying;
  for (const auto& [side, load] : on_side) {
    const bool is_uniform = (load.colwise() - load.col(0)).isZero(0);
    if (!load.isZero(0))
      (is_uniform ? uniform[{load(0, 0), load(1, 0), load(2, 0), load(3, 0)}] : varying).push_back(side);
  }
  std::vector<SurfaceLoad>& loads = problem.load_cases[load_case].surface_loads;
  for (const auto& [values, sides] : uniform) {
    if (uniform.size() > most_uniform_loads) {
      varying.insert(varying.end(), sides.begin(), sides.end());
      continue;
    }
    loads.push_back({surface.face_set(sides),
                     [load = Eigen::Vector4d(values.data())](const Vector& /*position*/, const Vector& normal) {
                       return traction_of(load, normal);
                     }});
  }
  if (varying.empty()) return;
  mark_faces(surface.face_set(varying), problem.kept_faces);
  loads.push_back(
      {surface.face_set(varying),
       [own = surface.shared_from_this(), known = std::make_shared<const std::map<int, SideLoad>>(std::move(on_side))](
           const Vector& position, const Vector& normal) -> Vector {
         const auto [side, weights] = own->corner_weights(position);
         return weights.size() == 0 || known->count(side) == 0 ? Vector::Zero()
                                                               : traction_of(known->at(side) * weights, normal);
       }});
}

void add_volume_loads(const std::shared_ptr<const DeckBody>& body, const DeckStep& step, LoadCase& load_case) {
  if (step.volume_loads.empty()) return;
  using Affine = Eigen::Matrix<double, 3, 4>;
  const Deck& deck = body->deck();
  auto forces = std::make_shared<std::vector<Affine>>(deck.mesh.elements.size(), Affine::Zero());
  for (const VolumeLoad& load : step.volume_loads) {
    for (int index = 0; index < count(deck.mesh.elements); ++index) {
      const Element& element = deck.mesh.elements[index];
      if (!element.is_solid() ||
          (load.elements && !std::binary_search(load.elements->begin(), load.elements->end(), element.first_place)))
        continue;
      const int material = deck.sections[element.first_place].material;
      const std::optional<double> density = !load.is_per_mass ? 1
                                            : material < 0    ? std::nullopt
                                                              : deck.materials[material].density;
      if (!density)
        throw deck.mesh.error(
            load.source,
            fmt::format("this acts on the mass of element {}, whose material has no one density", element.number));
      (*forces)[index] += *density * (Affine() << load.gradient, load.constant).finished();
    }
  }
  const std::vector<int>& elements = body->imported.base.element_of_cell;
  const Affine first = (*forces)[elements.front()];
  if (std::all_of(elements.begin(), elements.end(), [&](int element) { return (*forces)[element] == first; })) {
    load_case.body_forces.emplace_back(
        [first](const Vector& position) -> Vector { return first * position.homogeneous(); });
    return;
  }
  load_case.body_force_sampling.emplace();
  load_case.body_forces.emplace_back(
      [body, forces, locator = std::make_shared<const CellLocator>(body->base())](const Vector& position) -> Vector {
        const std::optional<CellPoint> place = locator->find(position);
        return place ? Vector((*forces)[body->imported.base.element_of_cell[place->cell]] * position.homogeneous())
                     : Vector::Zero();
      });
}

void add_temperatures(const DeckBody& body, const DeckStep& step, LoadCase& load_case) {
  if (step.temperatures.empty()) return;
  const Deck& deck = body.deck();
  NodalResult result{{{}, deck.mesh.nodes, deck.mesh.elements, deck.mesh.connectivity, {}, {}},
                     std::vector<ElementSection>(deck.mesh.elements.size())};
  std::vector<double>& values = result.temperatures = step.temperatures;
  for (const auto& [middle, first, second] : deck.added_middles) values[middle] = (values[first] + values[second]) / 2;
  const double first = values[deck.mesh.connectivity.front()];
  bool is_uniform = true;
  for (const int node : deck.mesh.connectivity) {
    if (std::isnan(values[node])) throw deck.mesh.error(step.source, deck.node_name(node) + " has no temperature");
    is_uniform = is_uniform && values[node] == first;
  }
  if (is_uniform) {
    if (first != 0) load_case.temperatures.push_back(everywhere(first).at);
    return;
  }
  load_case.temperature_sampling.emplace();
  load_case.temperatures.emplace_back(
      [field = std::make_shared<const ResultInterpolation>(std::move(result), ResultQuantity::temperature, Material{})](
          const Vector& position) {
        if (const std::optional<double> value = field->temperature(position)) return *value;
        throw ModelError(
            ModelError::Subject::body, 0, "path",
            fmt::format("the deck's elements are too distorted to give a temperature at {}", place_text(position)));
      });
}

}  // namespace crackfront
