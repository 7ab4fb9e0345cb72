// The words and the JSON in which every kind of life is stated.
#pragma once

#include <nlohmann/json.hpp>
#include <nlohmann/json_fwd.hpp>
#include <string>

#include "growth/life.h"

namespace crackfront {

struct EndWords {
  const char* name;
  const char* phrase;
};
EndWords words_of(LifeEnd end);
constexpr EndWords last_front_words{"last-front", "at the last front"};
inline EndWords words_of(const Ending& end) { return end.is_last_front ? last_front_words : words_of(end.cause); }

std::string duration_text(double cycles, double cycles_per_year);  // in years too, unless that is NaN
nlohmann::ordered_json duration_json(double cycles, double cycles_per_year);

// Either size is NaN where the shape has none.
std::string crack_size_text(double depth, double half_length, double back_half_length = 0);

inline std::string size_text(const FlawSize& size) {
  return crack_size_text(size.depth, size.half_length, size.back_half_length);
}

// Of a verdict: its name in summary.json, and its phrase for a reader.
EndWords words_of(RequiredLife::Verdict verdict);
EndWords words_of(InspectionInterval::Verdict verdict);
std::string inspection_interval_text(const InspectionInterval& interval, double cycles_per_year);

}  // namespace crackfront
