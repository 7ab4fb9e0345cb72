// What cannot be answered is refused before any front is solved. Each of these throws an InputError.
#pragma once

#include <vector>

#include "analysis/structure/structure.h"

namespace crackfront {

// An edge crack runs back to the surface wherever its centre is, so only from the surface is its depth the one given.
void require_mouths_on_surface(const Body& body, const std::vector<CrackFamily>& cracks, const Mesh& base);
// The deepest point of an elliptical front drives the life, and so must lie in the body.
void require_growth_point(const CrackFamily& crack, const LifeSetup& setup, const std::vector<PlacedCracks>& fronts);
// Cracks that grow naturally must be able to merge.
void require_one_plane(const Structure& structure);
void require_assessable(const Structure& structure, const AssessmentSetup& setup);
// Those that apply to what the model asks for.
void require_answers(const Structure& structure);

}  // namespace crackfront
