#pragma once

#include <string>
#include <vector>

#include "app/study/study.h"

namespace crackfront {

using SpaceLine = std::vector<Vector>;

// An SVG of the whole body, with its held and loaded faces tinted. It is seen from the side of `focus` that a crack
// opens to. That point is ringed, and the areas are drawn through whatever hides them.
std::string body_picture(const Study& study, const CrackPlane& focus, const std::vector<SpaceLine>& cracked_areas);

}  // namespace crackfront
