#include "app/repair/side_study.h"

#include <algorithm>
#include <cmath>

namespace crackfront {

KSpread spread_of(const SolvedFront& solved, int load) {
  KSpread spread{0, unbounded};
  for (const SifRow& row : solved.rows) {
    if (row.load != load || row.in_surface_layer()) continue;
    spread.largest = std::max(spread.largest, std::abs(row.k[0]));
    spread.least = std::min(spread.least, std::abs(row.k[0]));
  }
  return spread;
}

}  // namespace crackfront
