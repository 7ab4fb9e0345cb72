#include <gtest/gtest.h>

#include <cmath>

#include "casefile/case.h"
#include "casefile/formula.h"
#include "casefile/sweep_values.h"
#include "import/text_file.h"
#include "postproc/field_files.h"
#include "postproc/vtk_grid.h"
#include "report/listing.h"
#include "report/result_folder.h"

namespace crackfront {
namespace {

const std::string plate = R"(
[model]
type = "plate"
thickness = "0.25 in"
width = 25
length = "0.1 m"
[material]
youngs_modulus = "206 GPa"
poissons_ratio = 0.3
[[crack]]
shape = "ellipse"
depth = [1, "2 mm"]
half_length = 6
[[support]]
on = ["x-min", { z = "-5 cm" }]
fix = ["x"]
[[load]]
name = "a \"quoted\" \\ 균열"
type = "traction"
on = { z = 50 }
vector = ["1 ksi", "2*x + y", 0.1]
[[load]]
name = "residual"
type = "crack-pressure"
table = [[0, 1], ["1 cm", "2 GPa"]]
)";

TEST(Units, ConvertToMillimetresAndMegapascals) {
  EXPECT_DOUBLE_EQ(*parse_quantity(" 0.25in ", Dimension::length), 6.35);
  EXPECT_NEAR(*parse_quantity("1 ksi", Dimension::stress), 6.894757, 1e-6);
  EXPECT_DOUBLE_EQ(*parse_quantity("2 kgf/mm²", Dimension::stress), 19.6133);
  EXPECT_FALSE(parse_quantity("2*x", Dimension::stress));
  EXPECT_THROW(parse_quantity("3 MPa", Dimension::length), std::invalid_argument);
  EXPECT_THROW(parse_quantity("3 mPa", Dimension::stress), std::invalid_argument);
}

TEST(Units, OfGrowthNameBothRateAndK) {
  EXPECT_DOUBLE_EQ(parse_growth_units("m/cycle, MPa*sqrt(m)").rate, 1000);
  EXPECT_DOUBLE_EQ(parse_growth_units("mm/cycle, MPa√m").k, std::sqrt(1000));
  EXPECT_NEAR(parse_growth_units("in/cycle, ksi*sqrt(in)").k, 34.7485, 1e-4);
  EXPECT_DOUBLE_EQ(parse_growth_units("mm/cycle, N/mm^1.5").k, 1);
  for (const char* bad : {"mm/cycle", "MPa*sqrt(m)", "mm/cycle, MPa", "SI"})
    EXPECT_THROW(parse_growth_units(bad), std::invalid_argument);
}

TEST(TextFile, ReadsTheSameHoweverItWasSaved) {
  using namespace std::string_literals;
  for (const std::string& saved : {"\xEF\xBB\xBFm=1\r\n"s, "m=1\r"s, "\xFF\xFEm\0=\0\x31\0\r\0\n\0"s,
                                   "\xFE\xFF\0m\0=\0\x31\0\n"s, "m\0=\0\x31\0\n\0"s}) {
    EXPECT_EQ(decode_text(saved), "m=1\n");
  }
  EXPECT_EQ(parse_case(decode_text("# 45\xB0 fillet\n" + plate), "case").one("model").number("width"), 25);
}

TEST(Formula, EvaluatesAndRefusesMistakes) {
  EXPECT_DOUBLE_EQ(Formula("2*x - y^2 + cos(pi*z)", {})(Vector(1, 3, 1)), -8);
  for (const char* bad : {"1,5", "2*w", "y = 3", "y = 0 ? 100 : 0", "(x"}) EXPECT_THROW(Formula(bad, {}), InputError);
  EXPECT_EQ(Formula("(x == 1) + (y <= 3) + (y >= 4) + (z != 0)", {})(Vector(1, 3, 1)), 3);
  EXPECT_THROW(Formula("sqrt(x)", {})(Vector(-1, 0, 0)), InputError);
}

TEST(Case, ConvertsUnitsAndResolvesToTheSameCase) {
  const Case input = parse_case(plate, "case");
  EXPECT_DOUBLE_EQ(input.one("model").number("thickness"), 6.35);
  EXPECT_EQ(input.one("material").number("youngs_modulus"), 206000);
  EXPECT_EQ(input.all("load")[1].at("table").numbers, (std::vector<double>{0, 1, 10, 2000}));
  const Case again = parse_case(resolved_toml(input), "resolved");
  for (const auto& [table, sections] : input.sections) {
    for (std::size_t i = 0; i < sections.size(); ++i) {
      for (const auto& [key, value] : sections[i].values) {
        const Value& other = again.all(table).at(i).at(key);
        EXPECT_TRUE(other.given) << key;
        EXPECT_EQ(other.texts, value.texts) << key;
        EXPECT_EQ(testing::PrintToString(other.numbers), testing::PrintToString(value.numbers)) << key;
      }
    }
  }
}

TEST(Case, TakesOverridesByPathNumberAndName) {
  const Case input = parse_case(
      plate, "case",
      {"model.width=2 in", "crack.depth=[3]", "load.residual.crack=1", "load.1.name=pull", "solver.accuracy=fine"});
  EXPECT_DOUBLE_EQ(input.one("model").number("width"), 50.8);
  EXPECT_EQ(input.one("crack").at("depth").numbers, std::vector<double>{3});
  EXPECT_EQ(input.all("load")[1].number("crack"), 1);
  EXPECT_EQ(input.all("load")[0].text("name"), "pull");
  EXPECT_EQ(input.one("solver").text("accuracy"), "fine");
  for (const char* bad : {"load.name=x", "width=3", "model.wdth=3", "crack.2.depth=1", "model.1.width=3"})
    EXPECT_THROW(parse_case(plate, "case", {bad}), InputError);
}

TEST(Case, SuggestsTheKeyThatWasMeant) {
  const std::vector<std::pair<std::string, std::string>> slips{
      {"crack.dpeth=1", "did you mean \"depth\""},
      {"crack.half-length=1", "did you mean \"half_length\""},
      {"material.poisson=0.3", "did you mean \"poissons_ratio\""},
      {"model.thickness_mm=6", "did you mean \"thickness\""},
      {"model.accuracy=fine", "it belongs in [solver]"},
      {"modle.width=1", "did you mean \"model\""},
      {"model.colour=red", "use one of: type, thickness"}};
  for (const auto& [assignment, advice] : slips) {
    try {
      parse_case(plate, "case", {assignment});
      ADD_FAILURE() << assignment;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(advice), std::string::npos) << error.what();
    }
  }
}

