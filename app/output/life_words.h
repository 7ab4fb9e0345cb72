// The words and the JSON in which every kind of life is stated.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>

#include "fatigue/crack_growth.h"

namespace crackfront {

struct EndWords {
  const char* name;
  const char* phrase;
};
EndWords words_of(LifeEnd end);
constexpr EndWords last_front_words{"last-front", "at the last front"};
std::string phrase_of_end(const std::string& name);

std::string duration_text(double cycles, double cycles_per_year);  // in years too, unless that is NaN
nlohmann::ordered_json duration_json(double cycles, double cycles_per_year);

// Either size is NaN where the shape has none.
std::string crack_size_text(double depth, double half_length, double back_half_length = 0);

// The cycles are NaN if the crack arrests short of the size that can be missed.
std::string inspection_interval_text(double cycles, double cycles_per_year, double safety_factor);

}  // namespace crackfront
