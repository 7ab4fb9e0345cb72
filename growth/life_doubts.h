// Why a life ends oddly, and where it leaves the range of what it rests on.
#pragma once

#include <string>
#include <vector>

#include "fatigue/assessment.h"
#include "fatigue/handbook.h"
#include "growth/k_unit.h"

namespace crackfront {

// `points` are those that drive the crack where it stops.
std::string reason_for_arrest(const GrowthProblem& problem, const std::vector<ModalK>& points, const KUnit& unit);

// Of a life under one cycle. `point` counts if the problem has a fracture check.
std::string reason_for_no_life(const GrowthProblem& problem, LifeEnd end, const DiagramPoint& point, double k_range,
                               const KUnit& unit);

// Either of those, or empty for an ordinary life.
std::string reason_for_end(const Assessment& assessment, const KUnit& unit);

// `k_range` is the largest at the start.
void warn_of_load_size(double k_range, const KUnit& unit, std::vector<std::string>& warnings);

// Of growth that comes from below a table's ranges, or beyond the values of R of a table or a list of thresholds.
// `path` has a point of the front at several stages of the life.
void warn_of_law_limits(const GrowthProblem& problem, const std::vector<ModalK>& path, const KUnit& unit,
                        std::vector<std::string>& warnings);

void warn_of_plasticity_term(double chi, std::vector<std::string>& warnings);

// For one unit of the first spectrum's load; for histories of several load cases, of the first of them.
LoadVector leading_load(const GrowthProblem& problem);

// One line for each range of the formulas that the sizes leave, at the first size that does.
std::vector<std::string> describe_handbook_limits(const HandbookCase& joint, const std::vector<CrackSize>& sizes);

// An ellipse of prescribed shape is driven by its deepest point alone, and stops when that does.
bool arrests_by_its_shape(const Assessment& assessment);
// Of a shape that the case sets. `free` is the half-length that K near the ends of the front would have given it.
inline bool outgrows_held_length(double free, double held) { return !(free < 1.25 * held); }

}  // namespace crackfront
