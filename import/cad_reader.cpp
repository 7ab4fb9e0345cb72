#include "import/cad_reader.h"

#include <fmt/format.h>

#include <fstream>
#include <sstream>

#include "import/cad_entities.h"
#include "import/cad_steps.h"
#include "meshing/gmsh_mesher.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

// With `solid`, the user has said that the rest of the file does not matter.
void require_solids(const CadFile& file, const CadContents& contents) {
  const bool has_solid = !model_entities(3).empty();
  if (has_solid && !(contents.lacks_solid && file.solids.empty())) return;
  std::string message = file.path.string() + " holds no solid; surfaces and shells cannot be solved";
  if (file.format == CadFormat::geo)
    message += ". Define a Volume; a CAD file of loose faces is sewn only if it is itself the path";
  for (const Sheet& sheet : contents.sheets) {
    if (sheet.gap.empty()) continue;
    message = fmt::format(
        "the faces of {} do not close into a solid: {}. Close the gap in the CAD program, or give a sheet its "
        "thickness there, as surfaces and shells cannot be solved",
        file.path.string(), sheet.gap);
    if (has_solid) message += ". To do without these faces, name the solids that do close in model.solid";
    break;
  }
  for (const std::string& warning : contents.warnings) message += "\n  " + warning;
  require(false, "path", message);
}

std::string read_bytes(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  require(file.is_open(), "path", "cannot open " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

}  // namespace

NamedMesh mesh_cad_file(const CadFile& file, std::optional<double> cell_size, const MeshingNeeds& needs) {
  const GmshSession session;
  follow_curvature();
  needs.report("reading " + file.path.filename().string());
  CadContents contents = file.format == CadFormat::geo ? run_geo_script(file) : load_cad_shapes(file, needs);
  throw_gmsh_error("Gmsh cannot read " + file.path.string());
  require_solids(file, contents);
  const EntityGroups groups = assemble_body(file, contents, needs);
  NamedMesh mesh = mesh_cad_model(file.unit, groups, cell_size, needs);
  mesh.warnings.insert(mesh.warnings.begin(), contents.warnings.begin(), contents.warnings.end());
  return mesh;
}

NamedMesh mesh_cad_file(const std::filesystem::path& path, CadFormat format, double unit,
                        std::optional<double> cell_size, const MeshingNeeds& needs) {
  return mesh_cad_file({path, format, unit, {}, read_bytes}, cell_size, needs);
}

}  // namespace crackfront
