#include "fatigue/bs7910_laws.h"

#include <array>

namespace crackfront {

RateLaw bs7910_two_stage_law(Environment environment, bool is_high_ratio, bool is_upper_bound) {
  // Within each environment: R < 0.5 mean, its upper bound, R >= 0.5 mean, its upper bound.
  using Curves = std::array<ParisLaw, 4>;
  constexpr Curves slow{{{1.21e-26, 8.16}, {4.37e-26, 8.16}, {4.8e-18, 5.1}, {2.1e-17, 5.1}}};
  constexpr Curves slow_corroding{{{3e-14, 3.42}, {8.55e-14, 3.42}, {5.37e-14, 3.42}, {1.72e-13, 3.42}}};
  constexpr std::array<Curves, 4> fast{{{{{3.98e-13, 2.88}, {6.77e-13, 2.88}, {5.86e-13, 2.88}, {1.29e-12, 2.88}}},
                                        {{{1.27e-7, 1.3}, {1.93e-7, 1.3}, {5.67e-7, 1.11}, {7.48e-7, 1.11}}},
                                        {{{5.16e-12, 2.67}, {1.32e-11, 2.67}, {6e-12, 2.67}, {2.02e-11, 2.67}}},
                                        {{{5.51e-8, 1.4}, {9.24e-8, 1.4}, {5.25e-8, 1.4}, {1.02e-7, 1.4}}}}};
  const int curve = (is_high_ratio ? 2 : 0) + (is_upper_bound ? 1 : 0);
  return multi_stage_law({(environment == Environment::free_corrosion ? slow_corroding : slow)[curve],
                          fast[static_cast<int>(environment)][curve]});
}

RateLaw bs7910_simplified_law(Environment environment) {
  return multi_stage_law({{environment == Environment::air ? 5.21e-13 : 2.3e-12, 3}});
}

Threshold bs7910_threshold(Environment environment, bool is_welded) {
  if (environment == Environment::free_corrosion) return {};
  return is_welded ? Threshold{{0}, {63}} : Threshold{{0, 0.5}, {170, 63}, 0, 63};
}

}  // namespace crackfront
