#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/model/body.h"
#include "analysis/model/loads.h"
#include "fatigue/handbook.h"
#include "growth/life_setup.h"
#include "postproc/load_refinement.h"

namespace crackfront {

// Cells of another material, by a name that the body's file gives them.
struct Region {
  std::string name;
  Material material;
  Source source = Source::in_code("region");
};

struct HotSpotSearch {
  std::optional<std::string> load = std::nullopt;  // the one that cycles, or else the first, if empty
  std::optional<Vector> near = std::nullopt;
  double radius = 0;
  Source source = Source::in_code("hot_spot");
};

// The factors of the joint in the handbook's K.
struct HandbookOptions {
  bool is_asked = false;  // so it is an error if no formula applies
  bool is_alone = false;  // so nothing is solved in 3D
  WeldFormula weld = WeldFormula::two_dimensional;
  std::optional<double> footprint = std::nullopt;  // the body's own if empty
  MembraneAndBending concentration{1, 1};
  double misalignment_factor = 1;
  double axial_misalignment = 0;
  double side_factor = 0.9;
  Source source = Source::in_code("handbook");
};

// How the fronts of a model that was read from a case are named in a store. See front_store.h.
struct FrontIdentity {
  std::function<std::string(const std::vector<CrackFamily>& cracks, int front)> text;
  bool has_chained_comparison = false;  // in a formula, which release 0.2.0 read in another way
};

// The problem as it is stated. A run never changes it. Each part remembers where it was written, for messages.
struct Model {
  Body body;
  std::optional<Material> material;
  std::vector<Region> regions;
  std::vector<Hold> supports;
  std::vector<Load> loads;
  std::vector<CrackFamily> cracks;  // each with as many sizes; with none, the hot spot is the answer
  std::optional<HotSpotSearch> hot_spot;

  Accuracy accuracy{0.005, 2000000};
  SolverMethod method = SolverMethod::automatic;
  int ranks_per_front = 1;

  std::optional<LifeSetup> life;
  std::optional<AssessmentSetup> assessment;  // never together with `life`
  HandbookOptions handbook;
  std::optional<double> reach;  // how far from their centres the cracks may grow; empty for ten times their size
  KUnit k_unit;                 // of what is shown

  std::vector<std::string> warnings;      // from reading it
  std::vector<std::string> files_read;    // what was taken from each file of points
  std::map<std::string, Source> sources;  // of the tables that no other member stands for
  std::optional<InputError> unfinished;   // what a draft still lacks
  std::optional<Material>
      built_in_material;  // that of the case, if its life or its repair holds values that follow from it
  FrontIdentity identity;

  Source source_of(const std::string& table) const {
    return sources.count(table) > 0 ? sources.at(table) : Source::in_code(table);
  }
};

// The life of the model's first crack while one load case cycles, each range being a multiple of it. Questions, final
// sizes and a check for fracture can be added to the result. Call it once the loads and cracks stand.
AssessmentSetup life_under(const Model& model, const std::string& load, RateLaw law, std::vector<Cycle> cycles);

// Each throws an InputError. A model that is sound may still be a draft, with no material or no load.
void require_sound(const Model& model);
void require_sound(const Body& body, const CrackFamily& crack);
void require_sound_life(const Model& model);
void require_complete(const Model& model);

}  // namespace crackfront
