#pragma once

#include <filesystem>

#include "analysis/structure/structure.h"
#include "growth/life.h"
#include "report/svg_plot.h"

namespace crackfront {

// Size against cycles, by each source of K; with a scale of years if that is known.
Plot growth_plot(const Life& life);

// Of a solved natural growth.
Plot beach_mark_plot(const Structure& structure, const Life& life);
void write_beach_marks(const std::filesystem::path& folder, const Structure& structure,
                       const Life& life);  // for ParaView

}  // namespace crackfront
