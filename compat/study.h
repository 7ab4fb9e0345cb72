// Release 0.2.0: the Study, and the three kinds of life that were computed on it.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/fronts/front_store.h"
#include "analysis/fronts/solved_k.h"
#include "analysis/handbook_match.h"
#include "analysis/remedies/patch_design.h"
#include "casefile/case.h"
#include "growth/listed_fronts.h"
#include "growth/outline/outline_growth.h"

namespace crackfront {

// Whatever takes a Structure takes this too.
struct Study : Structure {
  Case input;
  std::optional<PatchDesign> patch_design;
  std::string modelled_input = {};  // the text of `input` from which the model was read
};

namespace compat {

// A program may have filled in or changed `input` by itself. These give the model that it now describes.
std::shared_ptr<const Model> current_model(const Study& study);
Structure current(const Study& study);

}  // namespace compat

Study prepare_study(MPI_Comm communicator, Case input, const PreparationObserver& observer = {});
HandbookMatch match_handbook(const Study& study, int crack, const std::vector<int>& load_cases);
PatchDesign design_patch(Study& study);
inline std::vector<int> assessed_loads(const Study& study) {
  return study.assessment ? study.assessed_loads() : std::vector{0};
}
inline int leading_load(const Study& study) { return assessed_loads(study).front(); }

class RestartStore : public FrontStore {
 public:
  RestartStore(MPI_Comm communicator, const Study& study, std::filesystem::path folder, std::filesystem::path staging);
};

using LifeCurve = ListedCurve;
using LifeAssessment = ListedGrowth;
using AssessedLives = EllipseGrowth;
using GrownCrack = OutlineGrowth;

LifeAssessment assess_life(const Study& study, const SifTable& table);
AssessedLives assess_by_handbook(const Study& study, const AssessmentSetup& setup);
AssessedLives assess_study(MPI_Comm communicator, Study& study, const AssessmentSetup& setup,
                           std::vector<SolvedFront>& fronts, const FrontObserver& observer,
                           std::vector<CrackSize> stored = {});
GrownCrack grow_naturally(MPI_Comm communicator, Study& study, const AssessmentSetup& setup,
                          std::vector<SolvedFront>& fronts, const FrontObserver& observer);
inline void warn_of_growth(const Study& /*study*/, const AssessmentSetup& setup, GrownCrack& grown) {
  warn_of_outline_growth(setup, grown);
}

class FrontReader {
 public:
  FrontReader(const Study& study, const AssessmentSetup& setup, GrowthProblem problem, const FlawGauge& gauge)
      : study_(study), setup_(setup), judge_(problem, setup.premises, gauge) {
    setup_.problem = std::move(problem);
  }

  MovingCrack motion(const std::shared_ptr<const SplineCrack>& crack, const SolvedFront& solved) const {
    return judge_.motion(crack, loaded_outline(study_, setup_, crack->plane(), solved));
  }
  FrontState state(const SplineCrack& crack, const MarkedFronts& markers, const SolvedFront& solved) const {
    return judge_.state(crack, markers, loaded_outline(study_, setup_, crack.plane(), solved));
  }

 private:
  const Study& study_;
  AssessmentSetup setup_;
  FrontJudge judge_;
};

}  // namespace crackfront
