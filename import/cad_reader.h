#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "import/inp_lines.h"
#include "meshing/meshing_needs.h"
#include "meshing/named_mesh.h"

namespace crackfront {

enum class CadFormat { step, brep, geo, iges };

struct CadFile {
  std::filesystem::path path;
  CadFormat format = CadFormat::step;
  double unit = 1;                  // the file's in mm; 1 for one that states its own
  std::vector<std::string> solids;  // the names of those that are kept; none for all
  TextReader read;                  // also for the files that a script includes
  bool is_unit_given = false;       // by the user
};

// Meshes the solids of a geometry file, joined where they touch. Without `cell_size`, in mm, cells span a few wall
// thicknesses.
NamedMesh mesh_cad_file(const CadFile& file, std::optional<double> cell_size, const MeshingNeeds& needs = {});

// The same for all the solids of a file in plain UTF-8.
NamedMesh mesh_cad_file(const std::filesystem::path& path, CadFormat format, double unit,
                        std::optional<double> cell_size, const MeshingNeeds& needs = {});

}  // namespace crackfront
