#include "analysis/fronts/front_solving.h"

#include <algorithm>
#include <cmath>
#include <exception>

#include "meshing/parallel.h"

namespace crackfront {
namespace {

// The cost of a front goes with its length in units of its own scale, on top of the body's share.
double relative_cost(const PlacedCracks& cracks) {
  double lengths = 4;
  for (const PlacedCrack& crack : cracks) {
    for (const FrontSegment& segment : crack.segments) {
      for (std::size_t i = 1; i < segment.samples.size(); ++i) {
        lengths +=
            (segment.samples[i].arc_length - segment.samples[i - 1].arc_length) / segment.samples[i].length_scale;
      }
    }
  }
  return lengths * lengths;
}

// The fronts of each group. The dearest goes first, always to the group with the least work so far.
std::vector<std::vector<int>> share_out(const Structure& structure, std::vector<int> fronts, int groups) {
  const auto cost = [&](int front) { return relative_cost(structure.fronts[front]); };
  std::stable_sort(fronts.begin(), fronts.end(), [&](int left, int right) { return cost(left) > cost(right); });
  std::vector<double> work(groups, 0);
  std::vector<std::vector<int>> shares(groups);
  for (const int front : fronts) {
    const auto group = std::min_element(work.begin(), work.end()) - work.begin();
    work[group] += cost(front);
    shares[group].push_back(front);
  }
  for (std::vector<int>& share : shares) std::sort(share.begin(), share.end());
  return shares;
}

void broadcast_front(MPI_Comm communicator, int root, SolvedFront& solved) {
  broadcast(communicator, root, solved.rows);
  broadcast(communicator, root, solved.resolutions);
  broadcast(communicator, root, solved.opening_areas);
  broadcast_bytes(communicator, root, &solved.reused, sizeof solved.reused);
}

SolvedFront solve_front(MPI_Comm group, const Structure& structure, int front, const FrontObserver& observer) {
  const auto report = [&](const Resolution& resolution) {
    if (observer.on_resolution) observer.on_resolution(group, front, resolution);
  };
  try {
    const FrontAnalysis analysis =
        analyse_fronts(group, structure.base, structure.fronts[front], structure.problem, structure.accuracy, report);
    SolvedFront solved{tabulate(structure, front, analysis.results), analysis.results.resolutions};
    if (structure.cracks.size() == 1 && structure.cracks.front().shape == "spline") {
      solved.opening_areas = mouth_opening_areas(analysis.solution, count(structure.load_names),
                                                 structure.cracks.front().plane.depth_direction);
      for (MouthAreas& areas : solved.opening_areas)
        areas = structure.symmetric ? MouthAreas{2 * areas[0], 2 * areas[1]} : areas;
    }
    if (observer.on_front) observer.on_front(group, front, analysis, solved);
    return solved;
  } catch (const ModelError& error) {
    throw locate_error(structure, error, front);
  }
}

}  // namespace

std::vector<SolvedFront> solve_fronts(MPI_Comm communicator, const Structure& structure, const FrontObserver& observer,
                                      int first) {
  std::vector<SolvedFront> results(structure.fronts.size());
  std::vector<int> pending;
  for (int front = first; front < count(results); ++front) {
    if (observer.recall && rank_of(communicator) == 0) results[front] = observer.recall(front).value_or(SolvedFront{});
    broadcast_front(communicator, 0, results[front]);
    if (!results[front].reused) pending.push_back(front);
  }
  if (pending.empty()) return results;

  const long ranks = size_of(communicator);
  const int groups = std::clamp(static_cast<int>(ranks / structure.model->ranks_per_front), 1, count(pending));
  const auto own_group = static_cast<int>(rank_of(communicator) * static_cast<long>(groups) / ranks);
  const std::vector<std::vector<int>> shares = share_out(structure, pending, groups);
  MPI_Comm group = MPI_COMM_NULL;
  MPI_Comm_split(communicator, own_group, 0, &group);

  // A failure that a whole group knows of waits for the other groups. Any other leaves here at once, to end the job.
  std::exception_ptr failure;
  try {
    for (const int front : shares[own_group]) results[front] = solve_front(group, structure, front, observer);
  } catch (const ModelError&) {
    failure = std::current_exception();
  } catch (const SharedFailure&) {
    failure = std::current_exception();
  }
  MPI_Comm_free(&group);
  fail_together(communicator, [&] {
    if (failure) std::rethrow_exception(failure);
  });

  for (int index = 0; index < groups; ++index) {
    const auto first_rank = static_cast<int>((index * ranks + groups - 1) / groups);
    for (const int front : shares[index]) broadcast_front(communicator, first_rank, results[front]);
  }
  return results;
}

SifTable table_of(const std::vector<SolvedFront>& fronts) {
  SifTable table;
  for (const SolvedFront& front : fronts) table.insert(table.end(), front.rows.begin(), front.rows.end());
  return table;
}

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
