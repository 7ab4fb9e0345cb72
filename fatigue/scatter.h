// The probability of failure, by Monte Carlo.
#pragma once

#include <vector>

#include "fatigue/crack_growth.h"

namespace crackfront {

// Independent and lognormal. Each number but `log_rate` is a coefficient of variation about the problem's value as
// mean.
struct Scatter {
  long samples = 0;
  unsigned long seed = 0;
  double depth = 0;
  double aspect = 0;    // of depth over half-length
  double log_rate = 0;  // the standard deviation of log10 C, about the problem's value as median
  double threshold = 0;
  double load = 0;
  double k = 0;
  double toughness = 0;
};

struct Draw {
  CrackSize initial;
  Factors factors;
};

// The first `count` draws of the seed, alike on every machine.
std::vector<Draw> draw_samples(const GrowthProblem& problem, const CrackSize& initial, const Scatter& scatter,
                               long count);

GrowthHistory grow_sample(const GrowthProblem& problem, const Draw& draw);

struct Probability {
  double value = 0;
  double standard_error = 0;
  double low = 0;  // this and the next: Wilson's 95 % interval, which holds at zero failures too
  double high = 0;
};

class LifeDistribution {
 public:
  LifeDistribution(const GrowthProblem& problem, const CrackSize& initial, const Scatter& scatter);

  Probability failure_by(double cycles) const;
  double quantile(double probability) const;                   // infinite among the cracks that arrest
  const std::vector<double>& lives() const { return lives_; }  // ascending

 private:
  std::vector<double> lives_;
};

}  // namespace crackfront
