#include "compat/study.h"

#include "casefile/case_model.h"
#include "casefile/tables/remedy_tables.h"

namespace crackfront {

std::shared_ptr<const Model> compat::current_model(const Study& study) {
  if (study.input.sections.empty() || resolved_toml(study.input) == study.modelled_input) return study.model;
  Case input = study.input;
  input.sections.at("patch_design").clear();
  return std::make_shared<const Model>(interpret(MPI_COMM_SELF, std::move(input)).model);
}

Structure compat::current(const Study& study) {
  Structure structure = static_cast<const Structure&>(study);
  structure.model = current_model(study);
  return structure;
}

Study prepare_study(MPI_Comm communicator, Case input, const PreparationObserver& observer) {
  const CaseModel read = interpret(communicator, std::move(input));
  return {prepare(communicator, read.model, observer), read.input, read.remedies.design, resolved_toml(read.input)};
}

HandbookMatch match_handbook(const Study& study, int crack, const std::vector<int>& load_cases) {
  if (compat::current_model(study) != study.model) return match_handbook(compat::current(study), crack, load_cases);
  return match_handbook(static_cast<const Structure&>(study), crack, load_cases);
}

PatchDesign design_patch(Study& study) { return design_patch(study.input, compat::current(study)); }

RestartStore::RestartStore(MPI_Comm communicator, const Study& study, std::filesystem::path folder,
                           std::filesystem::path staging)
    : FrontStore(communicator, study, {[&study](const std::vector<CrackFamily>& cracks, int front) {
                   return case_of_front(study.input, cracks, front);
                 }},
                 std::move(folder), std::move(staging)) {}

LifeAssessment assess_life(const Study& study, const SifTable& table) {
  return listed_growth(compat::current(study), study.life.value(), table);
}

AssessedLives assess_by_handbook(const Study& study, const AssessmentSetup& setup) {
  return grow_by_handbook(setup, match_handbook(study, setup.crack, setup.loads.load_cases()).joint,
                          !study.fronts.empty());
}

AssessedLives assess_study(MPI_Comm communicator, Study& study, const AssessmentSetup& setup,
                           std::vector<SolvedFront>& fronts, const FrontObserver& observer,
                           std::vector<CrackSize> stored) {
  study.model = compat::current_model(study);
  analysis::FrontSolver solver(communicator, study, observer, fronts);
  AssessedLives lives = ellipse_growth(solver, setup, std::move(stored));
  fronts = solver.solved();
  return lives;
}

GrownCrack grow_naturally(MPI_Comm communicator, Study& study, const AssessmentSetup& setup,
                          std::vector<SolvedFront>& fronts, const FrontObserver& observer) {
  study.model = compat::current_model(study);
  analysis::FrontSolver solver(communicator, study, observer);
  GrownCrack grown = outline_growth(solver, setup);
  fronts = solver.solved();
  return grown;
}

}  // namespace crackfront
