#include "casefile/data/table_layout.h"

#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <set>

namespace crackfront {
namespace {

enum class Summary { none, statistic, total };

Summary summary_named(std::string_view cell) {
  static const std::set<std::string> totals{"total", "totals", "subtotal", "sum", "summe", "gesamt"};
  static const std::set<std::string> statistics{
      "mean",   "average", "avg",       "median", "max",   "maximum", "min",      "minimum", "std",    "stdev",
      "stddev", "sd",      "deviation", "rms",    "count", "range",   "variance", "summary", "overall"};
  static const std::set<std::string> fillers{"value",  "values",   "grand", "sub", "of",     "all",
                                             "cycles", "standard", "dev",   "abs", "stress", "load",
                                             "force",  "strain",   "mpa",   "rows"};
  for (const char* word : {"합계", "총계", "소계", "총합"}) {
    if (boost::starts_with(cell, word)) return Summary::total;
  }
  for (const char* word : {"평균", "최대", "최소", "최대값", "최소값", "최댓값", "최솟값", "표준편차"}) {
    if (cell == word) return Summary::statistic;
  }
  Summary summary = Summary::none;
  for (const std::string& word : words_of(std::string(cell))) {
    if (totals.count(word) > 0) {
      summary = Summary::total;
    } else if (statistics.count(word) > 0) {
      summary = std::max(summary, Summary::statistic);
    } else if (fillers.count(word) == 0) {
      return Summary::none;
    }
  }
  return summary;
}

}  // namespace

void SummaryWatch::see(std::string_view cell, int line, int column, bool is_counting, bool leads) {
  harmless_.resize(std::max<std::size_t>(harmless_.size(), column + 1));
  if (certain_ || cell == harmless_[column]) return;
  const Summary summary = cell.size() > 40 ? Summary::none : summary_named(cell);
  const Label label{line, column, std::string(cell.substr(0, 40))};
  if (summary == Summary::total || (summary == Summary::statistic && is_counting)) {
    certain_ = label;
  } else if (summary == Summary::statistic && (leads || boost::istarts_with(cell, "av"))) {  // a note may say "max"
    ++repeats_.try_emplace(label.text, label, 0).first->second.second;
  } else {
    harmless_[column] = cell;
  }
}

std::optional<SummaryWatch::Label> SummaryWatch::summary_row() const {
  if (certain_) return certain_;
  const auto is_repeated = [](const auto& entry) { return entry.second.second > 1; };
  if (repeats_.empty() || std::any_of(repeats_.begin(), repeats_.end(), is_repeated)) return std::nullopt;
  return repeats_.begin()->second.first;
}

}  // namespace crackfront
