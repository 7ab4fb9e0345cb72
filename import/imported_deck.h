// A deck as a body with its own materials, supports and loads.
#pragma once

#include <string>
#include <vector>

#include "import/deck/deck.h"
#include "import/model_file.h"
#include "meshing/elements/traced_mesh.h"
#include "meshing/input_error.h"

namespace crackfront {

struct ImportedDeck {
  Deck deck;  // in mm and N; with no ties or equations, which have become joints and couplings
  TracedMesh base;
  std::vector<bool> is_in_body;  // by node
  std::string text;              // of all its files, for whoever must know whether they changed
};

// `force_unit` is in N. With no `steps`, all static ones are read.
ImportedDeck import_deck(const ModelFile& file, double force_unit, const std::vector<long>& steps, const Source& model);

// Equations that make two nodes one join them. Those that keep a face level, or bring in a load, become couplings.
// Throws a ModelError for any other.
void settle_equations(Deck& deck);

}  // namespace crackfront
