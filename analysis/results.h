#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/fronts/front_solving.h"
#include "growth/life.h"
#include "postproc/cut_section.h"

namespace crackfront {

// One crack at one size under one load case. K is in MPa sqrt(mm), and NaN where it was not solved.
struct FrontSummary {
  int crack = 0;
  int front = 0;
  int load = 0;
  double depth = 0;
  double half_length = 0;
  double k = absent;  // K1 where the crack grows in its size
  double largest_k = absent;
  double error = absent;
  double handbook_k = absent;
  double handbook_side_k = absent;
  int handbook_angle = 90;       // of an embedded flaw, that of the tip nearer a face
  bool is_at_other_tip = false;  // so `k` and `handbook_k` do not compare

  Vector modes = Vector::Constant(absent);  // K1, K2 and K3 where `k` is

  double comparable_handbook_k() const { return is_at_other_tip ? absent : handbook_k; }
};

// The handbook's K of the first crack, or why there is none.
struct HandbookK {
  std::string formula;
  std::string obstacle;
  bool is_embedded = false;
  std::vector<FrontSummary> fronts;  // by load case, then front
  std::vector<std::string> limits;   // the ranges of the formula that the sizes leave
};

// Of K, or with no front solved of the stress at the hot spot.
struct AccuracyVerdict {
  double target = 0;
  double error = 0;
  bool is_met = true;
};

struct GrowthDetails;
struct RepairFindings;
struct ArrestFindings;

// All that a run found. Cracks, fronts and load cases count from zero.
struct Results {
  std::vector<std::string> load_names;
  std::vector<FrontSummary> k;  // by crack, then load case, then front
  SifTable table;               // every point of every front
  std::vector<SolvedFront> fronts;
  AccuracyVerdict accuracy;
  HandbookK handbook;
  std::optional<HotSpot> hot_spot;
  std::optional<Life> life;
  std::optional<double> submodel_restraint;     // by which its cut faces may hold down K, as a fraction
  std::shared_ptr<const GrowthDetails> growth;  // this and the next two are private
  std::shared_ptr<const RepairFindings> repair;
  std::shared_ptr<const ArrestFindings> arrest;
  std::vector<std::string> warnings;          // read them: each is a reason to doubt a number above
  std::vector<CutSection> cut_sections = {};  // of a submodel whose global model has a mesh

  bool has_stopped_early() const { return life && life->end.cause == LifeEnd::failed; }
};

}  // namespace crackfront
