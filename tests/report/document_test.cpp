#include "report/document.h"

#include <gtest/gtest.h>

#include "casefile/case_model.h"
#include "report/page/report.h"
#include "report/sweep_table.h"

namespace crackfront {
namespace {

bool holds(const std::string& text, const std::string& part) { return text.find(part) != std::string::npos; }

TEST(Document, OneLineShowsAResultOfALifeInAllFourForms) {
  const Model model = interpret(MPI_COMM_SELF, parse_case(R"x(
      model = { type = "plate", thickness = 6, width = 100, length = 200 }
      material = { youngs_modulus = 206000, poissons_ratio = 0.3 }
      load = { type = "membrane", stress = 1 }
      crack = { shape = "ellipse", depth = 1, half_length = 2 }
      growth = { law = "paris", C = 5e-13, m = 3, units = "mm/cycle, MPa*sqrt(mm)" }
      spectrum = { type = "constant", range = 100 }
      handbook = { only = true })x",
                                                          "case"))
                          .model;
  const Structure structure = prepare(MPI_COMM_SELF, model);
  const Results results = run(MPI_COMM_SELF, model);
  Document document = run_document(structure, results, {});
  const auto life = std::find_if(document.parts.begin(), document.parts.end(),
                                 [](const Document& part) { return part.key == "life"; });
  Document& answers = *std::find_if(life->parts.begin(), life->parts.end(),
                                    [](const Document& part) { return holds(part.title, "With K"); });

  answers.add({"ligament", "last ligament"}, quantity(1.234567, "mm"));

  EXPECT_TRUE(holds(as_text(listings_of(document)), "\n  last ligament         1.235 mm\n"));
  EXPECT_EQ(json_of(document).at("life").at("ligament"), 1.234567);
  EXPECT_TRUE(holds(report_html(structure, results, {}, document), "<th>last ligament</th><td>1.235 mm</td>"));
  const Document sweep = sweep_document({"crack.depth", "mm", {{"1", 1, swept_rows(structure, results, document)}}});
  EXPECT_TRUE(holds(sweep.files.at("sweep.csv"), ",warnings,failure,ligament\n"));
  EXPECT_TRUE(holds(sweep.files.at("sweep.csv"), ",1.234567\n"));
  EXPECT_TRUE(holds(as_text(listings_of(sweep)), "ligament\n"));
}

TEST(Document, AValueStaysOutOfTheFormsThatItHasNoNameIn) {
  Document document{"", "Title"};
  document.store("stored", 1);
  document.say("said", "two");
  document.entries.push_back(cell("column", 3));
  Document& beside = document.add_part(Document{"beside"});
  beside.is_comparison = true;
  beside.add({"four", "four"}, quantity(4));
  EXPECT_EQ(json_of(document).dump(), R"({"stored":1,"beside":{"four":4.0}})");
  EXPECT_EQ(as_text(listings_of(document)), "Title\n  said                  two\n");
  ASSERT_EQ(sweep_cells(document).size(), 1U);
  EXPECT_EQ(sweep_cells(document).front().datum.cell(), "3");
}

TEST(Document, AUsersTextStaysTextInATable) {
  Document document;
  document.add_to_csv("t.csv",
                      {{in_column("name"), plain_text("=a,b")}, {{"", "shown"}, quantity(1)}, cell("x", unbounded)});
  EXPECT_EQ(document.files.at("t.csv"), "name,x\n\"'=a,b\",\n");
}

}  // namespace
}  // namespace crackfront
