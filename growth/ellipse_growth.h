// The growth of an ellipse, or of a straight front, by K at the one or two points that drive it.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "growth/assumptions.h"

namespace crackfront {

// From each source of K that was asked for and applies; at least one.
struct EllipseGrowth {
  std::optional<Assessment> solved;
  std::optional<Assessment> handbook;
  std::string handbook_name;
  std::vector<std::string> warnings;
  std::vector<SaferAnswer> safer_answers = {};  // than the leading one

  const Assessment& leading() const { return solved ? *solved : handbook.value(); }
};

// The room that the growing crack has in the meshed body, as seen from its first front.
struct CrackRoom {
  CrackSize limit{unbounded, unbounded};
  std::array<double, 2> angles{};  // of the two points that drive an ellipse
  FlawKind kind = FlawKind::surface;
  double root = 0;         // of a straight crack that starts at a hole
  double other_cover = 0;  // from the centre of an embedded flaw to the farther face; zero if that is not known
  double other_side = 0;   // the same along its length
  bool has_depth_in_surface = false;  // so it is half an ellipse, though its `kind` is that of a quarter
};

// K in 3D, as far as it is known, and the way to more of it.
struct SolvedEllipse {
  CrackRoom room;
  std::vector<SolvedSize> known;
  std::function<SolvedSize(const CrackSize&)> solve;  // at the size asked for
  std::vector<CrackSize> stored = {};                 // sizes that cost nothing to solve, and are preferred
};

// Neither life is given if no formula applies. `has_3d` tells that this life stands beside a solved one.
EllipseGrowth grow_by_handbook(const AssessmentSetup& setup, const std::optional<HandbookCase>& joint, bool has_3d);
// Both lives, with every warning. `solved` is empty with the handbook alone.
EllipseGrowth grow_ellipse(const AssessmentSetup& setup, const CrackFamily& crack,
                           const std::optional<HandbookCase>& joint, std::optional<SolvedEllipse> solved);

void warn_of_outcome(const Assessment& assessment, std::vector<std::string>& warnings, const KUnit& unit = {});
// Finds the safer answers of the leading life, and warns of each. `wall` is the crack's section.
void weigh_assumptions(const AssessmentSetup& setup, const HandbookCase& wall, bool has_3d, EllipseGrowth& lives);

double to_three_digits(double value);  // as the sizes of the fronts that growth asks for are rounded

}  // namespace crackfront
