#include "meshing/elements/gmsh_elements.h"

#include <fmt/format.h>
#include <gmsh.h>

#include "meshing/containers.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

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
    const auto nodes = transformed(tags[block], [&](std::size_t tag) { return node_of_tag.at(tag); });
    for (std::size_t i = 0; i < numbers[block].size(); ++i)
      mesh.add_gmsh_element({type.shape.value(), type.is_quadratic, {}, static_cast<long>(numbers[block][i])},
                            &nodes[i * type.nodes]);
  }
  return consecutive(first, count(mesh.elements) - first);
}

}  // namespace

// Only the nodes of the whole model can be had alike from every version of Gmsh.
std::vector<std::pair<std::size_t, Vector>> read_gmsh_nodes() {
  std::vector<std::size_t> tags;
  std::vector<double> coordinates;
  std::vector<double> parameters;
  gmsh::model::mesh::getNodes(tags, coordinates, parameters, -1, -1, false, false);
  std::vector<std::pair<std::size_t, Vector>> nodes(tags.size());
  for (std::size_t i = 0; i < tags.size(); ++i) nodes[i] = {tags[i], Vector(&coordinates[3 * i])};
  return nodes;
}

ElementMesh read_gmsh_elements(double unit, const EntityGroups& groups) {
  ElementMesh mesh;
  std::unordered_map<std::size_t, int> node_of_tag;
  for (const auto& [tag, place] : read_gmsh_nodes()) {
    node_of_tag[tag] = count(mesh.nodes);
    mesh.nodes.emplace_back(unit * place);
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

}  // namespace crackfront
