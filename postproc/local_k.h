// Where a load on a crack's faces jumps or kinks across the front, K has a cusp that no spline can follow. The cusp
// comes from the load close behind the front, and so is that of a straight crack in an endless body, whose weight
// function is known: a pair of unit forces, d behind the front and z along it, gives K = sqrt(2 d / pi^3) / (d^2 +
// z^2).
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "meshing/front.h"
#include "solver/problem.h"

namespace crackfront {

// Whether the load changes along a front much faster than the crack's shape does.
bool varies_sharply(const PlacedCrack& crack, int index, const LoadCase& load_case);

// That weight function, over a band behind the fronts of one crack.
class LocalK {
 public:
  struct Value {
    Vector stress;        // its weighted mean of the traction, by mode
    double k_per_stress;  // its integral
  };

  LocalK(const PlacedCrack& crack, int index, const LoadCase& load_case);  // the crack must outlive this

  const Value& at(int segment, double parameter) const;
  Vector stress_between_samples(int segment, double parameter) const;  // interpolated, which is cheaper

 private:
  static constexpr int depths = 32;
  static constexpr int parts = 6;  // of a strip near the point

  // The band between two arc lengths.
  struct Strip {
    double from = 0;
    double to = 0;
    double width = 0;
    Eigen::Matrix<double, 3, depths> stresses = Eigen::Matrix<double, 3, depths>::Zero();
  };
  struct Band {
    std::vector<Strip> wide;    // from sample to sample
    std::vector<Strip> narrow;  // `parts` for each of those
  };

  // The weighted stresses and the weights, as seen from an arc length within `range` of it.
  static Eigen::Vector4d sums_over(const Band& band, double arc_length, double range);

  const PlacedCrack* crack_;
  std::vector<Band> bands_;
  mutable std::map<std::pair<int, double>, Value> known_;
};

}  // namespace crackfront
