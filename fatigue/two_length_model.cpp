#include "fatigue/two_length_model.h"

#include <boost/math/constants/constants.hpp>

#include <algorithm>
#include <cmath>

namespace crackfront {

namespace {

// K on the back face has no bound as its length goes to zero. The cycles to this share of the front's length are under
// a thousandth of those in which the front would double.
constexpr double first_back_share = 0.03;

// Tada's centre opening of a through crack, over 4 stress / E.
double center_opening(double half_length, double width) {
  const double x = 2 * half_length / width;
  return half_length * (-0.071 + x * (-0.535 + x * (0.169 + x * (-0.090 + x * 0.020))) - 1.071 / x * std::log1p(-x));
}

double through_k(double half_length, double width) {
  const double x = 2 * half_length / width;
  return std::sqrt(boost::math::double_constants::pi * half_length / (1 - x)) *
         (1 + x * (-0.5 + x * (0.370 - x * 0.044)));
}

// K of each load case, for a given K of 1 MPa.
LoadVector times_stress(const HandbookCase& joint, double k) {
  LoadVector product{};
  for (std::size_t place = 0; place < joint.loads.size(); ++place)
    product[place] = (joint.local_stress(joint.loads[place]).membrane + joint.loads[place].face_pressure) * k;
  return product;
}

// Fracture is judged on the through crack that encloses both lengths. The joint must outlive it.
GrowthProblem enclosing_crack(GrowthProblem problem, const HandbookCase& joint) {
  problem.limit = {joint.section.width / 2, joint.section.width / 2};
  problem.is_surface_flaw = false;
  problem.half_length = nullptr;  // a shape prescribed for the surface crack does not tie the two faces
  problem.source = {[&joint](const CrackSize& size) {
    return FrontK{times_stress(joint, through_k(size.depth, joint.section.width)), {}};
  }};
  if (problem.fracture) problem.fracture->section.kind = FlawKind::through;
  return problem;
}

}  // namespace

double mid_thickness_half_length(double front, double back) { return std::sqrt(3 * front * front + back * back) / 2; }

// Each face has the K of a through crack of its own length, scaled to the opening that both share.
std::array<double, 2> two_length_k(double front, double back, double width) {
  const double opening = center_opening(mid_thickness_half_length(front, back), width);
  return {opening / center_opening(front, width) * through_k(front, width),
          opening / center_opening(back, width) * through_k(back, width)};
}

std::optional<GrowthHistory> grow_after_penetration(GrowthProblem problem, const HandbookCase& joint, double front,
                                                    const CrackSize& final_size) {
  for (const NominalLoad& load : joint.loads) {
    if (joint.local_stress(load).bending != 0 || joint.section.kind != FlawKind::surface) return std::nullopt;
  }
  const GrowthProblem enclosing = enclosing_crack(problem, joint);
  problem = enclosing;
  problem.fracture.reset();
  problem.final_size = final_size;
  problem.source = {[&](const CrackSize& size) {
    const auto [on_front, on_back] = two_length_k(size.half_length, size.depth, joint.section.width);
    return FrontK{times_stress(joint, on_back), times_stress(joint, on_front)};
  }};
  GrowthHistory history = grow(problem, {first_back_share * front, front}, fine_growth_step / 2);
  if (history.end == LifeEnd::penetration) history.end = LifeEnd::edge;
  for (std::size_t step = 0; step < history.sizes.size(); ++step) {
    const std::optional<LifeEnd> end = failure_at(enclosing, {history.sizes[step].half_length, std::nan("")});
    if (!end) continue;
    history.end = *end;
    history.sizes.resize(std::max<std::size_t>(step, 1));
    history.cycles.resize(history.sizes.size());
  }
  return history;
}

std::vector<DiagramPoint> diagram_after_penetration(const GrowthProblem& problem, const HandbookCase& joint,
                                                    const GrowthHistory& history) {
  const GrowthProblem enclosing = enclosing_crack(problem, joint);
  std::vector<DiagramPoint> path;
  if (!enclosing.fracture) return path;
  const FractureCheck check = *enclosing.fracture;
  path.reserve(history.sizes.size());
  for (const CrackSize& size : history.sizes)
    path.push_back(assess_fracture(enclosing, check, {size.half_length, std::nan("")}));
  return path;
}

}  // namespace crackfront
