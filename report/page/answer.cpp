// The top of the report: what was found, how far to trust it, and the warnings.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "growth/ellipse_growth.h"
#include "report/life_words.h"
#include "report/page/html.h"
#include "report/page/report.h"

namespace crackfront::report {
namespace {

using html::Card;

constexpr int most_load_cards = 6;

// Without an exponent from 0.001 to 99,900.
std::string three_digits(double value) { return fmt::format("{:g}", to_three_digits(value)); }

std::string short_duration(double cycles, double cycles_per_year) {
  if (std::isinf(cycles)) return "arrests";
  return std::isnan(cycles_per_year) ? fmt::format("{:.2e} cycles", cycles)
                                     : three_digits(cycles / cycles_per_year) + " years";
}

std::vector<Card> arrest_cards(const Life& life, const std::string& source) {
  const std::string size = size_text(life.final_size);
  if (life.arrests_in_depth_alone) {
    return {{"Remaining life", "the deepest point arrests", "by " + source},
            {"It stops by", size, "a shape that the case sets; the rest of the front may still grow", true}};
  }
  return {{"Remaining life", "the crack arrests", "by " + source}, {"It stops by", size, "under the loads given"}};
}

std::vector<Card> ending_cards(const Life& life, const std::string& source) {
  const bool has_failed = life.end.cause == LifeEnd::failed;
  const Card end{"It ends", words_of(life.end).phrase,
                 size_text(life.final_size) +
                     (life.end.cause == LifeEnd::final_size ? "; a size that the case sets, not a failure" : ""),
                 has_failed};
  if (life.cycles == 0) return {{"Remaining life", "none", "by " + source, true}, end};
  return {
      {"Remaining life", (has_failed ? "more than " : "") + short_duration(life.cycles, life.cycles_per_year),
       std::isnan(life.cycles_per_year) ? "by " + source : fmt::format("{:.3e} cycles, by {}", life.cycles, source)},
      end,
      life.is_solved() && life.error
          ? Card{"Numerical error", "± " + percent_text(life.error->total, 1),
                 "of the life; the scatter of loads and material is not in it", life.has_large_error}
          : Card{"Numerical error", "not estimated", "the error is that of the handbook's formulas"}};
}

// The answers to what the case asks beside the life.
void add_verdicts(const Life& life, std::vector<Card>& cards) {
  if (const std::optional<RequiredLife>& required = life.required) {
    cards.push_back({"Required life", words_of(required->verdict).phrase,
                     short_duration(required->cycles, life.cycles_per_year),
                     required->verdict != RequiredLife::Verdict::reached});
  }
  if (const std::optional<InspectionInterval>& interval = life.inspection) {
    using Verdict = InspectionInterval::Verdict;
    const bool is_limited = interval->verdict == Verdict::limited;
    cards.push_back(
        {"Inspection interval",
         is_limited ? short_duration(interval->cycles, life.cycles_per_year) : words_of(interval->verdict).phrase,
         fmt::format("with a safety factor of {:g}", interval->safety_factor),
         !is_limited && interval->verdict != Verdict::any});
  }
  if (const std::optional<Probability>& failure = life.failure_probability) {
    cards.push_back(
        {"Probability of failure",
         failure->value == 0 ? fmt::format("below {:.2g}", failure->high) : fmt::format("{:.3g}", failure->value),
         fmt::format("in the required life; {:.2g} to {:.2g} at 95 % confidence", failure->low, failure->high)});
  }
}

std::vector<Card> life_cards(const Life& life, const Entry* repair_gain) {
  const std::string source = life.is_solved() ? "K in 3D" : "handbook K";
  std::vector<Card> cards = life.arrests() ? arrest_cards(life, source) : ending_cards(life, source);
  if (life.compared)
    cards.push_back({"By the handbook", short_duration(life.compared->cycles, life.cycles_per_year), "for comparison"});
  add_verdicts(life, cards);
  if (const double gain = repair_gain != nullptr ? repair_gain->datum.number() : absent; !std::isnan(gain))
    cards.push_back({"The repair gives", std::isinf(gain) ? "arrest" : three_digits(gain) + " times",
                     "against the unrepaired life", gain < 1});
  if (!life.checks_fracture) cards.push_back({"Fracture, collapse", "not checked", "they may end the life sooner"});
  return cards;
}

std::string k_text(const Structure& structure, double k) {
  const KUnit& unit = structure.model->k_unit;
  return four_digits(k / unit.size) + " " + unit.typeset();
}

// For each load case, the front at which K is highest.
std::vector<Card> k_cards(const Structure& structure, const std::vector<FrontSummary>& fronts) {
  const auto level = [](const FrontSummary& front) {
    return std::isnan(front.largest_k) ? std::fmax(std::abs(front.handbook_k), std::abs(front.handbook_side_k))
                                       : front.largest_k;
  };
  std::vector<Card> cards;
  for (int load = 0; load < std::min(count(structure.load_names), most_load_cards); ++load) {
    const FrontSummary& highest =
        *std::max_element(fronts.begin(), fronts.end(), [&](const auto& left, const auto& right) {
          return std::pair{left.load == load, level(left)} < std::pair{right.load == load, level(right)};
        });
    cards.push_back(
        {"Largest |K| under " + structure.load_names[load], k_text(structure, level(highest)),
         fmt::format("{}{}, {}", structure.cracks.size() > 1 ? fmt::format("crack {}, ", highest.crack + 1) : "",
                     crack_size_text(highest.depth, highest.half_length),
                     structure.fronts.empty() ? "by the handbook" : "away from free surfaces")});
    if ((std::isnan(highest.k) ? highest.handbook_k : highest.k) < 0)
      cards.back().note += "; K1 is negative, and closes the crack there";
  }
  return cards;
}

Card accuracy_card(const char* label, const AccuracyVerdict& accuracy) {
  return {label, "± " + percent_text(accuracy.error, 2),
          fmt::format("the {:g} % asked for is {}", 100 * accuracy.target, accuracy.is_met ? "met" : "NOT met"),
          !accuracy.is_met};
}

std::vector<Card> hot_spot_cards(const Structure& structure, const HotSpot& spot, const AccuracyVerdict& accuracy) {
  const LinearisedStress& stress = spot.stresses[structure.hot_spot_load];
  return {
      {"Hot spot, mm", place_text(spot.section.plane.center), "under " + structure.load_names[structure.hot_spot_load]},
      {"Membrane plus bending", four_digits(stress.membrane + stress.bending) + " MPa",
       spot.on_notch ? "at a sharp notch, where the surface stress is singular"
                     : four_digits(stress.surface) + " MPa on the surface"},
      accuracy_card("Error in the stress", accuracy)};
}

std::vector<Card> headline_cards(const Structure& structure, const Results& results, const Document& document) {
  if (structure.cracks.empty())
    return results.hot_spot ? hot_spot_cards(structure, *results.hot_spot, results.accuracy) : std::vector<Card>();
  const std::optional<Life>& life = results.life;
  const std::vector<FrontSummary>& fronts = results.k;
  std::vector<Card> cards =
      life ? life_cards(*life, find_column(document.part("repair").entries, "gain")) : k_cards(structure, fronts);
  if (structure.fronts.empty()) return cards;
  const FrontSummary& worst = *std::max_element(
      fronts.begin(), fronts.end(), [](const auto& left, const auto& right) { return left.error < right.error; });
  Card accuracy = accuracy_card("Error in K", results.accuracy);
  if (accuracy.is_alarming) {
    accuracy.note += fmt::format(" on front {} under {}, where K is {}", worst.front + 1,
                                 structure.load_names[worst.load], k_text(structure, worst.largest_k));
  }
  if (!life || life->arrests() || accuracy.is_alarming) cards.push_back(accuracy);
  return cards;
}

}  // namespace

std::string answer(const Structure& structure, const Results& results, const Document& document) {
  std::vector<std::string> warnings = results.warnings;
  if (results.life && results.has_stopped_early())
    warnings.insert(warnings.begin(), "growth stopped early: " + results.life->failure);
  std::string text = html::cards(headline_cards(structure, results, document)) + html::warnings(warnings);
  if (structure.cracks.empty()) text += html::tables(listings_of(document.part("hot_spot")));
  for (const Listing& listing : listings_of(document.part("life"))) {
    if (listing.headings.empty()) text += html::table(listing);  // the longer tables go with the growth
  }
  return text + html::tables(listings_of(document.part("arrest"))) + html::tables(listings_of(document.part("repair")));
}

}  // namespace crackfront::report
