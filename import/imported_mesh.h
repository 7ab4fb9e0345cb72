#pragma once

#include "import/model_file.h"
#include "meshing/input_error.h"
#include "meshing/named_mesh.h"

namespace crackfront {

constexpr std::size_t model_size_limit = 2000000000;  // bytes

// The base mesh of a model whose file is a mesh: a deck, or else one of Gmsh.
NamedMesh import_mesh(const ModelFile& file, const Source& model, bool is_deck);

}  // namespace crackfront
