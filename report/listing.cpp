#include "report/listing.h"

#include <fmt/args.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <boost/algorithm/string.hpp>

#include <cmath>

namespace crackfront {

std::string as_text(const Listing& listing) {
  const auto line = [&](const Listing::Row& row) {
    fmt::dynamic_format_arg_store<fmt::format_context> cells;
    for (const std::string& cell : row) cells.push_back(cell);
    return fmt::vformat(listing.layout, cells);
  };
  std::string text = listing.title + "\n" + (listing.headings.empty() ? "" : line(listing.headings));
  for (const Listing::Row& row : listing.rows) text += line(row);
  return text;
}

std::string as_text(const std::vector<Listing>& listings) {
  std::string text;
  for (const Listing& listing : listings) text += (text.empty() ? "" : "\n") + as_text(listing);
  return text;
}

std::string four_digits(double value) { return std::isnan(value) ? "-" : fmt::format("{:.4g}", value); }

std::string percent_text(double fraction, int decimals) { return fmt::format("{:.{}f} %", 100 * fraction, decimals); }

std::string cells(const std::vector<double>& values) {
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const double value : values) texts.push_back(std::isfinite(value) ? fmt::format("{:.10g}", value + 0.0) : "");
  return fmt::format("{}", fmt::join(texts, ","));
}

std::string csv_text(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const bool looks_like_formula =
      first != std::string::npos && std::string("=+-@").find(text[first]) != std::string::npos;
  std::string safe = (looks_like_formula ? "'" : "") + text;
  if (safe.find_first_of(",;\"\t\r\n") == std::string::npos) return safe;
  return '"' + boost::replace_all_copy(safe, "\"", "\"\"") + '"';
}

}  // namespace crackfront
