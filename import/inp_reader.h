#pragma once

#include "import/deck/deck.h"
#include "import/inp_lines.h"

namespace crackfront {

// The mesh, sets and surfaces of an Abaqus or CalculiX deck. Throws a ModelError, with file and line, for a damaged
// deck and for anything else in it that would change the body's stiffness.
ElementMesh read_inp(const std::filesystem::path& path, const TextReader& read);

// The same with its constraints still in it, for `settle_constraints`. If `keeps_part`, only some of its solids will be
// kept: ties and contact pairs are then constraints too, and elements that are no solids are left out with a warning.
ElementMesh read_inp_unsettled(const std::filesystem::path& path, const TextReader& read, bool keeps_part);

Deck read_inp_deck(const DeckRequest& request);

}  // namespace crackfront
