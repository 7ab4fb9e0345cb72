// What the studies of repairs and of arrest share.
#pragma once

#include "app/output/listing.h"
#include "app/study/front_solving.h"

namespace crackfront {

// Gives the observer for a study that is solved for comparison, or is empty. The study outlives the observer.
using SideObservers = std::function<FrontObserver(const Study&)>;

// K1 along the fronts of one size, away from free surfaces.
struct KSpread {
  double largest = 0;  // in magnitude
  double least = 0;
};
KSpread spread_of(const SolvedFront& solved, int load);

// A ratio of 3D to formula above which the formula counts as unsafe, being past the errors of both.
constexpr double unsafe_ratio = 1.03;

// Text, summary entries and files, as a part of a run adds them to its results.
struct Findings {
  std::string text;
  std::string json;  // an object
  std::map<std::string, std::string> files;
  std::vector<std::string> warnings;
  Listing listing = {};  // the same as `text`
};

}  // namespace crackfront
