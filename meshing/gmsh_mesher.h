#pragma once

#include <functional>

#include "meshing/named_mesh.h"

namespace crackfront {

constexpr double largest_cell_in_walls = 4;  // base cells span at most this many wall thicknesses

inline Box all_space() { return {Vector::Constant(-1e30), Vector::Constant(1e30)}; }

struct MeshingOptions {
  double unit = 1;          // mm in one unit of the geometry; OpenCASCADE's tolerances suit features of about one unit
  double largest_cell = 1;  // in those units
  bool follows_curvature = false;
  Box kept = all_space();  // in mm; the rest of the solid is cut away
};

// Runs `build_solid`, which adds solids to Gmsh's OpenCASCADE model, and meshes them as a base mesh.
NamedMesh mesh_solid(const std::function<void()>& build_solid, const MeshingOptions& options);

// Throws a ModelError if walls of this area would take too many cells of this size.
void require_few_cells(double area, double cell_size);

std::string gmsh_version();

// Gmsh, ready for one model. The functions below need it.
class GmshSession {
 public:
  GmshSession();
  GmshSession(const GmshSession&) = delete;
  GmshSession& operator=(const GmshSession&) = delete;
  ~GmshSession();
};

double gmsh_option(const std::string& name);
std::string last_gmsh_error();                      // empty if it has logged none
void throw_gmsh_error(const std::string& context);  // as a ModelError, if Gmsh has logged one
void follow_curvature();                            // cells then span at most a sixteenth of a turn

using EntityGroups = std::map<std::string, std::vector<std::pair<int, int>>>;  // dimensions and tags
NamedMesh mesh_gmsh_model(double unit, const EntityGroups& groups);

}  // namespace crackfront
