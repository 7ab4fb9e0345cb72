// The surface of a crack that has turned as it grew.
#pragma once

#include <filesystem>
#include <vector>

#include "analysis/structure/structure.h"
#include "growth/life.h"
#include "report/svg_plot.h"

namespace crackfront {

bool has_grown_surface(const Structure& structure);

// The points of each stretch of a front, with its mirror image in a half model.
std::vector<std::vector<Vector>> front_lines(const Structure& structure, int front);

// Its fronts and the paths between them: seen at a slant, along the first depth direction, and along the length.
std::vector<Plot> surface_plots(const Structure& structure);

// One time a front for ParaView, and the last surface as an STL file.
void write_grown_surfaces(const std::filesystem::path& folder, const Structure& structure, const Life& life);

}  // namespace crackfront
