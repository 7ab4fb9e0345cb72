// The unit in which the screen and the report give K. Result files keep to MPa sqrt(mm).
#pragma once

#include <string>

namespace crackfront {

struct KUnit {
  double size = 1;  // in MPa sqrt(mm)
  std::string name = "MPa*sqrt(mm)";

  std::string typeset() const;       // such as MPa√mm
  std::string text(double k) const;  // a K in MPa sqrt(mm), converted and with this unit
};

}  // namespace crackfront
