#include "report/life_words.h"

#include <fmt/format.h>

#include <cmath>
#include <map>

namespace crackfront {
namespace {

const std::map<LifeEnd, EndWords>& end_words() {
  static const std::map<LifeEnd, EndWords> words{
      {LifeEnd::final_size, {"final-size", "at the final size"}},
      {LifeEnd::penetration, {"penetration", "by penetration"}},
      {LifeEnd::edge, {"edge", "at the edge of the body"}},
      {LifeEnd::fracture, {"fracture", "by fracture"}},
      {LifeEnd::collapse, {"collapse", "by plastic collapse"}},
      {LifeEnd::instability, {"instability", "at the growth law's toughness"}},
      {LifeEnd::arrest, {"arrest", "in arrest"}},
      {LifeEnd::severed, {"severed", "by severing the member"}},
      {LifeEnd::failed, {"failed", "early, as a step failed"}}};
  return words;
}

}  // namespace

EndWords words_of(LifeEnd end) { return end_words().at(end); }

std::string duration_text(double cycles, double cycles_per_year) {
  if (std::isinf(cycles)) return "ever";
  return fmt::format("{:.3e} cycles{}", cycles,
                     std::isnan(cycles_per_year) ? "" : fmt::format(" = {:.3g} years", cycles / cycles_per_year));
}

nlohmann::ordered_json duration_json(double cycles, double cycles_per_year) {
  return {{"cycles", cycles}, {"years", cycles / cycles_per_year}};
}

std::string crack_size_text(double depth, double half_length, double back_half_length) {
  if (std::isnan(depth) || std::isnan(half_length))
    return fmt::format("{} = {:.3g} mm", std::isnan(depth) ? "c" : "a", std::fmax(depth, half_length));
  return fmt::format("a = {:.3g}, c = {:.3g} mm{}", depth, half_length,
                     back_half_length > 0 ? fmt::format(" ({:.3g} mm on the back face)", back_half_length) : "");
}

EndWords words_of(RequiredLife::Verdict verdict) {
  if (verdict == RequiredLife::Verdict::within_error) return {"within-error", "within the error"};
  return verdict == RequiredLife::Verdict::reached ? EndWords{"reached", "reached"}
                                                   : EndWords{"not-reached", "NOT reached"};
}

EndWords words_of(InspectionInterval::Verdict verdict) {
  using Verdict = InspectionInterval::Verdict;
  const std::map<Verdict, EndWords> words{{Verdict::limited, {"limited", ""}},
                                          {Verdict::any, {"any", "any"}},
                                          {Verdict::none_is_safe, {"none-is-safe", "none is safe"}},
                                          {Verdict::unknown, {"unknown", "unknown"}}};
  return words.at(verdict);
}

std::string inspection_interval_text(const InspectionInterval& interval, double cycles_per_year) {
  using Verdict = InspectionInterval::Verdict;
  if (interval.verdict == Verdict::none_is_safe) return "none is safe: the life ends before the crack can be found";
  if (interval.verdict == Verdict::any) return "any: a crack that can be missed arrests";
  if (interval.verdict == Verdict::unknown)
    return "unknown: this crack arrests, but one of the size that can be missed may not; start from that size";
  return fmt::format("{}, with a safety factor of {:g}", duration_text(interval.cycles, cycles_per_year),
                     interval.safety_factor);
}

}  // namespace crackfront
