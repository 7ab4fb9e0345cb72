#include "app/output/headline.h"

#include <nlohmann/json.hpp>

#include "app/study/handbook_input.h"

namespace crackfront {
namespace {

using Json = nlohmann::ordered_json;

double number_at(const Json& json, const std::string& path) {
  const Json::json_pointer pointer(path);
  return json.contains(pointer) && json.at(pointer).is_number() ? json.at(pointer).get<double>() : absent;
}

double growing_size_at(const Json& json, const std::string& path) {
  const double depth = number_at(json, path + "/a");
  return std::isnan(depth) ? number_at(json, path + "/c") : depth;
}

}  // namespace

std::optional<LifeHeadline> life_headline(const Study& study, const RunResults& results) {
  const Json life = life_json(study, results);
  if (life.is_null()) return std::nullopt;
  return LifeHeadline{number_at(life, "/cycles"),
                      number_at(life, "/cycles_per_year"),
                      life.at("source") == "3d" ? number_at(life, "/error") : absent,
                      life.at("end").get<std::string>(),
                      number_at(life, "/final_size/a"),
                      number_at(life, "/final_size/c"),
                      number_at(life, "/final_size/c_back"),
                      number_at(life, "/handbook/cycles"),
                      number_at(life, "/inspection_interval/cycles"),
                      growing_size_at(life, "/critical_size"),
                      growing_size_at(life, "/tolerable_flaw"),
                      number_at(life, "/scatter/probability"),
                      number_at(life, "/scatter/low"),
                      number_at(life, "/scatter/high")};
}

RemedyHeadline remedy_headline(const Study& study, const RunResults& results) {
  Json json = Json::object();
  for (const auto& [name, findings] : results.findings) json[name] = Json::parse(findings.json);
  const bool is_solved = !is_handbook_only(study.input);
  const std::string suffix = is_solved ? "_3d" : "";
  return {number_at(json, is_solved ? "/repair/life/gain" : "/repair/handbook_life/gain"),
          number_at(json, "/repair/design/value"), number_at(json, "/arrest/ratios/0/load_range" + suffix),
          number_at(json, "/arrest/ratios/0/least_thickness_ratio" + suffix)};
}

std::vector<FrontHeadline> front_headlines(const Study& study, const RunResults& results) {
  std::vector<FrontHeadline> headlines;
  for (int crack = 0; crack < count(study.cracks); ++crack) {
    const CrackFamily& family = study.cracks[crack];
    for (int load = 0; load < count(study.load_names); ++load) {
      const std::optional<HandbookCase> joint = match_handbook(study, crack, {load}).joint;
      const bool is_embedded = joint && joint->section.kind == FlawKind::embedded;
      for (int front = 0; front < count(family.depths); ++front) {
        FrontHeadline& headline =
            headlines.emplace_back(FrontHeadline{crack, front, load, family.depths[front], family.half_lengths[front]});
        if (joint) {
          const FrontK k = handbook_source(*joint).k(size_of_front(family, front));
          headline.handbook_k = k[0][0];
          headline.handbook_side_k = family.shape == "ellipse" ? k[1][0] : absent;
          if (is_embedded && 2 * joint->center_depth <= joint->section.thickness) headline.handbook_angle = 270;
        }
        const SifTable rows = rows_of(results.table, front, load, crack);
        if (rows.empty()) continue;
        const SifRow point = growth_point(rows, family);
        headline.k = point.k[0];
        // Under a uniform stress the two tips differ by less than their error, and either may be the larger.
        headline.is_at_other_tip = is_embedded && std::abs(row_at_angle(rows, headline.handbook_angle).k[0] -
                                                           headline.k) > 2 * largest_error(rows) * largest_k(rows);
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
