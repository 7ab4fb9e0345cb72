#pragma once

#include <string>
#include <vector>

#include "analysis/structure/structure.h"

namespace crackfront {

using SpaceLine = std::vector<Vector>;

// An SVG of the whole body, with its held and loaded faces tinted. It is seen from the side of `focus` that a crack
// opens to. Cracks show faintly through whatever hides them, and small ones again in a close-up.
std::string body_picture(const Structure& structure, const CrackPlane& focus,
                         const std::vector<SpaceLine>& crack_borders);

}  // namespace crackfront
