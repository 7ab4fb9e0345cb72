#include "analysis/fronts/front_solving.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "meshing/model_error.h"
#include "meshing/parallel.h"

namespace crackfront {
namespace {

constexpr int fronts_worth_a_survey = 3;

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
  return std::pow(lengths, 1.5);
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
  broadcast(communicator, root, solved.hints.spots);
  broadcast_bytes(communicator, root, &solved.hints.coarseness, sizeof solved.hints.coarseness);
  broadcast_bytes(communicator, root, &solved.reused, sizeof solved.reused);
}

// A list of fronts shares what its cheapest shows of the body. That is the same whichever fronts are recalled.
MeshHints hints_for_list(MPI_Comm communicator, const Structure& structure, FarFieldPlan& plan,
                         const FrontObserver& observer) {
  const auto cheapest = std::min_element(structure.fronts.begin(), structure.fronts.end(),
                                         [](const PlacedCracks& left, const PlacedCracks& right) {
                                           return 1.001 * relative_cost(left) < relative_cost(right);
                                         });
  try {
    std::shared_ptr<const FarField> far_field;
    fail_together(communicator, [&] { far_field = plan.far_field(structure, observer.on_growth); });
    return {infinity,
            survey_body(communicator, structure.base, *cheapest, structure.problem, structure.accuracy, far_field)};
  } catch (const ModelError&) {  // a front's own analysis will meet it too, and can name the front
    return {};
  } catch (const SharedFailure&) {  // or else its finer mesh will do without
    return {};
  }
}

SolvedFront solve_front(MPI_Comm group, const Structure& structure, int front, const FrontObserver& observer,
                        FarFieldPlan& plan, const MeshHints& hints) {
  const auto report = [&](const Resolution& resolution) {
    if (observer.on_resolution) observer.on_resolution(group, front, resolution);
  };
  try {
    FrontSetting setting{nullptr, hints};
    fail_together(group, [&] { setting.far_field = plan.far_field(structure, observer.on_growth); });
    const FrontAnalysis analysis = analyse_fronts(group, structure.base, structure.fronts[front], structure.problem,
                                                  structure.accuracy, report, setting);
    SolvedFront solved{tabulate(structure, front, analysis.results), analysis.results.resolutions};
    if (structure.assessment) solved.hints = analysis.results.hints;
    if (structure.cracks.size() == 1 && (structure.cracks.front().shape == "spline" || structure.turns())) {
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
  FarFieldPlan plan;
  return solve_fronts(communicator, structure, observer, first, plan, {});
}

std::vector<SolvedFront> solve_fronts(MPI_Comm communicator, const Structure& structure, const FrontObserver& observer,
                                      int first, FarFieldPlan& plan, const MeshHints& hints) {
  plan.cover(structure, first);
  std::vector<SolvedFront> results(structure.fronts.size());
  std::vector<int> pending;
  for (int front = first; front < count(results); ++front) {
    if (observer.recall && rank_of(communicator) == 0) results[front] = observer.recall(front).value_or(SolvedFront{});
    broadcast_front(communicator, 0, results[front]);
    if (!results[front].reused) pending.push_back(front);
  }
  if (pending.empty()) return results;

  const bool is_list = first == 0 && count(structure.fronts) >= fronts_worth_a_survey;
  const MeshHints shared = is_list ? hints_for_list(communicator, structure, plan, observer) : hints;
  const int group_count = std::clamp(size_of(communicator) / structure.model->ranks_per_front, 1, count(pending));
  const RankGroups groups(communicator, group_count);
  const std::vector<std::vector<int>> shares = share_out(structure, pending, group_count);
  groups.run([&] {
    const std::vector<int>& own = shares[groups.own()];
    const auto add_cost = [&](double sum, int front) { return sum + relative_cost(structure.fronts[front]); };
    const double whole = std::accumulate(own.begin(), own.end(), 0.0, add_cost);
    double done = 0;
    for (const int front : own) {
      results[front] = solve_front(groups.communicator(), structure, front, observer, plan, shared);
      done = add_cost(done, front);
      if (observer.on_advance && (!structure.assessment || structure.assessment->follows_fronts))
        observer.on_advance(done / whole);
    }
  });
  for (int index = 0; index < group_count; ++index) {
    for (const int front : shares[index]) broadcast_front(communicator, groups.first_rank(index), results[front]);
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
