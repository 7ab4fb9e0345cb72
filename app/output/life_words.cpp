#include "app/output/life_words.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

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

std::string phrase_of_end(const std::string& name) {
  for (const auto& [end, words] : end_words()) {
    if (name == words.name) return words.phrase;
  }
  return last_front_words.phrase;
}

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

std::string inspection_interval_text(double cycles, double cycles_per_year, double safety_factor) {
  if (cycles == 0) return "none is safe: the life ends before the crack can be found";
  if (std::isinf(cycles)) return "any: a crack that can be missed arrests";
  if (std::isnan(cycles))
    return "unknown: this crack arrests, but one of the size that can be missed may not; start from that size";
  return fmt::format("{}, with a safety factor of {:g}", duration_text(cycles, cycles_per_year), safety_factor);
}

}  // namespace crackfront
