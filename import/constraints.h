// The keywords of a deck that tie nodes to each other, and what becomes of them.
#pragma once

#include <vector>

#include "import/inp_deck.h"
#include "import/inp_lines.h"

namespace crackfront {

// Reads a coupling, rigid body, MPC or equation with its data lines. False for any other keyword.
bool read_inp_constraint(const InpKeyword& keyword, InpLines& lines, std::vector<InpConstraint>& constraints);

// The same for a tie, a contact pair or a pre-tension section.
bool read_inp_interface(const InpKeyword& keyword, InpLines& lines, std::vector<InpConstraint>& constraints);

// Takes the constraints out of a mesh. Those that only bring a load or a support into its solids become a warning.
// Throws a ModelError for one that joins parts of them or makes them rigid.
void settle_constraints(ElementMesh& mesh);

}  // namespace crackfront
