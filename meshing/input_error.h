#pragma once

#include <map>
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

// Where a table of the input and each of its keys stand, so that a value can be blamed long after it was read.
struct Source {
  Origin origin;
  std::map<std::string, Origin> keys = {};

  static Source in_code(const std::string& table) { return {{"the model", table}}; }
  bool has(const std::string& key) const { return keys.count(key) > 0; }
  // The key's own line, or the table's if the key was left out.
  Origin of(const std::string& key) const {
    return has(key) ? keys.at(key) : Origin{origin.place, origin.key + (key.empty() ? "" : "." + key)};
  }
  InputError error(const std::string& key, const std::string& message) const { return {of(key), message}; }
};

std::optional<std::string> near_miss(const std::string& wrong, const std::vector<std::string>& names);

// "; did you mean ...?" for a near miss, else the list of all the names.
std::string suggest(const std::string& wrong, const std::vector<std::string>& names);

}  // namespace crackfront
