#include "growth/outline/front_state.h"

#include <algorithm>
#include <cmath>

#include "growth/life_doubts.h"

namespace crackfront {

namespace {

constexpr double thin_room = 0.2;  // of a front's scale

}  // namespace

FrontSpeed FrontJudge::speed_of(const ModalK& k, const LoadedPoint& point, const FlawShape& shape) const {
  const Flaw& flaw =
      *std::min_element(shape.flaws.begin(), shape.flaws.end(), [&](const Flaw& left, const Flaw& right) {
        return left.box.exteriorDistance(point.position) < right.box.exteriorDistance(point.position);
      });
  const bool is_shallow = flaw.open_faces() == 1 && flaw.box.sizes().y() < 1;
  const auto rate = [&](double factor) { return (*problem_.rate)(load_at(problem_, k.times(factor), is_shallow)); };
  const double speed = rate(1);
  const double faster = rate(1.1);
  const double steepness = faster > 0 ? std::log(faster / rate(1 / 1.1)) / std::log(1.1 * 1.1) : 0;
  const double doubt =
      std::fmin((rate(1 + point.error) - rate(1 - point.error)) / 2, speed > 0 ? 10 * speed : unbounded);
  return {speed, doubt, std::fmax(2, std::fmin(steepness, 20))};
}

MovingCrack FrontJudge::motion(const std::shared_ptr<const SplineCrack>& crack, const LoadedOutline& loaded) const {
  const FlawShape shape = gauge_.measure(*crack);
  std::vector<std::pair<PlanePoint, FrontSpeed>> speeds;
  for (const LoadedPoint& point : loaded.points) speeds.emplace_back(point.position, speed_of(point.k, point, shape));
  return {crack, speeds};
}

FrontState FrontJudge::state(const SplineCrack& crack, const MarkedFronts& markers, const LoadedOutline& loaded) const {
  return state(
      gauge_.measure(crack), markers, [&](const LoadedPoint& point) { return nearest_marker(markers, point.position); },
      loaded);
}

FrontState FrontJudge::state(FlawShape shape, const MarkedFronts& markers,
                             const std::function<MarkerIndex(const LoadedPoint&)>& marker_of,
                             const LoadedOutline& loaded) const {
  FrontState state;
  state.shape = std::move(shape);
  const std::vector<LoadedPoint>& points = loaded.points;
  const LoadVector leading = leading_load(problem_);
  state.largest_k = -unbounded;
  state.least_k = unbounded;
  std::array<LoadedFlaw, 2> broad_and_thin;
  double shear = 0;
  for (const LoadedPoint& point : points) {
    const Modes k = point.k.under(leading);
    // Where shear prevails, the sign of the opening mode is noise.
    const double signed_k = k.shear() > std::abs(k.opening) ? k.size() : k.signed_size();
    state.largest_k = std::max(state.largest_k, signed_k);
    state.least_k = std::min(state.least_k, signed_k);
    shear = std::max(shear, point.in_surface_layer ? 0 : k.shear());
    if (const double range = problem_.rate->largest_range(point.k); range > state.k_range) {
      state.k_range = range;
      state.fastest = point.k;
    }
    const auto [front, marker] = marker_of(point);
    LoadedFlaw& part = broad_and_thin[markers[front].markers[marker].room < thin_room * markers[front].scale ? 1 : 0];
    part.k.push_back(point.k.opening);
    part.shear.push_back(point.k.shear.value_or(ShearK{}));
  }
  state.is_sheared = shear > 0.25 * std::max(state.largest_k, -state.least_k);
  for (const LoadedPoint& point : points) {
    if (!point.in_surface_layer && 2 * problem_.rate->largest_range(point.k) > state.k_range)
      state.kink = std::max(state.kink, std::abs(point.kink));
  }

  const auto reference = [&](const MembraneAndBending& stress) {
    // The handbook's section of a long flaw may be a specimen's, which starts at the load line.
    const CrackedSection given = problem_.fracture.value_or(FractureCheck{}).section;
    if (given.kind == FlawKind::long_flaw) return reference_stress(given, {state.shape.depth, std::nan("")}, stress);
    return gauge_.reference_stress(state.shape, premises_.is_pinned, stress);
  };
  auto& [broad, thin] = broad_and_thin;
  broad.reference_stress = thin.reference_stress = reference;
  const LoadedFlaw& judged = broad.k.empty() ? thin : broad;
  state.margin = margin_of(problem_, judged);
  if (!thin.k.empty()) state.ligament_reserve = margin_of(problem_, thin).reserve;
  if (GrowthProblem safer = problem_; safer.fracture && !premises_.states_plateau) {
    safer.fracture->strength.has_yield_plateau = true;
    state.safer_reserve = margin_of(safer, judged).reserve;
  }

  if (!state.shape.is_through()) return state;
  const double halves = gauge_.is_halved() && !loaded.is_whole ? 2 : 1;
  state.opening_area = halves * std::max(0.0, std::min(primary_peak(problem_, loaded.opening_areas[front_face]),
                                                       primary_peak(problem_, loaded.opening_areas[back_face])));
  return state;
}

}  // namespace crackfront
