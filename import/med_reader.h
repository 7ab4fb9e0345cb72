#pragma once

#include "import/deck/deck.h"

namespace crackfront {

// The mesh and the groups of a MED file, as Salome and code_aster write it. Throws a ModelError.
Deck read_med_deck(const DeckRequest& request);

}  // namespace crackfront
