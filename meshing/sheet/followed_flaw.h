#pragma once

#include <memory>

#include "meshing/sheet/flaw_spine.h"
#include "meshing/sheet/surface_crack.h"

namespace crackfront {

// A half ellipse whose length is bent along the spine. The angles of its front are those of that ellipse. Throws
// std::runtime_error if it is too deep or too long for the bend.
std::shared_ptr<const SurfaceCrack> followed_flaw(const SheetBody& body, const CrackPlane& plane,
                                                  const FlawSpine& spine, double depth, double half_length);

}  // namespace crackfront
