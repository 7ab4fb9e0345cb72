// Natural growth, in which every point of the front advances by its own K.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "growth/ellipse_growth.h"

namespace crackfront {

class SheetBody;
struct GrownSurface;

constexpr double failing_reserve = 1.005;  // nearer than this to fracture counts as there

struct OutlineGrowth {
  std::vector<FrontState> states;  // one a front; none with the handbook alone
  LifeEnd end = LifeEnd::arrest;
  std::string failure;          // why the step after the last front could not be made
  double cycles = 0;            // to the end, or to the last front if the crack arrests there
  double error_from_steps = 0;  // this and the next two: in cycles
  double error_from_tearing = 0;
  double error_from_k = 0;
  std::vector<Polyline> surface;  // of the body in the crack's plane

  EllipseGrowth lives;                         // by the handbook, until the crack leaves the wall
  std::optional<GrowthHistory> handbook_leak;  // and from penetration on; see two_length_model.h
  std::vector<std::string> warnings;
  std::vector<DiagramPoint> handbook_leak_path = {};  // in the failure assessment diagram

  double life() const { return end == LifeEnd::arrest ? unbounded : cycles; }
  double error() const { return cycles > 0 ? (error_from_steps + error_from_tearing + error_from_k) / cycles : 0; }
  const FrontState* at_penetration() const;  // null unless it penetrates as it grows
};

// A step that cannot be made. It is tried again with another length, and failing that the growth ends before it.
struct StepFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The first outline in its body, and the way to K on any outline.
struct SolvedOutlines {
  BodySection section;
  std::shared_ptr<const SplineCrack> first;
  bool symmetric = false;
  bool is_edge_crack = false;
  // Solves the outline as the front of this number, in place of any that was tried there.
  std::function<LoadedOutline(int front, const std::shared_ptr<const SplineCrack>&, const FlawShape&)> solve = {};
  std::function<void(const std::string& line)> report = {};  // this and the next may be empty
  std::function<void(double share)> advance = {};            // of all the steps, roughly

  // For a crack that turns, in place of `first` and `solve`.
  std::shared_ptr<const SheetBody> body = nullptr;
  std::shared_ptr<const GrownSurface> first_surface = nullptr;
  std::function<LoadedOutline(int front, const std::shared_ptr<const SurfaceCrack>&, const FlawShape&)> solve_surface =
      {};
  double poissons_ratio = 0;
};

// How much of the way from `first` to `last` a size has come, if it grows by a like factor in each step.
double share_of_growth(double first, double size, double last);

// `solved` is null with the handbook alone. Nothing but K enters the steps, so recalling it resumes a run.
OutlineGrowth grow_outline(const AssessmentSetup& setup, const std::optional<HandbookCase>& joint,
                           const SolvedOutlines* solved);

// For an arrest, or for a life under one cycle; else empty.
std::string reason_for_end(const GrowthProblem& problem, const OutlineGrowth& grown, const KUnit& unit);
void warn_of_outline_growth(const AssessmentSetup& setup, OutlineGrowth& grown);

}  // namespace crackfront
