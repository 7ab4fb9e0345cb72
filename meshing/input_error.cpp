#include "meshing/input_error.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/predicate.hpp>

namespace crackfront {
namespace {

// Letters added, dropped or changed, and neighbours swapped, count one each.
std::size_t edit_distance(const std::string& from, const std::string& to) {
  std::vector<std::vector<std::size_t>> cost(from.size() + 1, std::vector<std::size_t>(to.size() + 1));
  for (std::size_t i = 0; i <= from.size(); ++i) {
    for (std::size_t j = 0; j <= to.size(); ++j) {
      cost[i][j] = i == 0 || j == 0 ? i + j
                                    : std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                                cost[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost.back().back();
}

}  // namespace

std::optional<std::string> near_miss(const std::string& wrong, const std::vector<std::string>& names) {
  const std::string lower = boost::to_lower_copy(wrong.substr(0, 100));
  const auto distance = [&](const std::string& name) { return edit_distance(lower, boost::to_lower_copy(name)); };
  const auto nearest = std::min_element(names.begin(), names.end(), [&](const auto& left, const auto& right) {
    return distance(left) < distance(right);
  });
  if (nearest != names.end() && 3 * distance(*nearest) <= nearest->size()) return *nearest;
  // A name cut short, as "poisson", or drawn out, as "thickness_mm".
  const auto is_related = [&](const std::string& name) {
    return std::min(lower.size(), name.size()) > 3 && (boost::icontains(name, lower) || boost::icontains(lower, name));
  };
  if (std::count_if(names.begin(), names.end(), is_related) != 1) return std::nullopt;
  return *std::find_if(names.begin(), names.end(), is_related);
}

std::string suggest(const std::string& wrong, const std::vector<std::string>& names) {
  if (const std::optional<std::string> name = near_miss(wrong, names))
    return fmt::format("; did you mean \"{}\"?", *name);
  return fmt::format("; use one of: {}", fmt::join(names, ", "));
}

}  // namespace crackfront
