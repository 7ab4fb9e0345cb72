#include "analysis/fronts/acting_k.h"

#include <algorithm>
#include <cmath>

namespace crackfront {
namespace {

constexpr double slight_part = 0.1;  // of a sum's K; the cross-checks of a smaller part do not count

// `parts` are the rows of one front and crack, by load case.
SifTable sum_of(const std::vector<SifTable>& parts, const ActingLoad& load) {
  SifTable sum = parts.front();
  for (int i = 0; i < count(sum); ++i) {
    sum[i].k.setZero();
    for (int index = 0; index < count(parts); ++index) sum[i].k += load.factors[index] * parts[index][i].k;
  }
  return sum;
}

// The errors of the parts add up to a bound. Refinement has judged the sum itself, so a sum of parts that all meet the
// target meets it too.
void judge_sum(const std::vector<SifTable>& parts, const ActingLoad& load, double floor, double target, SifTable& sum) {
  const double scale = std::max({largest_k(sum), floor, 1e-300});
  std::vector<double> sizes;
  sizes.reserve(parts.size());
  for (int index = 0; index < count(parts); ++index)
    sizes.push_back(std::abs(load.factors[index]) * largest_k(parts[index]));
  for (int i = 0; i < count(sum); ++i) {
    SifRow& row = sum[i];
    row.error = 0;
    row.flags &= free_surface;
    bool has_missed = false;
    for (int index = 0; index < count(parts); ++index) {
      const SifRow& part = parts[index][i];
      row.error += part.error * sizes[index] / scale;
      has_missed = has_missed || (part.error * sizes[index] > target * scale && (part.flags & accuracy_not_met) != 0);
      if (sizes[index] > slight_part * scale) row.flags |= part.flags & (j_mismatch | opening_mismatch);
    }
    if (row.k[0] < -std::max(row.error, 1e-3) * scale) row.flags |= faces_overlap;
    if (has_missed) row.flags |= accuracy_not_met;
    if (!has_missed && !row.in_surface_layer()) row.error = std::min(row.error, target);
  }
}

}  // namespace

std::vector<ActingLoad> read_acting_loads(const Structure& structure) {
  std::vector<ActingLoad> acting;
  if (!structure.assessment || structure.assessment->loads.load_cases().size() < 2) return acting;
  const GrowthProblem& problem = structure.assessment->problem;
  const std::vector<int>& load_cases = structure.assessment->loads.load_cases();
  const std::size_t cycling = problem.rate->typical_loads().size();
  for (const LoadVector& load : acting_loads(problem)) {
    acting.push_back({std::vector<double>(structure.load_names.size(), 0), acting.size() < cycling});
    for (int place = 0; place < count(load_cases); ++place) acting.back().factors[load_cases[place]] = load[place];
  }
  return acting;
}

SifTable judged_table(const Structure& structure, const SifTable& table) {
  if (structure.accuracy.acting.empty() || table.empty()) return table;
  const std::vector<ActingLoad> loads = judged_loads(structure.accuracy, count(structure.load_names));
  SifTable judged;
  for (int front = table.front().front; front <= table.back().front; ++front) {
    for (int crack = 0; crack < count(structure.cracks); ++crack) {
      std::vector<SifTable> parts;
      parts.reserve(structure.load_names.size());
      for (int index = 0; index < count(structure.load_names); ++index)
        parts.push_back(rows_of(table, front, index, crack));
      double cycling_k = 0;
      for (const ActingLoad& load : structure.accuracy.acting)
        cycling_k = std::max(cycling_k, load.cycles ? largest_k(sum_of(parts, load)) : 0);
      for (int index = 0; index < count(loads); ++index) {
        SifTable sum = sum_of(parts, loads[index]);
        const double floor = index < count(structure.accuracy.acting) ? minor_load_share * cycling_k : 0;
        judge_sum(parts, loads[index], floor, structure.accuracy.target, sum);
        for (SifRow& row : sum) row.load = index;
        judged.insert(judged.end(), sum.begin(), sum.end());
      }
    }
  }
  std::stable_sort(judged.begin(), judged.end(), [](const SifRow& left, const SifRow& right) {
    return std::pair{left.front, left.load} < std::pair{right.front, right.load};
  });
  return judged;
}

std::vector<std::string> judged_names(const Structure& structure) {
  std::vector<std::string> names;
  for (const ActingLoad& load : judged_loads(structure.accuracy, count(structure.load_names))) {
    std::string& name = names.emplace_back();
    for (int index = 0; index < count(load.factors); ++index) {
      if (load.factors[index] == 0) continue;
      if (!name.empty() || load.factors[index] < 0) name += load.factors[index] < 0 ? " - " : " + ";
      name += structure.load_names[index];
    }
  }
  return names;
}

ModalK modal_k(const Material& material, const std::vector<Vector>& by_load_case) {
  const double tearing = std::sqrt(material.plane_strain_modulus() / (2 * material.shear_modulus()));
  LoadVector opening{};
  ShearK shear{};
  for (int place = 0; place < count(by_load_case); ++place) {
    opening[place] = by_load_case[place][0];
    shear[0][place] = by_load_case[place][1];
    shear[1][place] = tearing * by_load_case[place][2];
  }
  return {opening, shear};
}

}  // namespace crackfront
