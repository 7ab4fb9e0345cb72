#include "growth/k_unit.h"

#include <fmt/format.h>

namespace crackfront {

std::string KUnit::typeset() const {
  const std::string root = "*sqrt(";
  const std::size_t at = name.find(root);
  if (at == std::string::npos || name.back() != ')') return name;
  return name.substr(0, at) + "√" + name.substr(at + root.size(), name.size() - at - root.size() - 1);
}

std::string KUnit::text(double k) const { return fmt::format("{:.4g} {}", k / size, name); }

}  // namespace crackfront
