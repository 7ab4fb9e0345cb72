#include "meshing/gmsh_mesher.h"

#include <fmt/format.h>
#include <gmsh.h>

#include <numeric>

#include "meshing/import/base_mesh.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

constexpr double base_cell_limit = 1e6;

// Returns the elements added.
std::vector<int> add_elements(const std::pair<int, int>& entity,
                              const std::unordered_map<std::size_t, int>& node_of_tag, ElementMesh& mesh) {
  std::vector<int> types;
  std::vector<std::vector<std::size_t>> numbers;
  std::vector<std::vector<std::size_t>> tags;
  gmsh::model::mesh::getElements(types, numbers, tags, entity.first, entity.second);
  const int first = count(mesh.elements);
  for (std::size_t block = 0; block < types.size(); ++block) {
    const GmshType type = gmsh_type(types[block]).value();
    std::vector<int> nodes(tags[block].size());
    std::transform(tags[block].begin(), tags[block].end(), nodes.begin(),
                   [&](std::size_t tag) { return node_of_tag.at(tag); });
    for (std::size_t i = 0; i < numbers[block].size(); ++i)
      mesh.add_gmsh_element({type.shape.value(), type.is_quadratic, {}, static_cast<long>(numbers[block][i])},
                            &nodes[i * type.nodes]);
  }
  std::vector<int> added(count(mesh.elements) - first);
  std::iota(added.begin(), added.end(), first);
  return added;
}

ElementMesh read_elements(double unit, const EntityGroups& groups) {
  std::vector<std::size_t> tags;
  std::vector<double> coordinates;
  std::vector<double> parameters;
  gmsh::model::mesh::getNodes(tags, coordinates, parameters, -1, -1, false, false);
  ElementMesh mesh;
  std::unordered_map<std::size_t, int> node_of_tag;
  for (int i = 0; i < count(tags); ++i) {
    node_of_tag[tags[i]] = i;
    mesh.nodes.emplace_back(unit * Vector(&coordinates[3L * i]));
  }

  gmsh::vectorpair solids;
  gmsh::model::getEntities(solids, 3);
  std::map<std::pair<int, int>, std::vector<int>> elements;
  for (const auto& solid : solids) {
    elements[solid] = add_elements(solid, node_of_tag, mesh);
    require(!elements[solid].empty(), "",
            fmt::format("Gmsh cannot mesh solid {}; its surface may be open or cross itself", solid.second));
  }
  for (const auto& [name, entities] : groups) {
    for (const auto& entity : entities) {
      if (elements.count(entity) == 0) elements[entity] = add_elements(entity, node_of_tag, mesh);
      std::vector<int>& members = mesh.groups[name].elements;
      members.insert(members.end(), elements[entity].begin(), elements[entity].end());
    }
  }
  return mesh;
}

}  // namespace

std::string gmsh_version() { return GMSH_API_VERSION; }

GmshSession::GmshSession() {
  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.Terminal", 0);
  gmsh::option::setNumber("General.NumThreads", 1);
  // An exception thrown inside Gmsh's parallel regions would end the process, so errors are only logged.
  gmsh::option::setNumber("General.AbortOnError", 1);
  gmsh::option::setNumber("Mesh.MeshSizeExtendFromBoundary", 0);
  gmsh::option::setNumber("Mesh.MinimumCirclePoints", 8);
}

GmshSession::~GmshSession() { gmsh::finalize(); }

void throw_gmsh_error(const std::string& context) {
  std::string error;
  gmsh::logger::getLastError(error);
  require(error.empty(), "", context + ": " + error);
}

void follow_curvature() {
  gmsh::option::setNumber("Mesh.MeshSizeFromCurvature", 16);
  gmsh::option::setNumber("Mesh.MinimumCirclePoints", 16);
}

void require_few_cells(double area, double cell_size) {
  const double cells = 8 * area / (cell_size * cell_size);
  require(cells < base_cell_limit, "",
          fmt::format("the body is too thin for its extent: its base mesh would need about {:.2g} cells and the limit "
                      "is {:.2g}; model less of it around the crack",
                      cells, base_cell_limit));
}

NamedMesh mesh_gmsh_model(double unit, const EntityGroups& groups) {
  gmsh::option::setNumber("Mesh.ElementOrder", 2);
  for (int tries = 1;; ++tries) {
    gmsh::model::mesh::generate(3);
    throw_gmsh_error("Gmsh cannot mesh this body");
    NamedMesh mesh = to_base_mesh(read_elements(unit, groups));
    if (!mesh.is_flattened || tries == 3) return mesh;
    gmsh::model::mesh::clear();
    for (const char* option : {"Mesh.MinimumCirclePoints", "Mesh.MeshSizeFromCurvature"}) {
      double per_turn = 0;
      gmsh::option::getNumber(option, per_turn);
      gmsh::option::setNumber(option, 1.5 * per_turn);
    }
  }
}

NamedMesh mesh_solid(const std::function<void()>& build_solid, const MeshingOptions& options) {
  const GmshSession session;
  try {
    build_solid();
    if (!options.kept.contains(all_space()))
      keep_within({options.kept.min() / options.unit, options.kept.max() / options.unit});
  } catch (const ModelError&) {
    throw_gmsh_error("Gmsh cannot build this body");
    throw;
  }
  gmsh::model::occ::synchronize();
  throw_gmsh_error("Gmsh cannot build this body");
  gmsh::option::setNumber("Mesh.MeshSizeMax", options.largest_cell);
  gmsh::option::setNumber("Mesh.MeshSizeFromPoints", 0);
  if (options.follows_curvature) {
    follow_curvature();
    gmsh::option::setNumber("Mesh.MeshSizeMin", options.largest_cell / 400);  // a cone's curvature has no bound
  }
  return mesh_gmsh_model(options.unit, {});
}

}  // namespace crackfront
