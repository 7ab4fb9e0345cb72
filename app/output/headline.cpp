#include "app/output/headline.h"

#include <nlohmann/json.hpp>

#include "app/study/handbook_input.h"

namespace crackfront {
namespace {

using Json = nlohmann::ordered_json;

double number_at(const Json& json, const char* path) {
  const Json::json_pointer pointer(path);
  return json.contains(pointer) && json.at(pointer).is_number() ? json.at(pointer).get<double>() : absent;
}

double repair_gain(const RunResults& results, bool is_solved) {
  const auto repair = results.findings.find("repair");
  if (repair == results.findings.end()) return absent;
  return number_at(Json::parse(repair->second.json), is_solved ? "/life/gain" : "/handbook_life/gain");
}

}  // namespace

std::optional<LifeHeadline> life_headline(const Study& study, const RunResults& results) {
  const Json life = life_json(study, results);
  if (life.is_null()) return std::nullopt;
  const bool is_solved = life.at("source") == "3d";
  return LifeHeadline{number_at(life, "/cycles"),
                      number_at(life, "/cycles_per_year"),
                      is_solved ? number_at(life, "/error") : absent,
                      life.at("end").get<std::string>(),
                      number_at(life, "/final_size/a"),
                      number_at(life, "/final_size/c"),
                      number_at(life, "/handbook/cycles"),
                      repair_gain(results, is_solved),
                      number_at(life, "/scatter/probability")};
}

std::vector<FrontHeadline> front_headlines(const Study& study, const RunResults& results) {
  std::vector<FrontHeadline> headlines;
  for (int crack = 0; crack < count(study.cracks); ++crack) {
    const CrackFamily& family = study.cracks[crack];
    for (int load = 0; load < count(study.load_names); ++load) {
      const std::optional<HandbookCase> joint = match_handbook(study, crack, {load}).joint;
      for (int front = 0; front < count(family.depths); ++front) {
        FrontHeadline& headline =
            headlines.emplace_back(FrontHeadline{crack, front, load, family.depths[front], family.half_lengths[front]});
        if (joint) {
          const FrontK k = handbook_source(*joint).k(size_of_front(family, front));
          headline.handbook_k = k[0][0];
          headline.handbook_side_k = family.shape == "ellipse" ? k[1][0] : absent;
        }
        const SifTable rows = rows_of(results.table, front, load, crack);
        if (rows.empty()) continue;
        headline.k = growth_point(rows, family).k[0];
        headline.largest_k = largest_k(rows);
        headline.error = largest_error(rows);
      }
    }
  }
  return headlines;
}

int initial_front(const Study& study) {
  if (!study.assessment || study.assessment->natural) return 0;
  const CrackFamily& crack = study.cracks[study.assessment->crack];
  const CrackSize initial = study.assessment->questions.initial;
  for (int front = 0; front < count(crack.depths); ++front) {
    const CrackSize size = size_of_front(crack, front);
    if (size.depth == initial.depth && !(std::abs(size.half_length - initial.half_length) > 0)) return front;
  }
  return 0;
}

}  // namespace crackfront
