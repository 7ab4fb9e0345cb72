#include "analysis/fronts/far_field_plan.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace crackfront {

void FarFieldPlan::cover(const Structure& structure, int first) {
  constexpr double room_to_grow = 2;
  std::vector<const PlacedCracks*> fronts;
  for (int front = first; front < count(structure.fronts); ++front) fronts.push_back(&structure.fronts[front]);
  if (fronts.empty()) return;
  Ball ball = ball_around(structure.base, fronts);
  if (cracked_ && cracked_->holds(ball)) return;
  if (structure.assessment) ball.radius *= room_to_grow;
  cracked_ = ball;
  const auto extent = [](const PlacedCracks* cracks) { return ball_around({}, {cracks}).radius; };
  // Of fronts that are equally wide, the last is usually the deepest.
  pilot_ = **std::max_element(fronts.rbegin(), fronts.rend(), [&](const PlacedCracks* left, const PlacedCracks* right) {
    return 1.001 * extent(left) < extent(right);
  });
  far_field_.reset();
}

std::shared_ptr<const FarField> FarFieldPlan::far_field(const Structure& structure,
                                                        const std::function<void(const std::string&)>& progress) {
  if (far_field_ || !cracked_) return far_field_.value_or(nullptr);
  const double start = MPI_Wtime();
  const std::shared_ptr<const FarField> made =
      FarField::around(*cracked_, pilot_, structure.base, structure.problem, structure.accuracy);
  if (made && progress) {
    progress(fmt::format("far field: {} unknowns reduced to {} in {:.1f} s", made->part().unknowns(),
                         made->part().border_unknowns(), MPI_Wtime() - start));
  }
  return far_field_.emplace(made);
}

}  // namespace crackfront