TEST(Sweep, SplitsAtOuterCommasAlone) {
  using Values = std::vector<std::string>;
  EXPECT_EQ(parse_sweep("a.b=1, 2 in ,3").values, (Values{"1", "2 in", "3"}));
  EXPECT_EQ(parse_sweep("a.b=[1, 2]").values, (Values{"1", "2"}));
  EXPECT_EQ(parse_sweep("a.b=[[1, 2], [3]]").values, (Values{"[1, 2]", "[3]"}));
  EXPECT_EQ(parse_sweep("a.b=[1, 2],{ z = 5 }").values, (Values{"[1, 2]", "{ z = 5 }"}));
  EXPECT_EQ(parse_sweep(R"(a.b="x\",]",max(x, 0),it's,'c,d')").values,
            (Values{R"("x\",]")", "max(x, 0)", "it's", "'c,d'"}));
}

TEST(ResultFolder, KeepsEarlierResultsWhenAMoveFails) {
  namespace fs = std::filesystem;
  std::string folder = testing::TempDir() + "results-XXXXXX";
  ASSERT_NE(mkdtemp(folder.data()), nullptr);
  write_text_file(fs::path(folder) / "first.csv", "earlier");
  {
    ResultFolder results(MPI_COMM_SELF, folder, {"first.csv", "new.csv", "absent/last.csv"});
    fs::create_directory(results.staging() / "absent");
    for (const char* name : {"first.csv", "new.csv", "absent/last.csv"})
      write_text_file(results.staging() / name, "later");
    EXPECT_ANY_THROW(results.commit());
  }
  EXPECT_EQ(read_file(fs::path(folder) / "first.csv", 100), "earlier");
  EXPECT_EQ(fs::remove_all(folder), 2U);
}

TEST(UsersText, StaysText) {
  EXPECT_EQ(csv_text("tension"), "tension");
  EXPECT_EQ(csv_text("a, \"b\""), "\"a, \"\"b\"\"\"");
  EXPECT_EQ(csv_text("=1+1"), "'=1+1");
  EXPECT_EQ(csv_text("\t@a\nb"), "\"'\t@a\nb\"");
  EXPECT_EQ(array_suffixes({"first", "<a>", "\"a&"}), (std::vector<std::string>{"", "__a_", "__a__3"}));
}

}  // namespace
}  // namespace crackfront
