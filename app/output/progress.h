#pragma once

#include <fmt/format.h>

#include <cmath>

#include "app/study/study.h"
#include "meshing/parallel.h"

namespace crackfront {

inline std::string describe_solve(const Resolution& resolution) {
  return fmt::format("{} unknowns in {:.1f} s{}", resolution.unknowns, resolution.seconds,
                     std::isnan(resolution.error) ? "" : fmt::format(", error {:.2f} %", 100 * resolution.error));
}

inline std::string front_name(const Study& study, int front) {
  const bool is_open_ended = study.assessment && study.assessment->natural;
  return fmt::format("front {}{}", front + 1, is_open_ended ? "" : fmt::format(" of {}", study.fronts.size()));
}

inline void print_growth(const std::string& progress) {
  if (rank_of(MPI_COMM_WORLD) == 0) fmt::print(stderr, "{}\n", progress);
}

// Writes a line to standard error after each solve, from the first rank of the group that made it.
inline auto progress_printer(const Study& study) {
  return [&study](MPI_Comm group, int front, const Resolution& resolution) {
    if (rank_of(group) == 0) fmt::print(stderr, "{}: {}\n", front_name(study, front), describe_solve(resolution));
  };
}

}  // namespace crackfront
