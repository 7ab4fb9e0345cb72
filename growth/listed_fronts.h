// The life through the predefined fronts, from the 3D K and, where one applies, from the handbook's.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fatigue/handbook.h"
#include "growth/life_setup.h"

namespace crackfront {

struct ListedCurve {
  std::vector<double> k;           // the equivalent K at each front's growth point, for the load case as given
  std::vector<double> cycles;      // to reach each front; infinite past an arrest
  std::vector<double> bin_cycles;  // each bin's own life by the stepwise rule; empty after an arrest

  double life() const { return cycles.back(); }
};

struct ListedGrowth {
  ListedCurve solved;
  double error_from_k = 0;  // fractions of the life
  double error_from_interpolation = 0;
  std::optional<int> arrest_before_front;
  std::optional<ListedCurve> handbook;
  std::string handbook_name;
  std::vector<std::string> warnings;

  double error() const { return error_from_k + error_from_interpolation; }
};

// The equivalent K of one front, for the load case as given.
struct ListedK {
  double k = 0;  // this and the next two: at the growth point
  double error = 0;
  bool is_mixed = false;  // so K2 or K3 is notable
  double side_k = 0;      // the largest near the ends of an ellipse
};

ListedGrowth grow_through_fronts(const LifeSetup& setup, const CrackFamily& crack, const std::vector<ListedK>& fronts,
                                 const std::optional<HandbookCase>& joint);

}  // namespace crackfront
