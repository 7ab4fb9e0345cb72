// The tables that ask for a life.

#include <string>
#include <vector>

#include "casefile/schema/schema_keys.h"

namespace crackfront::schema {
namespace {

using Names = std::vector<std::string>;

Table growth_table() {
  const Names one_power{"paris", "walker", "forman", "nasgro"};
  const Names nasgro{"nasgro"};
  const Names table{"table"};
  const Names standard{"bs7910"};
  const char* const units = R"x(of the rate and of K, such as "mm/cycle, MPa*sqrt(mm)" or "m/cycle, MPa*sqrt(m)")x";
  return {
      "growth",
      false,
      Table::Presence::optional,
      "With `[spectrum]`, asks for the life: from one initial flaw, or through a list of fronts.",
      {choice("law", {"paris", "multi-stage", "walker", "forman", "nasgro", "table", "bs7910"},
              "the form of [the growth law](life.md#growth-laws)"),
       number("C", "the coefficient").within(1e-60, 1).of(one_power),
       number("m", "the exponent").within(0.5, 20).of(one_power),
       number("C", "one a stage, from the slowest").list_of(0).within(1e-60, 1).of({"multi-stage"}),
       number("m", "one a stage").list_of(0).within(0.5, 20).of({"multi-stage"}),
       key("units", Kind::text, units).of({"paris", "multi-stage", "walker", "forman", "nasgro"}),
       key("units", Kind::text, "of the rate and of K; needed unless the file's headings name them")
           .of(table)
           .optional(),
       number("gamma", "1 for no effect of R").within(0, 1).of({"walker"}),
       key("toughness", Kind::intensities, "at which the rate runs away; a bare number is in `units`")
           .of({"forman", "nasgro"}),
       number("p", "the exponent of the threshold term").within(0, 5).of(nasgro),
       number("q", "the exponent of the toughness term").within(0, 5).of(nasgro),
       number("alpha", "the constraint: 1 for plane stress, 3 for plane strain").within(1, 3).of(nasgro),
       number("stress_ratio", "the largest stress over the flow stress").within(0, 0.9).of(nasgro).or_else("0.3"),
       key("path", Kind::path,
           "a table with columns dK and da/dN, and R if there are several curves; or a column for each R")
           .of(table)
           .optional(),
       sheet().of(table),
       number("delta_K", "with `rates`, in place of `path`").list_of(0).positive().of(table).optional(),
       number("rates", "one for each of `delta_K`").list_of(0).within(1e-30, 1e3).of(table).optional(),
       choice("environment", {"air", "free-corrosion", "protected-850", "protected-1100"},
              "the last two are cathodic protection in sea water, in mV")
           .of(standard)
           .or_else(R"("air")"),
       choice("curve", {"mean+2sd", "mean", "simplified"}, "two stages, or the one line with m = 3")
           .of(standard)
           .or_else(R"("mean+2sd")"),
       key("welded", Kind::flag, "takes the curve for R >= 0.5 whatever R is, and the threshold of welds")
           .of(standard)
           .or_else("true"),
       key("threshold", Kind::intensities,
           R"(or "bs7910-welded" or "bs7910-unwelded"; a bare number is in `units`. None if left out, except with law = "bs7910")")
           .optional(),
       number("threshold_ratios", "the values of R for a list of thresholds").list_of(0).within(-100, 1).optional(),
       number("threshold_exponent", "multiplies the threshold by (1 - R) to this power, for R > 0")
           .within(0, 2)
           .optional(),
       key("crack", Kind::integer, "the number of the crack whose life is wanted, if there is a choice")
           .within(1, 1e6)
           .optional()}};
}

Table spectrum_table() {
  const Names weibull{"weibull"};
  const Names in_file{"histogram", "history"};
  const Names of_ranges{"constant", "blocks", "weibull", "histogram"};
  return {
      "spectrum",
      true,
      Table::Presence::optional,
      "Ranges are multiples of a load case, so MPa when its stress is 1. For several operating conditions, give one "
      "`[[spectrum]]` each.",
      {choice("type", {"constant", "blocks", "weibull", "histogram", "history"}, "how the ranges are distributed"),
       key("load", Kind::text, "the name of the load case that cycles, if there are several").optional(),
       key("loads", Kind::names, "in place of `load`, load cases that cycle together; a history has a column for each")
           .optional(),
       number("factors", "one for each of `loads`; 1 if left out").list_of(0).optional(),
       number("share", "of the time spent in this condition; of all cycles if none has `cycles_per_year`")
           .within(1e-12, 1)
           .optional(),
       number("mean", "of every cycle, or one a block; a multiple of the load case")
           .list_of(0)
           .of(of_ranges)
           .optional(),
       number("ratio", "in place of `mean`: R, the least load of each cycle over its largest")
           .within(-100, 0.999)
           .of(of_ranges)
           .optional(),
       key("path", Kind::path, "a [data file](data-files.md)").of(in_file),
       key("column", Kind::text, "the heading or the number of the column to count, if that is not plain")
           .of({"history"})
           .optional(),
       sheet().of(in_file),
       key("unit", Kind::text,
           R"(of the file's loads where its headings name none, such as "ksi" or "microstrain"; "none" takes the numbers as they stand, as multiples of the load case)")
           .of(in_file)
           .optional(),
       choice("gaps", {"join", "extrapolate"},
              "rows with no reading are left out; with the second, their time has cycles like the rest. They are "
              "refused if this is left out")
           .of({"history"})
           .optional(),
       choice("min_max", {"cycle", "bin-middle", "bin-top"},
              "columns min and max are the extremes of a cycle, or the edges of a bin of ranges, which then counts at "
              "its middle or its top")
           .of({"histogram"})
           .optional(),
       number("repeats_per_year", "how often the file's cycles occur; in place of `cycles_per_year`")
           .positive()
           .of(in_file)
           .optional(),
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
       number("max_range_cycles", "in which `max_range` is exceeded once").within(2, 1e15).of(weibull).optional(),
       number("peak_cycles", "the crack must withstand the range exceeded once in so many; 1e8 if left out")
           .within(2, 1e15)
           .of(weibull)
           .optional(),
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
       key("bins", Kind::integer, "how many rows that table has").within(1, 1000).of(weibull).or_else("5")},
      true};
}

Table assessment_table() {
  return {
      "assessment",
      false,
      Table::Presence::optional,
      "How the crack grows, where its life ends, and what else is asked. A through crack's depth here is its "
      "half-length.",
      {key("static_loads", Kind::names, "load cases that act steadily beside the spectrum").optional(),
       key("residual_loads", Kind::names, "steady load cases of residual stress, which does not count toward collapse")
           .optional(),
       stress("residual_stress", "uniform over the crack").optional(),
       choice(
           "shape", {"free", "fixed-length", "fixed-aspect", "natural"},
           R"(the first three keep an ellipse, and "free" holds if left out; "natural" lets [every point grow](growth.md), as a spline always does)")
           .optional(),
       number("step",
              "of natural growth: the largest advance over the crack's size; 0.3, 0.15 or 0.08 by the accuracy if left "
              "out")
           .within(0.02, 0.35)
           .optional(),
       key("turning", Kind::flag,
           "natural growth [leaves the crack's plane](curved-cracks.md#turning); true if left out only for a crack "
           "that is not plane")
           .optional(),
       choice("kink", {"hoop-stress", "richard", "schoellmann"},
              "the criterion by which it turns; the first if left out")
           .optional(),
       size("final_depth", "ends the life").optional(), size("final_half_length", "ends the life").optional(),
       size("final_back_half_length", "on the back face after penetration; ends natural growth").optional(),
       number("required_cycles", "asks for the largest flaw that lasts so long").positive().optional(),
       number("required_years", "in place of `required_cycles`: the life that is required").positive().optional(),
       size("detectable_depth", "the deepest crack that an inspection can miss; asks for the interval").optional(),
       number("safety_factor", "divides the life from that depth").within(1, 100).or_else("2")}};
}

Table fracture_table() {
  return {
      "fracture",
      false,
      Table::Presence::optional,
      "Ends the life by the Option 1 failure assessment diagram, and asks for the critical size.",
      {stress("yield_strength", "or the 0.2 % proof strength").positive(),
       stress("tensile_strength", "above the yield strength").positive(),
       key("toughness", Kind::intensities, "always with its unit"),
       key("as_welded", Kind::flag, "a uniform residual stress at yield, which a high load relaxes").or_else("false"),
       key("yield_plateau", Kind::flag,
           "the steel yields at a constant stress, as most structural steels do; if left out it does not, and a "
           "warning says where that matters")
           .optional(),
       number("max_load",
              "the multiple of the first spectrum's load to withstand, either way; the spectra's own peak if left out")
           .positive()
           .optional(),
       key("pinned", Kind::flag, "the section is free to bend; if left out, only that of an edge crack is").optional(),
       stress("membrane_stress", "in the cracked section at the peak load; needed where no handbook formula applies")
           .optional(),
       stress("bending_stress", "goes with `membrane_stress`; 0 if left out").optional()}};
}

Table scatter_table() {
  const auto variation = [](const char* name, const char* help) {
    return number(name, help).within(0, 3).or_else("0");
  };
  return {"scatter",
          false,
          Table::Presence::optional,
          "Asks for the probability of failure. Each quantity is lognormal; `_cov` is its coefficient of variation "
          "about the case's value as mean.",
          {key("samples", Kind::integer, "lives drawn").within(10, 1e7).or_else("10000"),
           key("seed", Kind::integer, "the same seed gives the same draws").within(0, 1e15).or_else("1"),
           variation("depth_cov", "of the initial flaw's size"),
           variation("aspect_cov", "of its depth over its half-length"),
           variation("log_C_sd", "the standard deviation of log10 C, about the case's value as median"),
           variation("threshold_cov", "of the threshold"), variation("load_cov", "of all loads that cycle"),
           variation("K_cov", "the model error in K"), variation("toughness_cov", "of the toughness in `[fracture]`")}};
}

Table handbook_table() {
  return {"handbook",
          false,
          Table::Presence::optional,
          "K by formula. The factors act on it alone, and not on the 3D K.",
          {key("only", Kind::flag, "no mesh and no 3D solve").or_else("false"),
           choice("mk", {"2d", "3d", "none"}, "the weld-toe factor: that of BS 7910, or that of Bowness and Lee")
               .or_else(R"("2d")"),
           size("footprint", "of the weld, from toe to toe; the model's own if left out").optional(),
           number("misalignment_factor", "k_m").within(1, 10).or_else("1"),
           position("axial_misalignment", "e, which adds 3 e / B to k_m").within(0, 1e6).or_else("0"),
           number("membrane_factor", "the stress concentration k_tm").within(0.1, 20).or_else("1"),
           number("bending_factor", "the stress concentration k_tb").within(0.1, 20).or_else("1"),
           number("surface_factor",
                  "on the range of K in the growth law at the surface point of a surface flaw; the threshold meets the "
                  "whole range")
               .within(0.5, 1)
               .or_else("0.9")}};
}

}  // namespace

std::vector<Table> fatigue_tables() {
  return {growth_table(), spectrum_table(), assessment_table(), fracture_table(), scatter_table(), handbook_table()};
}

}  // namespace crackfront::schema
