#include "import/cad_text.h"

#include <algorithm>
#include <utility>

namespace crackfront {
namespace {

// Programs forget to double an apostrophe, so as in OpenCASCADE only one before a comma or a bracket ends a string.
std::size_t string_end(const std::string& text, std::size_t open) {
  for (std::size_t at = text.find('\'', open + 1); at != std::string::npos; at = text.find('\'', at + 1)) {
    const std::size_t next = text.find_first_not_of(" \t\r\n", at + 1);
    if (next == std::string::npos || text[next] == ',' || text[next] == ')' || text.compare(next, 2, "/*") == 0)
      return at;
  }
  return text.size();
}

std::string blanked(std::string text, bool with_strings) {
  const auto blank = [&](std::size_t begin, std::size_t end) {
    std::replace_if(
        text.begin() + begin, text.begin() + end, [](char letter) { return letter != '\n'; }, ' ');
  };
  char last = ' ';
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '/' && text.compare(at, 2, "/*") == 0) {
      blank(at, std::min(text.find("*/", at + 2), text.size() - 2) + 2);
    } else if (text[at] == '\'' && (last == '(' || last == ',')) {
      const std::size_t end = string_end(text, at);
      if (with_strings) blank(at + 1, end);
      at = end;
      last = '\'';
    } else if (static_cast<unsigned char>(text[at]) > ' ') {
      last = text[at];
    }
  }
  return text;
}

}  // namespace

std::string without_step_comments(std::string text) { return blanked(std::move(text), false); }

std::string step_code(std::string text) { return blanked(std::move(text), true); }

}  // namespace crackfront
