// The 3D solver as a source of K for each way of growing.
#pragma once

#include <vector>

#include "analysis/fronts/front_solving.h"
#include "analysis/fronts/sif_table.h"
#include "growth/ellipse_growth.h"
#include "growth/listed_fronts.h"
#include "growth/outline/front_state.h"

namespace crackfront {

CrackRoom measure_room(const Structure& structure, int crack);

// The modes at those points of one solved front. Among a point's mirror images, the one that grows fastest counts for
// growth, and the one with the highest peak for fracture.
SolvedSize k_at_growth_points(const Structure& structure, const AssessmentSetup& setup, const CrackRoom& room,
                              const SifTable& table, int front);

bool is_mixed_mode(const Structure& structure, const AssessmentSetup& setup, const SifTable& table, int front);

// For the plain life, at each front.
std::vector<ListedK> listed_k(const Structure& structure, const LifeSetup& setup, const SifTable& table);

// For natural growth.
LoadedOutline loaded_outline(const Structure& structure, const AssessmentSetup& setup, const CrackPlane& plane,
                             const SolvedFront& solved);

}  // namespace crackfront
