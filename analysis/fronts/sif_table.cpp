#include "analysis/fronts/sif_table.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "analysis/fronts/acting_k.h"
#include "analysis/structure/symmetry.h"

namespace crackfront {
namespace {

// The first of the judged loads to hold one that is meant to close the crack; -1 if none does.
int closing_load(const Structure& structure) {
  const std::vector<std::string>& names = structure.load_names;
  const std::vector<ActingLoad> judged = judged_loads(structure.accuracy, count(names));
  for (const Load& load : structure.model->loads) {
    const auto load_case = std::find(names.begin(), names.end(), load.name) - names.begin();
    for (int index = 0; load.closes_crack && index < count(judged); ++index) {
      if (judged[index].factors[load_case] != 0) return index;
    }
  }
  return -1;
}

// A stress field stands for the loads that caused it, and its own stress along e1 is part of their T.
double uncracked_t(const Structure& structure, int load_case, const FrontPoint& point) try {
  double sum = 0;
  for (const Load& load : structure.model->loads) {
    const auto* const field = load.as<StressFieldLoad>();
    if (field != nullptr && load.name == structure.load_names[load_case])
      sum += point.advance.dot(field->stress.at(point.position) * point.advance);
  }
  return sum;
} catch (const ModelError&) {  // the field ends at the surface
  return absent;
}

SifTable crack_rows(const Structure& structure, const FrontResults& results, int front, int load, int crack) {
  const LoadCaseResult& values = results.load_cases[load];
  SifTable rows;
  for (int i = 0; i < count(results.stations); ++i) {
    const Station& station = results.stations[i];
    if (station.crack != crack) continue;
    rows.push_back({front, load, crack, station.segment, station.arc_length, station.point.position,
                    station.point.angle * 180 / pi, values.j[i], values.k.col(i), values.errors[i], values.flags[i]});
    if (values.t.size() > 0) rows.back().t = values.t[i] + uncracked_t(structure, load, station.point);
  }
  return rows;
}

}  // namespace

SifTable tabulate(const Structure& structure, int front, const FrontResults& results) {
  SifTable table;
  for (int load = 0; load < count(structure.load_names); ++load) {
    for (int crack = 0; crack < count(structure.cracks); ++crack) {
      SifTable rows = crack_rows(structure, results, front, load, crack);
      if (structure.symmetric) rows = with_mirror_image(rows);
      table.insert(table.end(), rows.begin(), rows.end());
    }
  }
  return table;
}

SifTable rows_of(const SifTable& table, int front, int load, int crack) {
  const auto key = [](const SifRow& row) { return std::tuple{row.front, row.load, row.crack}; };
  const auto begin = std::partition_point(table.begin(), table.end(), [&](const SifRow& row) {
    return key(row) < std::tuple{front, load, crack};
  });
  return {begin, std::find_if(begin, table.end(), [&](const SifRow& row) {
            return key(row) != std::tuple{front, load, crack};
          })};
}

double largest_k(const SifTable& rows) {
  double largest = 0;
  for (const SifRow& row : rows) largest = std::max(largest, row.in_surface_layer() ? 0 : row.k.cwiseAbs().maxCoeff());
  return largest;
}

double largest_error(const SifTable& rows) {
  double largest = 0;
  for (const SifRow& row : rows) largest = std::max(largest, row.in_surface_layer() ? 0 : row.error);
  return largest;
}

SifRow row_at_angle(const SifTable& rows, double angle) {
  const auto offset = [&](const SifRow& row) { return std::remainder(row.angle - angle, 360); };
  const auto distance = [&](const SifRow& row) { return std::abs(offset(row)) + (row.in_surface_layer() ? 360 : 0); };
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const SifRow& before = rows[i - 1];
    const SifRow& after = rows[i];
    if (before.segment != after.segment || distance(before) + distance(after) > 20 || offset(before) > 0 ||
        offset(after) < 0)
      continue;
    const double weight = offset(before) / (offset(before) - offset(after));
    SifRow row = weight < 0.5 ? before : after;
    row.angle = angle;
    row.k = (1 - weight) * before.k + weight * after.k;
    return row;
  }
  return *std::min_element(rows.begin(), rows.end(),
                           [&](const SifRow& left, const SifRow& right) { return distance(left) < distance(right); });
}

SifRow growth_point(const SifTable& rows, const CrackFamily& crack) {
  return growth_point(rows, crack, [](const Vector& k) { return std::abs(k[0]); });
}

SifRow growth_point(const SifTable& rows, const CrackFamily& crack,
                    const std::function<double(const Vector&)>& drive_of) {
  const auto drive = [&](const SifRow& row) { return row.in_surface_layer() ? -1 : drive_of(row.k); };
  const auto less_driven = [&](const SifRow& left, const SifRow& right) { return drive(left) < drive(right); };
  if (crack.shape != "ellipse") return *std::max_element(rows.begin(), rows.end(), less_driven);
  // An embedded crack deepens at both ends of its depth axis, and one on the back face at the far end only.
  const SifRow deepest = row_at_angle(rows, 90);
  const SifRow opposite = row_at_angle(rows, 270);
  const auto miss = [](const SifRow& row) { return std::abs(std::remainder(row.angle - 90, 180)); };
  if (miss(deepest) != miss(opposite)) return miss(deepest) < miss(opposite) ? deepest : opposite;
  return std::max(deepest, opposite, less_driven);
}

std::vector<std::string> describe_flags(const Structure& structure, const SifTable& by_load_case) {
  const SifTable table = judged_table(structure, by_load_case);
  const std::vector<std::string> names = judged_names(structure);
  const std::vector<std::pair<Flag, std::string>> meanings{
      {accuracy_not_met,
       fmt::format("the accuracy of {:g} % was NOT met; the error column gives what was reached. "
                   "Either K is close to zero under this load, the load changes too sharply from place to place, "
                   "a submodel's cut faces are near, or refinement stopped at its limit (solver.max_unknowns)",
                   100 * structure.accuracy.target)},
      {faces_overlap,
       "K1 is negative, so the faces overlap there; contact is not modelled, and the result holds only as part of a "
       "load that keeps the crack open"},
      {j_mismatch, "J and the three K disagree by more than their error; do not rely on the flagged points"},
      {opening_mismatch, "K and the crack's opening disagree; do not rely on the flagged points"}};
  const int closing = closing_load(structure);
  double closing_k = 0;
  for (const SifRow& row : table) closing_k = std::max(closing_k, row.load == closing ? std::abs(row.k[0]) : 0);
  std::vector<std::string> lines;
  for (const auto& [flag, meaning] : meanings) {
    std::map<int, std::set<int>> fronts_by_load;
    for (const SifRow& row : table) {
      // Cold expansion is meant to close the crack, and soon dies away; the life's error counts what is left of it.
      const bool is_expected = row.load == closing && (flag == faces_overlap || std::abs(row.k[0]) < closing_k / 2);
      if ((row.flags & flag) != 0 && !is_expected) fronts_by_load[row.load].insert(row.front + 1);
    }
    for (const auto& [load, fronts] : fronts_by_load) {
      std::string line = fmt::format("load case \"{}\", front {}: {}", names[load], fmt::join(fronts, ", "), meaning);
      if (std::find(lines.begin(), lines.end(), line) == lines.end()) lines.push_back(std::move(line));
    }
  }
  return lines;
}

double kink_angle(const Vector& k) {
  const double shear = k[0] < 0 ? -k[1] : k[1];
  return -2 * std::atan2(2 * shear, std::abs(k[0]) + std::sqrt(k[0] * k[0] + 8 * shear * shear)) * 180 / pi;
}

}  // namespace crackfront
