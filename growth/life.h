#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "growth/verdicts.h"
#include "meshing/outline/curved_wall.h"

namespace crackfront {

// The a and c of the result files, in mm. Each is NaN where the crack's shape has none.
struct FlawSize {
  double depth = absent;
  double half_length = absent;
  double back_half_length = absent;

  double growing() const { return std::isnan(depth) ? half_length : depth; }
};

// The crack at one moment of its life. K is for one unit of the load that cycles.
struct LifeStep {
  FlawSize size;
  double cycles = absent;
  std::optional<int> front = std::nullopt;  // if one was solved at this size
  double k = absent;
  double side_k = absent;
  DiagramPoint point{absent, absent};  // this and the next: with a check for fracture
  double allowed_kr = absent;
  double handbook_k = absent;  // this and the next two: at the same depth
  double handbook_cycles = absent;
  double handbook_half_length = absent;
  std::optional<FrontState> outline = std::nullopt;  // this and the next: in natural growth
  WallSizes in_curved_wall{absent, absent};
};

struct Ending {
  LifeEnd cause = LifeEnd::arrest;
  bool is_last_front = false;  // of a list, which is then the final size
};

// Shares of the life.
struct LifeError {
  double total = 0;
  double from_k = 0;
  double from_interpolation = 0;
  std::optional<double> from_tearing = std::nullopt;
};

// A change of the crack's topology, such as "penetration".
struct LifeEvent {
  std::string name;
  int front = 0;
  double cycles = 0;
};

// The life under an assumption that the case leaves open, and that makes it shorter.
struct SaferLife {
  std::string name;
  double cycles = 0;
  Ending end;
  FlawSize critical_size;
};

// One bin of the spectrum, as if it acted alone.
struct BinLife {
  RangeBlock block;
  double cycles = absent;
  double handbook_cycles = absent;
  double service_cycles = absent;

  double damage() const { return service_cycles / cycles; }
};

using Assumptions = std::vector<std::pair<std::string, std::string>>;  // a label and a statement each

// The growth of a crack to its end, and every answer that follows from it. An answer that was not asked for is empty.
struct Life {
  enum class Kind {
    listed,   // the plain life through a list of fronts
    ellipse,  // an assessment of an ellipse or a straight front
    outline   // natural growth
  };
  Kind kind = Kind::ellipse;
  std::string formula;  // of the handbook; empty if K was solved in 3D
  int crack = 0;
  int load = 0;  // the load case that cycles, or the first of them
  double cycles_per_year = absent;

  double cycles = 0;  // infinite if the crack arrests
  std::optional<LifeError> error;
  Ending end;
  FlawSize final_size;
  std::string reason;           // for an arrest, or for a life under one cycle; K is in MPa sqrt(mm)
  std::string reason_as_shown;  // the same in the case's own unit of K
  std::string failure;          // why growth stopped early
  std::vector<LifeStep> steps;
  std::vector<LifeStep> table;  // the rows of life.csv
  std::vector<LifeEvent> events;
  std::optional<LifeStep> penetration;

  bool checks_fracture = false;
  bool has_large_error = false;
  bool arrests_in_depth_alone = false;  // its shape is held, and the rest of the front may still grow
  std::optional<bool> leaks_before_break;
  std::optional<RequiredLife> required;
  std::optional<InspectionInterval> inspection;
  std::optional<FlawSize> critical_size;  // this and the next: all NaN if there is no such size
  std::optional<FlawSize> tolerable_flaw;
  std::optional<LifeDistribution> distribution;
  std::optional<Probability> failure_probability;  // within the required life

  Assumptions assumptions;
  std::vector<SaferLife> safer_lives;
  std::vector<BinLife> bins;      // of the plain life
  std::vector<Polyline> surface;  // of the body in the crack's plane, in natural growth
  std::vector<std::string> warnings;
  std::shared_ptr<const Life> compared;  // by the handbook, beside a life that was solved

  bool is_solved() const { return formula.empty(); }
  bool arrests() const { return end.cause == LifeEnd::arrest; }
  double years() const { return cycles / cycles_per_year; }
  const Life* by_handbook() const { return is_solved() ? compared.get() : this; }
};

}  // namespace crackfront
