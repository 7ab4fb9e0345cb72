#include "app/output/listing.h"

#include <fmt/args.h>
#include <fmt/format.h>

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

}  // namespace crackfront
