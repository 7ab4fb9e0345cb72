// From the loads of a deck's step to loads that mean the same on any mesh.
#pragma once

#include <string>
#include <vector>

#include "analysis/deck/deck_surface.h"

namespace crackfront {

// As a traction that is linear on each side, and does the same work on the corners. So the consistent forces of a
// uniform or linear traction give that traction back, and any forces keep their sum and their moment. A node that
// belongs to no loaded side spreads its force over the sides around it.
void add_node_forces(const DeckSurface& surface, const NodeVectors& forces, int load_case, Problem& problem);

void add_face_loads(const DeckSurface& surface, const DeckStep& step, int load_case, Problem& problem,
                    std::vector<std::string>& warnings);
void add_volume_loads(const std::shared_ptr<const DeckBody>& body, const DeckStep& step, LoadCase& load_case);
void add_temperatures(const DeckBody& body, const DeckStep& step, LoadCase& load_case);

}  // namespace crackfront
