// A body that brings its materials, supports and loads from its deck.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/model/loads.h"
#include "import/imported_deck.h"
#include "solver/problem.h"

namespace crackfront {

struct DeckBody {
  ImportedDeck imported;            // without its text
  std::string digest;               // of that
  std::vector<Material> materials;  // the first has the most cells
  std::vector<int> material_of_cell;
  std::vector<std::string> warnings;
  std::string account;  // of what was taken

  const Deck& deck() const { return imported.deck; }
  const Mesh& base() const { return imported.base.mesh; }
  std::vector<Load> loads(const Source& source) const;  // one a step
};

struct DeckChoices {
  double force_unit = 1;  // in N
  std::vector<long> steps;
  std::optional<Material> material;  // that takes the place of all the deck's
  bool keeps_expansion = true;       // of the deck, beside that material
};

// Throws a ModelError with the file and line of whatever cannot be taken over.
std::shared_ptr<const DeckBody> read_deck_body(const ModelFile& file, const DeckChoices& choices, const Source& model);

// Adds the deck's supports, and each step's loads to the load case that `case_of_step` gives. The problem must have all
// its other supports and loads.
void apply_deck(const std::shared_ptr<const DeckBody>& body, const std::vector<int>& case_of_step, Problem& problem,
                std::vector<std::string>& warnings);

}  // namespace crackfront
