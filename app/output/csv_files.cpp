#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <cmath>

#include "app/output/csv_cells.h"
#include "app/output/run_results.h"

namespace crackfront {
namespace {

std::string flag_names(unsigned flags) {
  std::vector<std::string> names;
  for (const auto& [flag, name] : {std::pair{free_surface, "free-surface"},
                                   {faces_overlap, "faces-overlap"},
                                   {j_mismatch, "j-mismatch"},
                                   {opening_mismatch, "opening-mismatch"},
                                   {accuracy_not_met, "accuracy-not-met"}}) {
    if ((flags & flag) != 0) names.emplace_back(name);
  }
  return fmt::format("{}", fmt::join(names, ";"));
}

double entry(const std::vector<double>& values, std::size_t index) {
  return index < values.size() ? values[index] : absent;
}

}  // namespace

std::string csv_text(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const bool looks_like_formula =
      first != std::string::npos && std::string("=+-@").find(text[first]) != std::string::npos;
  std::string safe = (looks_like_formula ? "'" : "") + text;
  if (safe.find_first_of(",;\"\t\r\n") == std::string::npos) return safe;
  return '"' + boost::replace_all_copy(safe, "\"", "\"\"") + '"';
}

std::string sif_csv(const Study& study, const SifTable& table) {
  std::string text = "crack,front,load,a,c,s,x,y,z,phi_deg,J,K1,K2,K3,error,flag,segment,kink_deg\n";
  for (const SifRow& row : table) {
    const CrackFamily& crack = study.cracks[row.crack];
    const Vector position = (row.position.array().abs() > 1e-12 * row.position.norm()).select(row.position, 0);
    text += fmt::format(
        "{},{},{},{},{},{},{}\n", row.crack + 1, row.front + 1, csv_text(study.load_names[row.load]),
        cells({crack.depths[row.front], crack.half_lengths[row.front], row.arc_length, position.x(), position.y(),
               position.z(), std::round(row.angle * 1e6) / 1e6, row.j, row.k[0], row.k[1], row.k[2], row.error}),
        flag_names(row.flags), row.segment + 1, cells({std::round(100 * kink_angle(row.k)) / 100}));
  }
  return text;
}

std::string hot_spot_csv(const Study& study, const HotSpot& spot) {
  const auto& [center, normal, depth] = spot.section.plane;
  std::string text =
      "load,x,y,z,normal_x,normal_y,normal_z,depth_x,depth_y,depth_z,thickness,membrane,bending,surface,error\n";
  for (int load = 0; load < count(study.load_names); ++load) {
    const LinearisedStress& stress = spot.stresses[load];
    text += fmt::format("{},{}\n", csv_text(study.load_names[load]),
                        cells({center.x(), center.y(), center.z(), normal.x(), normal.y(), normal.z(), depth.x(),
                               depth.y(), depth.z(), spot.section.thickness, stress.membrane, stress.bending,
                               spot.on_notch ? absent : stress.surface, spot.errors[load]}));
  }
  return text;
}

std::string life_csv(const Study& study, const LifeAssessment& life) {
  const CrackFamily& crack = study.cracks[study.life->crack];
  const double per_year = study.life->cycles_per_year.value_or(absent);
  const LifeCurve handbook = life.handbook.value_or(LifeCurve{});
  std::string text = "front,a,c,K,cycles,years,handbook_K,handbook_cycles,handbook_years\n";
  for (std::size_t front = 0; front < life.solved.k.size(); ++front) {
    text +=
        fmt::format("{},{}\n", front + 1,
                    cells({crack.depths[front], crack.half_lengths[front], life.solved.k[front],
                           life.solved.cycles[front], life.solved.cycles[front] / per_year, entry(handbook.k, front),
                           entry(handbook.cycles, front), entry(handbook.cycles, front) / per_year}));
  }
  return text;
}

std::string life_bins_csv(const Study& study, const LifeAssessment& life) {
  const LifeSetup& setup = *study.life;
  const LifeCurve handbook = life.handbook.value_or(LifeCurve{});
  std::string text = "bin,range,share,cycles,handbook_cycles,service_cycles,damage\n";
  for (std::size_t bin = 0; bin < setup.bins.size(); ++bin) {
    const double met =
        setup.bins[bin].share * setup.cycles_per_year.value_or(absent) * setup.service_years.value_or(absent);
    const double own_life = entry(life.solved.bin_cycles, bin);
    text += fmt::format("{},{}\n", bin + 1,
                        cells({setup.bins[bin].range, setup.bins[bin].share, own_life, entry(handbook.bin_cycles, bin),
                               met, met / own_life}));
  }
  return text;
}

}  // namespace crackfront
