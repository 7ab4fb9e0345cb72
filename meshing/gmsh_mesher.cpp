#include "meshing/gmsh_mesher.h"

#include <fmt/format.h>
#include <gmsh.h>

#include "meshing/elements/base_mesh.h"
#include "meshing/elements/gmsh_elements.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

constexpr double base_cell_limit = 1e6;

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

double gmsh_option(const std::string& name) {
  double value = 0;
  gmsh::option::getNumber(name, value);
  return value;
}

std::string last_gmsh_error() {
  std::string error;
  gmsh::logger::getLastError(error);
  return error;
}

void throw_gmsh_error(const std::string& context) {
  const std::string error = last_gmsh_error();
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
    NamedMesh mesh = to_base_mesh(read_gmsh_elements(unit, groups));
    if (!mesh.is_flattened || tries == 3) return mesh;
    gmsh::model::mesh::clear();
    for (const char* option : {"Mesh.MinimumCirclePoints", "Mesh.MeshSizeFromCurvature"})
      gmsh::option::setNumber(option, 1.5 * gmsh_option(option));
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
