// A growth law under a whole spectrum.
#pragma once

#include <array>
#include <memory>
#include <variant>
#include <vector>

#include <numeric>
#include "fatigue/rainflow.h"
#include "fatigue/rate_law.h"
#include "fatigue/spectrum.h"

namespace crackfront {

// One number for each load case that takes part: its K, its stress, or its factor in a combination.
constexpr int most_fatigue_loads = 12;
using LoadVector = std::array<double, most_fatigue_loads>;
inline double dot(const LoadVector& left, const LoadVector& right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), 0.0);
}

struct WeibullCycles {
  WeibullRanges ranges;
  double mean = 0;
  double mean_per_range = 0;  // for cycles of one ratio R
  double peak_range = 0;      // that the crack must withstand
};

// Load cases that vary apart. Their sum is counted anew as the crack changes their shares of K.
struct LoadHistories {
  std::vector<int> loads;
  std::vector<std::vector<double>> values;
  double cycles = 1;  // that one pass through them counts as
};

// One way in which the structure is used.
struct Condition {
  LoadVector combination{};  // what a range is a multiple of; all zero for histories
  std::variant<std::vector<Cycle>, WeibullCycles, LoadHistories> cycles;
  double share = 1;  // of all cycles
};

// What a point of the front feels.
struct PointLoad {
  LoadVector k{};
  double steady_k = 0;  // shifts R and not the range
  double threshold_factor = 1;
  bool is_shallow = false;
};

// The growth of the average cycle. Every cycle adds its own, and their order has no effect. Not for several threads.
class MeanRate {
 public:
  MeanRate(RateLaw law, std::vector<Condition> conditions);
  ~MeanRate();

  double operator()(const PointLoad& load) const;

  // The least and the largest value that any quantity linear in the load cases takes, and its largest range.
  struct Extremes {
    double least = unbounded;
    double largest = -unbounded;
    double range = 0;
  };
  Extremes extremes(const LoadVector& per_load) const;

  const RateLaw& law() const { return law_; }
  const std::vector<Condition>& conditions() const { return conditions_; }

 private:
  class Blocks;
  struct Counts;
  // The blocks of a condition, and their unit.
  std::pair<const Blocks&, double> blocks_of(std::size_t condition, const LoadVector& per_load) const;

  RateLaw law_;
  std::vector<Condition> conditions_;
  std::vector<std::unique_ptr<Counts>> counts_;
};

}  // namespace crackfront
