#include "analysis/remedies/patch_stresses.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "postproc/line_stresses.h"
#include "solver/reference_rules.h"

namespace crackfront {

namespace {

using Readings = std::vector<LinearisedStress>;

// Gathers lines through sheets, each with what to make of its stress once that is solved.
class Gauges {
 public:
  // `quadrants` are the signs of x and z at which welds are read.
  Gauges(bool is_half, std::vector<std::array<double, 2>> quadrants)
      : is_half_(is_half), quadrants_(std::move(quadrants)) {}

  // The mean over a sheet's width.
  void across(const Box& sheet, double z, int points, double& membrane, double* bending) {
    for (const auto& [point, weight] : gauss_rule(points)) {
      for (const double side : {1.0, -1.0}) {
        if (is_half_ && side < 0) continue;
        const int line = add(sheet, side * point[1] * sheet.max().x(), z, false, sheet.sizes().x() / 8);
        steps_.emplace_back([=, &membrane, share = is_half_ ? weight : weight / 2](const Readings& readings) {
          membrane += share * readings[line].membrane;
          if (bending != nullptr) *bending += share * readings[line].bending;
        });
      }
    }
  }

  // At a weld at `z`, read over the distance `reach` from it, which has the sign of the side to read on.
  void at_weld(const Box& sheet, double weld_width, double z, double reach, bool on_high_face, double& stress) {
    for (const auto& [side, end] : quadrants_)
      at_weld_end(sheet, side * weld_width, end * z, end * reach, on_high_face, stress);
  }

  void at_weld_end(const Box& sheet, double weld_width, double z, double reach, bool on_high_face, double& stress) {
    for (const double x : {0.05 * weld_width, 0.4 * weld_width}) {
      const double size = std::min(std::abs(reach), sheet.sizes().y()) / 2;
      const int near = add(sheet, x, z + 0.4 * reach, on_high_face, size);
      const int far = add(sheet, x, z + reach, on_high_face, size);
      steps_.emplace_back([=, &stress](const Readings& readings) {
        const auto surface = [&](int line) { return readings[line].membrane + readings[line].bending; };
        const double here = (5 * surface(near) - 2 * surface(far)) / 3;
        if (!(std::abs(stress) > std::abs(here))) stress = here;
      });
    }
  }

  const std::vector<StressLine>& lines() const { return lines_; }
  void read(const Readings& readings) const {
    for (const auto& step : steps_) step(readings);
  }

 private:
  int add(const Box& sheet, double x, double z, bool from_high_face, double cell_size) {
    const CrackPlane plane{{x, from_high_face ? sheet.max().y() : sheet.min().y(), z},
                           Vector::UnitZ(),
                           {0, from_high_face ? -1.0 : 1.0, 0}};
    lines_.push_back({{plane, sheet.sizes().y()}, cell_size});
    return count(lines_) - 1;
  }

  bool is_half_;
  std::vector<std::array<double, 2>> quadrants_;
  std::vector<StressLine> lines_;
  std::vector<std::function<void(const Readings&)>> steps_;
};

}  // namespace

PatchStresses solve_patch_stresses(MPI_Comm communicator, const Structure& structure, int front, int load) {
  const Model& model = *structure.model;
  const RepairedPlate& body = std::get<RepairedBody>(model.body.shape).parts;
  const Plate& plate = body.plate;
  const Box sheet = plate.centered_box();
  double section = sheet.max().z();
  for (int index = 0; index < count(body.patches); ++index)
    section = std::min(section, body.free_span(index).max().z());
  section *= 0.6;

  PatchStresses result;
  result.patches.assign(body.patches.size(), {0, 0, 0, std::nan("")});
  const bool is_centred = structure.cracks.size() == 1 && structure.cracks.front().has_default_place() &&
                          model.cracks.front().shape != "spline";
  const bool is_pulled = std::all_of(model.loads.begin(), model.loads.end(), [](const Load& one) {
    return one.as<MembraneLoad>() != nullptr || one.as<BendingLoad>() != nullptr;
  });
  std::vector<std::array<double, 2>> quadrants{{1, 1}};
  if (!is_centred || !is_pulled) quadrants.push_back({1, -1});
  if (quadrants.size() > 1 && !structure.symmetric) quadrants.insert(quadrants.end(), {{-1, 1}, {-1, -1}});
  Gauges gauges(structure.symmetric, quadrants);
  gauges.across(sheet, section, 6, result.plate_membrane, &result.plate_bending);
  for (int index = 0; index < count(body.patches); ++index) {
    const Patch& patch = body.patches[index];
    const Box span = body.free_span(index);
    PatchStress& stress = result.patches[index];
    gauges.across(span, section, 3, stress.membrane, nullptr);
    for (const bool on_high_face : {false, true})
      gauges.at_weld(span, patch.width, span.max().z(), -patch.thickness, on_high_face, stress.in_patch_at_weld);
    const Box host = body.beneath(index) < 0 ? sheet : body.free_span(body.beneath(index));
    const double toe = span.max().z() + patch.weld_length;
    if (patch.length > 0 && toe < host.max().z())
      gauges.at_weld(host, patch.width, toe, std::min(host.sizes().y(), 0.8 * (host.max().z() - toe)),
                     patch.on_back_face, stress.beneath_at_toe);
  }

  Readings readings;
  for (const auto& of_line : stresses_on_lines(communicator, structure.base, structure.fronts[front], structure.problem,
                                               structure.accuracy, gauges.lines()))
    readings.push_back(of_line[load]);
  gauges.read(readings);
  double force = result.plate_membrane * plate.width * plate.thickness;
  for (int index = 0; index < count(body.patches); ++index)
    force += result.patches[index].share =
        result.patches[index].membrane * body.patches[index].width * body.patches[index].thickness;
  for (PatchStress& stress : result.patches) stress.share /= force;
  return result;
}

}  // namespace crackfront
