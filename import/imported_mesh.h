#pragma once

#include "import/model_file.h"
#include "import/model_format.h"
#include "meshing/elements/element_mesh.h"
#include "meshing/input_error.h"
#include "meshing/named_mesh.h"

namespace crackfront {

constexpr std::size_t model_size_limit = 2000000000;  // bytes

// The base mesh of a model whose file is a mesh: a deck, or else one of Gmsh.
NamedMesh import_mesh(const ModelFile& file, const Source& model, bool is_deck);
NamedMesh import_mesh(const ModelFile& file, const Source& model, DeckFormat format);

// Its steps.
void refuse_cell_size(const ModelFile& file, const Source& model);
void choose_solids(const ModelFile& file, const Source& model, ElementMesh& mesh);

}  // namespace crackfront
