// The steps from a geometry file to its mesh, in their order. They work on the model that Gmsh holds.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "import/cad_contents.h"
#include "import/cad_reader.h"
#include "meshing/gmsh_mesher.h"

namespace crackfront {

// Puts the solids of a STEP, IGES or BREP file into Gmsh's model: first the file's own, then those sewn from its faces.
CadContents load_cad_shapes(const CadFile& file, const MeshingNeeds& needs);

// The warnings for such a file that Gmsh itself is to read. `drops_sheets`: it will take the solids alone.
std::vector<std::string> inspect_cad_file(const CadFile& file, bool drops_sheets);

// Builds the geometry of a Gmsh script in Gmsh's model, with no mesh. Its cell sizes stay set; its choices of element
// do not.
CadContents run_geo_script(const CadFile& file);

// Makes one body of Gmsh's model: keeps the solids that are asked for, joins them, and drops the sheets. Returns the
// names of the whole file with what is left of their solids and faces, and adds to the warnings.
EntityGroups assemble_body(const CadFile& file, CadContents& contents, const MeshingNeeds& needs);

// Meshes every solid of the model that Gmsh holds. `unit` is the model's in mm, and `cell_size` is in mm.
NamedMesh mesh_cad_model(double unit, const EntityGroups& groups, std::optional<double> cell_size,
                         const MeshingNeeds& needs);

}  // namespace crackfront
