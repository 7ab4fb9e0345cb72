#include "import/cad_contents.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "meshing/containers.h"
#include "meshing/elements/element_mesh.h"

namespace crackfront {

std::string extent_text(const Box& extent) {
  // The boxes of CAD shapes are wider than the shapes by their tolerance.
  const double step = std::pow(10, std::floor(std::log10(std::max(extent.diagonal().norm(), 1e-6))) - 3);
  const auto tidy = [&](double value) { return std::round(value / step) * step + 0.0; };
  const auto range = [&](int axis) {
    return fmt::format("{} {:.8g} to {:.8g}", "xyz"[axis], tidy(extent.min()[axis]), tidy(extent.max()[axis]));
  };
  return fmt::format("{}, {}, {} mm", range(0), range(1), range(2));
}

std::string sheets_text(const std::vector<Sheet>& sheets) {
  const auto text = [](const Sheet& sheet) {
    return fmt::format("{} of {:.6g} mm² at {}", sheet.name, sheet.area, extent_text(sheet.extent));
  };
  return short_list(transformed(sheets, text), 6, "; ");
}

std::string dropped_sheets_warning(const std::vector<Sheet>& sheets) {
  return fmt::format(
      "surfaces that bound no solid are dropped, as sheets and shells cannot be solved: {}. If they carry load, give "
      "them their thickness in the CAD program",
      sheets_text(sheets));
}

}  // namespace crackfront
