#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/output/growth_report.h"
#include "app/output/run_results.h"

namespace crackfront {
namespace {

// To four digits of the largest value, which is about what the error allows.
std::string digits_of(double value, double largest) {
  const int decimals = std::clamp(3 - static_cast<int>(std::floor(std::log10(std::max(largest, 1e-9)))), 0, 7);
  return fmt::format("{:.{}f}", std::abs(value) < std::pow(0.1, decimals) / 2 ? 0 : value, decimals);
}

std::string size_text(double size) { return std::isnan(size) ? "-" : fmt::format("{:.4g}", size); }

std::size_t longest_load_name(const Study& study) {
  std::size_t width = 4;
  for (const std::string& name : study.load_names) width = std::max(width, name.size());
  return width;
}

std::string hot_spot_table(const Study& study, const HotSpot& spot) {
  const auto list = [](const Vector& vector) {
    return fmt::format("[{:.6g}, {:.6g}, {:.6g}]", vector.x(), vector.y(), vector.z());
  };
  const CrackPlane& plane = spot.section.plane;
  std::string text = fmt::format(
      "Hot spot of the uncracked body under \"{}\"{}\n  center = {}\n  normal = {}\n  depth_direction = {}\nStress "
      "along the normal in MPa, linearised through {:.4g} mm\n",
      study.load_names[study.hot_spot_load], spot.on_notch ? ", on a sharp notch" : "", list(plane.center),
      list(plane.normal), list(plane.depth_direction), spot.section.thickness);
  const char* const layout = "  {:<{}} {:>10} {:>10} {:>10} {:>10} {:>8}\n";
  text += fmt::format(layout, "load", longest_load_name(study), "membrane", "bending", "their sum", "surface", "error");
  for (int load = 0; load < count(study.load_names); ++load) {
    const LinearisedStress& stress = spot.stresses[load];
    const double largest = std::max(std::abs(stress.membrane), std::abs(stress.bending));
    text += fmt::format(layout, study.load_names[load], longest_load_name(study), digits_of(stress.membrane, largest),
                        digits_of(stress.bending, largest), digits_of(stress.membrane + stress.bending, largest),
                        spot.on_notch ? "singular" : digits_of(stress.surface, largest),
                        fmt::format("{:.2f} %", 100 * spot.errors[load]));
  }
  return text + (study.cracks.empty() ? "" : "\n");
}

std::string k_table(const Study& study, const RunResults& results) {
  if (study.fronts.empty()) return "";
  const std::size_t name_width = longest_load_name(study);
  const char* const layout = "{:>5} {:>5}  {:<{}} {:>7} {:>7} {:>9} {:>9} {:>9} {:>9} {:>8}\n";
  std::string text =
      "K in MPa*sqrt(mm) at the deepest point (on other fronts than an ellipse, where K1 is largest); sizes in mm\n";
  text += fmt::format(layout, "crack", "front", "load", name_width, "a", "c", "K1", "K2", "K3", "largest K", "error");
  for (int crack = 0; crack < count(study.cracks); ++crack) {
    const CrackFamily& family = study.cracks[crack];
    for (int load = 0; load < count(study.load_names); ++load) {
      for (int front = 0; front < count(results.fronts); ++front) {
        const SifTable rows = rows_of(results.table, front, load, crack);
        const Vector k = growth_point(rows, family).k;
        const auto digits = [&](double value) { return digits_of(value, largest_k(rows)); };
        text += fmt::format(layout, crack + 1, front + 1, study.load_names[load], name_width,
                            size_text(family.depths[front]), size_text(family.half_lengths[front]), digits(k[0]),
                            digits(k[1]), digits(k[2]), digits(largest_k(rows)),
                            fmt::format("{:.2f} %", 100 * largest_error(rows)));
      }
    }
  }
  return text;
}

std::string bin_table(const LifeSetup& setup, const LifeAssessment& life) {
  if (setup.bins.size() < 2 || life.solved.bin_cycles.empty()) return "";
  const double service_cycles = setup.cycles_per_year.value_or(0) * setup.service_years.value_or(0);
  std::string text =
      "\nEach bin's own life in cycles, with K/sqrt(a) held over each step (damage adds; these lives do not)\n";
  text += fmt::format("{:>9} {:>7} {:>10}{}{}\n", "range", "share", "3D", life.handbook ? "   handbook" : "",
                      service_cycles > 0 ? fmt::format("  damage in {:g} years", *setup.service_years) : "");
  for (std::size_t bin = 0; bin < setup.bins.size(); ++bin) {
    text += fmt::format("{:>9.4g} {:>7.3f} {:>10.2e}", setup.bins[bin].range, setup.bins[bin].share,
                        life.solved.bin_cycles[bin]);
    if (life.handbook) text += fmt::format(" {:>10.2e}", life.handbook->bin_cycles[bin]);
    if (service_cycles > 0)
      text += fmt::format("  {:.3f}", service_cycles * setup.bins[bin].share / life.solved.bin_cycles[bin]);
    text += "\n";
  }
  return text;
}

std::string life_lines(const Study& study, const LifeAssessment& life) {
  const LifeSetup& setup = *study.life;
  const std::vector<double>& sizes = study.cracks[setup.crack].growing_sizes();
  const auto duration = [&](double cycles) {
    return fmt::format("{:.3e} cycles{}", cycles,
                       setup.cycles_per_year ? fmt::format(" = {:.3g} years", cycles / *setup.cycles_per_year) : "");
  };
  std::string text =
      fmt::format("\nRemaining life from {:g} to {:g} mm, over the whole spectrum\n", sizes.front(), sizes.back());
  if (life.arrest_before_front) {
    text += fmt::format("  {:<17} arrests by {:g} mm, where K reaches zero\n", "3D", sizes[*life.arrest_before_front]);
  } else {
    text +=
        fmt::format("  {:<17} {}, numerical error {:.1f} %\n", "3D", duration(life.solved.life()), 100 * life.error());
  }
  if (life.handbook) text += fmt::format("  {:<17} {}\n", life.handbook_name, duration(life.handbook->life()));
  return text;
}

}  // namespace

std::string screen_report(const Study& study, const RunResults& results) {
  std::string text = study.hot_spot ? hot_spot_table(study, *study.hot_spot) : "";
  if (study.assessment && results.grown) return text + growth_text(study, *study.assessment, *results.grown);
  text += k_table(study, results);
  if (study.life && results.life) text += bin_table(*study.life, *results.life) + life_lines(study, *results.life);
  if (study.assessment && results.assessed) return text + assessment_text(study, *study.assessment, *results.assessed);
  return text + (results.handbook ? (text.empty() ? "" : "\n") + results.handbook->text : "");
}

}  // namespace crackfront
