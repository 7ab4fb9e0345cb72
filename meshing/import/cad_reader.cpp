#include "meshing/import/cad_reader.h"

#include <fmt/format.h>
#include <gmsh.h>

#include "meshing/gmsh_mesher.h"
#include "meshing/import/msh_reader.h"
#include "meshing/model_error.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

namespace occ = gmsh::model::occ;

EntityGroups physical_groups() {
  EntityGroups groups;
  gmsh::vectorpair physicals;
  gmsh::model::getPhysicalGroups(physicals);
  for (const auto& [dimension, tag] : physicals) {
    if (dimension < 2) continue;
    std::string name;
    gmsh::model::getPhysicalName(dimension, tag, name);
    std::vector<int> entities;
    gmsh::model::getEntitiesForPhysicalGroup(dimension, tag, entities);
    for (const int entity : entities)
      groups[name.empty() ? physical_group_name(dimension, tag) : name].emplace_back(dimension, std::abs(entity));
  }
  return groups;
}

// Every solid and face by its number, and by its label where it has one.
EntityGroups shape_groups() {
  EntityGroups groups;
  for (const int dimension : {2, 3}) {
    for (const auto& entity : occ_entities(dimension)) {
      groups[fmt::format("{}-{}", dimension == 3 ? "solid" : "face", entity.second)].push_back(entity);
      std::string label;
      gmsh::model::getEntityName(dimension, entity.second, label);
      label.erase(0, label.rfind('/') + 1);
      if (!label.empty() && label.rfind("Open CASCADE", 0) != 0) groups[label].push_back(entity);
    }
  }
  return groups;
}

// Solids get common faces where they touch or overlap. Groups follow their pieces.
void join_solids(EntityGroups& groups) {
  gmsh::vectorpair shapes = occ_entities(3);
  if (shapes.size() < 2) return;
  for (const auto& face : occ_entities(2)) shapes.push_back(face);
  gmsh::vectorpair all;
  std::vector<gmsh::vectorpair> pieces;
  occ::fragment(shapes, {}, all, pieces);
  occ::synchronize();
  if (pieces.size() != shapes.size()) return;  // Gmsh has logged why
  for (auto& [name, entities] : groups) {
    gmsh::vectorpair renewed;
    for (const auto& entity : entities) {
      const auto place = std::find(shapes.begin(), shapes.end(), entity) - shapes.begin();
      const gmsh::vectorpair& made = place < count(shapes) ? pieces[place] : gmsh::vectorpair{entity};
      renewed.insert(renewed.end(), made.begin(), made.end());
    }
    entities = renewed;
  }
}

double total_mass(int dimension) {
  double sum = 0;
  for (const auto& entity : occ_entities(dimension)) {
    double mass = 0;
    occ::getMass(dimension, entity.second, mass);
    sum += std::abs(mass);
  }
  return sum;
}

// A script's own sizes stand where they are finer.
void choose_cell_sizes(std::optional<double> cell_size) {
  double largest = 0;
  gmsh::option::getNumber("Mesh.MeshSizeMax", largest);
  largest = std::min(largest, cell_size.value_or(largest));
  if (!occ_entities(3).empty()) {
    const double area = total_mass(2);
    const double wall = 2 * total_mass(3) / area;
    if (!cell_size) largest = std::min(largest, largest_cell_in_walls * wall);
    require_few_cells(area / 2, largest);
    gmsh::option::setNumber("Mesh.MeshSizeMin", std::min(wall, largest) / 50);  // a cone's curvature has no bound
  }
  gmsh::option::setNumber("Mesh.MeshSizeMax", largest);
}

}  // namespace

NamedMesh mesh_cad_file(const std::filesystem::path& path, CadFormat format, double unit,
                        std::optional<double> cell_size) {
  const GmshSession session;
  follow_curvature();
  if (format == CadFormat::geo) {
    gmsh::merge(path.string());
  } else {
    gmsh::option::setString("Geometry.OCCTargetUnit", "MM");
    gmsh::vectorpair shapes;
    occ::importShapes(path.string(), shapes, true, format == CadFormat::step ? "step" : "brep");
    occ::synchronize();
  }
  throw_gmsh_error("Gmsh cannot read " + path.string());
  gmsh::vectorpair solids;
  gmsh::model::getEntities(solids, 3);
  if (solids.empty())
    throw ModelError(ModelError::Subject::body, 0, "path",
                     path.string() + " holds no solid; surfaces and shells cannot be solved");

  EntityGroups groups = physical_groups();
  if (groups.empty()) groups = shape_groups();
  gmsh::model::removePhysicalGroups();
  gmsh::model::mesh::clear();
  join_solids(groups);
  throw_gmsh_error("Gmsh cannot join the solids of " + path.string());
  choose_cell_sizes(cell_size ? std::optional(*cell_size / unit) : std::nullopt);
  return mesh_gmsh_model(unit, groups);
}

}  // namespace crackfront
