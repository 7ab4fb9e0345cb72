// The public interface, as a program of a user's calls it.
#include <crackfront/crackfront.h>
#include <gtest/gtest.h>

#include <cmath>

#include "casefile/case_model.h"

namespace crackfront {
namespace {

Model penny_in_block(double radius) {
  Model model;
  model.body = {Block{40 * radius}, true};
  model.material = Material{206000, 0.3};
  model.loads = {{MembraneLoad{3}}};
  model.cracks = {CrackFamily::ellipse({radius}, {radius})};
  model.accuracy.target = 0.02;
  return model;
}

Model through_crack_by_handbook() {
  Model model;
  model.body = {FlatPlate{{10, 1e5, 1e5}}};
  model.material = Material{206000, 0.3};
  model.loads = {{MembraneLoad{1}, "tension"}};
  model.cracks = {CrackFamily::through({1})};
  model.handbook.is_asked = model.handbook.is_alone = true;
  model.assessment = life_under(model, "tension", multi_stage_law({{5e-13, 3}}), {{100, 50, 1}});
  model.assessment->problem.final_size.depth = 16;
  return model;
}

std::string refusal_of(const Model& model) {
  try {
    run(MPI_COMM_SELF, model);
  } catch (const ModelError& error) {
    return error.what();
  }
  return "";
}

TEST(ParallelLibrary, EachGroupOfRanksRunsItsOwnModelAndPrintsNothing) {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm group = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, rank % 2, 0, &group);
  const double radius = 1 + rank % 2;
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  const Results results = run(group, penny_in_block(radius));
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
  MPI_Comm_free(&group);
  ASSERT_EQ(results.k.size(), 1U);
  EXPECT_NEAR(results.k.front().k / (2 * 3 * std::sqrt(radius / pi)), 1, 0.02);
  EXPECT_TRUE(results.accuracy.is_met);
}

TEST(Library, GivesTheLifeOfAModelInCode) {
  const Results results = run(MPI_COMM_SELF, through_crack_by_handbook());
  ASSERT_TRUE(results.life);
  EXPECT_NEAR(results.life->cycles * 5e-13 * std::pow(100 * std::sqrt(pi), 3), 2 * (1 - 0.25), 2e-3);
}

TEST(Library, DoubtsAGrowthLawInOtherUnits) {
  Model model = through_crack_by_handbook();
  EXPECT_TRUE(run(MPI_COMM_SELF, model).warnings.empty());
  EXPECT_THROW(life_under(model, "tension", multi_stage_law({{0, 3}}), {{100, 50, 1}}), InputError);
  model.assessment = life_under(model, "tension", multi_stage_law({{5e-16, 3}}), {{100, 50, 1}});
  EXPECT_NE(run(MPI_COMM_SELF, model).warnings.at(0).find("mm/cycle"), std::string::npos);
}

TEST(Library, NamesThePartOfAModelThatIsWrong) {
  const std::vector<std::pair<std::string, std::function<void(Model&)>>> slips{
      {"model.thickness",
       [](Model& model) {
         model.body.shape = FlatPlate{{0, 100, 100}};
       }},
      {"material: this is missing", [](Model& model) { model.material.reset(); }},
      {"material.poissons_ratio",
       [](Model& model) {
         model.material = Material{206000, 0.5};
       }},
      {"crack.normal",
       [](Model& model) {
         model.cracks.front().plane.normal = {0, 0, 2};
       }},
      {"crack.half_length", [](Model& model) { model.cracks = {CrackFamily::through({-1})}; }},
      {"as many depths",
       [](Model& model) {
         model.cracks = {CrackFamily::ellipse({1, 2}, {3})};
       }},
      {"set it up again", [](Model& model) { model.cracks = {CrackFamily::through({2})}; }},
      {"set it up again", [](Model& model) { model.cracks = {CrackFamily::edge({1})}; }},
      {"set it up again",
       [](Model& model) {
         model.cracks = {CrackFamily::ellipse({1, 2}, {1, 2})};
         model.assessment = life_under(model, "tension", multi_stage_law({{5e-13, 3}}), {{100, 50, 1}});
         model.cracks.front().half_lengths.back() = 4;
       }},
      {"final_size.depth", [](Model& model) { model.assessment->problem.final_size.half_length = 8; }},
      {"assessment.safety_factor", [](Model& model) { model.assessment->safety_factor = 0; }},
      {"assessment.detectable_depth", [](Model& model) { model.assessment->questions.detectable_depth = absent; }},
      {"fracture.toughness",
       [](Model& model) {
         model.assessment->problem.fracture.emplace().strength = {206000, 355, 490, absent};
       }},
      {"needs a value",
       [](Model& model) {
         model.loads.push_back({CrackPressure{}, "tension"});
       }},
      {"beyond the end", [](Model& model) { model.cracks.front().plane.center.z() = 1e5; }},
      {"override of read_model",
       [](Model& model) {
         model.built_in_material = Material{70000, 0.3};
       }},
      {"set it up again", [](Model& model) {
         model.loads.insert(model.loads.begin(), {MembraneLoad{9}, "other"});
       }}};
  for (const auto& [words, slip] : slips) {
    Model model = through_crack_by_handbook();
    slip(model);
    EXPECT_NE(refusal_of(model).find(words), std::string::npos) << words << " in: " << refusal_of(model);
  }
}

TEST(Library, HasTheDefaultsOfACaseFile) {
  const Model read = interpret(MPI_COMM_SELF, parse_case(R"(
      model = { type = "plate", thickness = 6, width = 25, length = 100 }
      material = { youngs_modulus = 206000, poissons_ratio = 0.3 }
      load = { type = "membrane", stress = 1 }
      crack = { shape = "ellipse", depth = 1, half_length = 2 }
      handbook = {})",
                                                         "case"))
                         .model;
  const auto settings = [](const Model& model) {
    const HandbookOptions& handbook = model.handbook;
    return std::tuple{model.accuracy.target,
                      model.accuracy.unknown_limit,
                      model.method,
                      model.ranks_per_front,
                      handbook.is_alone,
                      handbook.weld,
                      handbook.concentration.membrane,
                      handbook.concentration.bending,
                      handbook.misalignment_factor,
                      handbook.axial_misalignment,
                      handbook.side_factor};
  };
  EXPECT_EQ(settings(read), settings(Model()));
  EXPECT_EQ(default_section("assessment").number("safety_factor"),
            through_crack_by_handbook().assessment->safety_factor);
  EXPECT_EQ(read.loads.front().name, Load().name);
  EXPECT_EQ(read.cracks.front().plane.depth_direction, default_crack_plane().depth_direction);
}

}  // namespace
}  // namespace crackfront
