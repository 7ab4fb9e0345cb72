// The tables that ask for a life.

#include <string>
#include <vector>

#include "app/input/schema_keys.h"

namespace crackfront::schema {
namespace {

Table growth_table() {
  return {"growth",
          false,
          Table::Presence::optional,
          "With `[spectrum]`, asks for the life through the predefined fronts.",
          {choice("law", {"paris"}, "da/dN = C (range of K)^m"), number("C", "the coefficient").within(1e-60, 1),
           number("m", "the exponent").within(0.5, 20),
           key("units", Kind::text,
               R"x(of the rate and of K, such as "mm/cycle, MPa*sqrt(mm)" or "m/cycle, MPa*sqrt(m)")x"),
           key("crack", Kind::integer, "the number of the crack whose life is wanted, if several grow")
               .within(1, 1e6)
               .optional()}};
}

Table spectrum_table() {
  const std::vector<std::string> weibull{"weibull"};
  return {"spectrum",
          false,
          Table::Presence::optional,
          "Ranges are multiples of a load case, so MPa when its stress is 1.",
          {choice("type", {"constant", "blocks", "weibull"}, "how the ranges are distributed"),
           key("load", Kind::text, "the name of the load case that cycles, if there are several").optional(),
           number("cycles_per_year", "turns cycles into years; or give `ship_length` and `time_at_sea`")
               .positive()
               .optional(),
           number("service_years", "adds each bin's cycles and damage over this time to the table of bins")
               .positive()
               .optional(),
           number("range", "of every cycle").positive().of({"constant"}),
           number("ranges", "one a block").list_of(0).positive().of({"blocks"}),
           number("cycles", "in each block; only their proportions count").list_of(0).within(0, 1e15).of({"blocks"}),
           number("shape", "give this, or `ship_length` and `location`").within(0.2, 20).of(weibull).optional(),
           number("scale", "give this, or `max_range` and `max_range_cycles`").positive().of(weibull).optional(),
           number("max_range", "the range exceeded once in `max_range_cycles`").positive().of(weibull).optional(),
           number("max_range_cycles", "see `max_range`").within(2, 1e15).of(weibull).optional(),
           position("ship_length", R"(such as "53.7 m")").within(1e4, 1e6).of(weibull).optional(),
           choice("location", {"deck", "bottom", "side"}, "of the detail in the hull").of(weibull).optional(),
           position("draught", "for the bottom and the side").within(100, 1e5).of(weibull).optional(),
           position("ship_depth", "for the side").within(100, 1e5).of(weibull).optional(),
           position("height", "of the detail above the keel, for the side").within(0, 1e5).of(weibull).optional(),
           number("time_at_sea", "a fraction; with `ship_length`, gives the cycles per year")
               .within(1e-3, 1)
               .of(weibull)
               .optional(),
           number("bin_width", "for the table of bins only, which the life does not use; the scale if left out")
               .positive()
               .of(weibull)
               .optional(),
           key("bins", Kind::integer, "how many rows that table has").within(1, 1000).of(weibull).or_else("5")}};
}

}  // namespace

std::vector<Table> fatigue_tables() { return {growth_table(), spectrum_table()}; }

}  // namespace crackfront::schema
