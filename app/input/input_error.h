#pragma once

#include <optional>
#include <string>
#include <vector>

#include "meshing/model_error.h"

namespace crackfront {

// Where in the input something stands: "case.toml:12", or the command-line option that set it, and its key.
struct Origin {
  std::string place;
  std::string key;
};

// Bad input, with its place in the message. The command exits with status 2.
class InputError : public ModelError {
 public:
  InputError(const Origin& origin, const std::string& message)
      : ModelError(Subject::named_in_message, 0, "",
                   origin.place + ": " + (origin.key.empty() ? "" : origin.key + ": ") + message) {}
};

std::optional<std::string> near_miss(const std::string& wrong, const std::vector<std::string>& names);

// "; did you mean ...?" for a near miss, else the list of all the names.
std::string suggest(const std::string& wrong, const std::vector<std::string>& names);

}  // namespace crackfront
