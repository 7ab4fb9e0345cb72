#include "import/cad_entities.h"

#include <gmsh.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

#include "meshing/containers.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

namespace occ = gmsh::model::occ;

// What tells a face from the others, whatever its number.
struct Signature {
  double area;
  Box extent;
  Vector centroid;

  explicit Signature(const Entity& face) : area(mass_of(face)), extent(extent_of({face}, 1)) {
    occ::getCenterOfMass(2, face.second, centroid.x(), centroid.y(), centroid.z());
  }

  bool matches(const Signature& other) const {
    const double size = extent.diagonal().norm();
    return std::abs(area - other.area) <= 1e-7 * area && (centroid - other.centroid).norm() <= 1e-7 * size &&
           (extent.center() - other.extent.center()).norm() <= 1e-2 * size &&
           (extent.sizes() - other.extent.sizes()).norm() <= 1e-2 * size + 1e-2;
  }
};

std::map<Entity, Signature> face_signatures() {
  std::map<Entity, Signature> signatures;
  for (const Entity& face : occ_entities(2)) signatures.emplace(face, face);
  return signatures;
}

double meshed_area(const Entity& face) {
  const Entities all = model_entities(-1);
  gmsh::model::setVisibility(all, 0);
  gmsh::model::setVisibility({face}, 1, true);
  gmsh::option::setNumber("Mesh.MeshOnlyVisible", 1);
  gmsh::model::mesh::generate(2);
  gmsh::option::setNumber("Mesh.MeshOnlyVisible", 0);
  gmsh::model::setVisibility(all, 1);
  constexpr int triangle = 2;
  std::vector<std::size_t> nodes;
  std::vector<double> corners;
  std::vector<double> parameters;
  gmsh::model::mesh::getNodesByElementType(triangle, nodes, corners, parameters, face.second, false);
  gmsh::model::mesh::clear();
  double area = 0;
  for (std::size_t i = 0; i + 8 < corners.size(); i += 9) {
    const Vector first(&corners[i]);
    area += (Vector(&corners[i + 3]) - first).cross(Vector(&corners[i + 6]) - first).norm() / 2;
  }
  return area;
}

}  // namespace

Entities model_entities(int dimension) {
  Entities entities;
  gmsh::model::getEntities(entities, dimension);
  return entities;
}

Entities boundary_of(const Entities& entities) {
  Entities boundary;
  gmsh::model::getBoundary(entities, boundary, false, false);
  return boundary;
}

Entities of_opencascade(const Entities& entities) {
  const Entities all = occ_entities(-1);
  const std::set<Entity> known(all.begin(), all.end());
  return filtered(entities, [&](const Entity& entity) { return known.count(entity) > 0; });
}

std::map<Entity, Entities> solids_at_faces() {
  std::map<Entity, Entities> solids;
  for (const Entity& solid : model_entities(3)) {
    for (const Entity& face : boundary_of({solid})) solids[{2, std::abs(face.second)}].push_back(solid);
  }
  return solids;
}

Box extent_of(const Entities& entities, double unit) {
  Box extent;
  for (const auto& [dimension, tag] : entities) {
    Vector low;
    Vector high;
    gmsh::model::getBoundingBox(dimension, tag, low.x(), low.y(), low.z(), high.x(), high.y(), high.z());
    extent.extend(Box(unit * low, unit * high));
  }
  return extent;
}

double mass_of(const Entity& entity) {
  double mass = 0;
  occ::getMass(entity.first, entity.second, mass);
  return std::abs(mass);
}

double area_of(const Entity& face, double unit) {
  return unit * unit * (of_opencascade({face}).empty() ? meshed_area(face) : mass_of(face));
}

std::optional<double> volume_of(const Entity& solid, double unit) {
  if (of_opencascade({solid}).empty()) return std::nullopt;
  return unit * unit * unit * mass_of(solid);
}

void remove_entities(const Entities& entities, bool with_boundaries) {
  const Entities of_occ = of_opencascade(entities);
  const Entities built_in = filtered(entities, [&](const Entity& entity) { return !holds(of_occ, entity); });
  if (!of_occ.empty()) {
    occ::remove(of_occ, with_boundaries);
    occ::synchronize();
  }
  if (!built_in.empty()) {
    gmsh::model::geo::remove(built_in, with_boundaries);
    gmsh::model::geo::synchronize();
  }
}

std::map<Entity, Entities> fragment_entities(const Entities& solids) {
  const std::map<Entity, Signature> before = face_signatures();
  Entities shapes = solids;
  for (const auto& [face, signature] : before) shapes.push_back(face);
  Entities all;
  std::vector<Entities> made;
  occ::fragment(shapes, {}, all, made);
  occ::synchronize();
  std::map<Entity, Entities> pieces;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    Entities& own = pieces[shapes[i]];
    if (i >= made.size()) continue;
    std::copy_if(made[i].begin(), made[i].end(), std::back_inserter(own),
                 [&](const Entity& piece) { return piece.first == shapes[i].first; });
  }

  // A face that is not cut may get a new number with its solid. Gmsh then reports nothing for it, or its old number.
  const std::map<Entity, Signature> after = face_signatures();
  for (const auto& [face, signature] : before) {
    Entities& own = pieces[face];
    if (own.empty() || own == Entities{face}) {
      for (const auto& [candidate, its] : after) {
        if (signature.matches(its)) own = {candidate};
      }
    }
    double area = 0;
    for (const Entity& piece : own) area += after.count(piece) > 0 ? after.at(piece).area : 0;
    if (std::abs(area - signature.area) > 0.05 * signature.area) own.clear();
  }
  return pieces;
}

}  // namespace crackfront
