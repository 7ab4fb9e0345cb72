#include <gtest/gtest.h>

#include "analysis/remedies/arrest_study.h"
#include "analysis/remedies/repair_verdicts.h"

namespace crackfront {
namespace {

TEST(PatchAcceptance, ALifeMustReachWhatIsRequired) {
  const PatchDesign design{30, true, true, 1000, 1200, "width", true};
  Repair repair;
  repair.repaired.solved = {{{5, 0}, {9, 0}}, {0, 999}, LifeEnd::final_size};
  EXPECT_FALSE(check_design(design, repair, {5, 9}, {5}).is_met);
  repair.repaired.solved.end = LifeEnd::arrest;
  EXPECT_TRUE(check_design(design, repair, {5, 9}, {5}).is_met);
}

TEST(PatchAcceptance, ARangeOfKCountsAtTheGivenSizesAlone) {
  const PatchDesign design{30, true, true, 200, 190, "width", false};
  Repair repair;
  repair.ranges = {150, 195, 260};
  EXPECT_EQ(check_design(design, repair, {5, 7, 9}, {5, 7}).reached, 195);
  EXPECT_TRUE(check_design(design, repair, {5, 7, 9}, {5, 7}).is_met);
  EXPECT_FALSE(check_design(design, repair, {5, 7, 9}, {5, 9}).is_met);
}

TEST(RepairVerdicts, TheSpringModelIsUnsafeBeyondTheErrorsOfBoth) {
  Structure structure;
  Model model;
  model.body.shape = RepairedBody{};
  structure.model = std::make_shared<const Model>(model);
  structure.cracks = {CrackFamily::through({5})};
  for (const auto& [k, is_unsafe] : {std::pair{51.0, false}, {52.0, true}}) {
    Repair repair;
    repair.fronts = {{{k, k}, 100, 0.5}};
    repair.repaired.solved = {{}, {0, 600}, LifeEnd::final_size};
    repair.unrepaired.solved = {{}, {0, 200}, LifeEnd::fracture};
    const RepairFindings found = judge_repair(structure, repair, std::nullopt);
    EXPECT_EQ(found.is_spring_model_unsafe, is_unsafe);
    EXPECT_EQ(found.warnings.size(), is_unsafe ? 1U : 0U);
    EXPECT_EQ(found.gain.value_or(LifeGain{}).ratio(), 3);
  }
}

// K falls as one over the thickness ratio, which the interpolation follows exactly.
TEST(ArrestVerdicts, TheLeastThicknessRatioLiesBetweenSolvedPanels) {
  const auto judged = [](double load_range) {
    std::vector<SolvedPanel> solved;
    for (const double ratio : {1.0, 2.0, 8.0})
      solved.push_back({{5, 40, ratio, 1}, arrest_position, 0.2 / ratio, 0.2, 0});
    return judge_arrest({{5, 40, 2, 1}, 355, {0.1}, {100}, load_range, {1}}, solved).loads.front();
  };
  EXPECT_DOUBLE_EQ(judged(1500).in_3d, 1000);
  EXPECT_DOUBLE_EQ(judged(1500).least_thickness_ratio_in_3d, 3);
  EXPECT_EQ(judged(400).least_thickness_ratio_in_3d, 1);
  EXPECT_EQ(judged(5000).least_thickness_ratio_in_3d, unbounded);
  EXPECT_EQ(judged(1e9).least_thickness_ratio, unbounded);
}

TEST(ArrestVerdicts, TheFormulaIsUnsafeWhereTheStepRelievesLess) {
  const double formula = step_factor(arrest_position, 4);
  for (const auto& [excess, is_unsafe] : {std::pair{1.02, false}, {1.04, true}}) {
    const SolvedPanel panel{{5, 40, 4, 1}, arrest_position, excess * formula, 1, 0};
    EXPECT_EQ(judge_arrest({panel.panel, 355, {0.1}, {100}, std::nullopt, {1}}, {panel}).is_formula_unsafe, is_unsafe);
  }
}

}  // namespace
}  // namespace crackfront
