#include "casefile/tables/model_tables.h"

#include <fmt/format.h>

#include <algorithm>

#include "casefile/data/data_table.h"
#include "meshing/outline/curve_fitting.h"

namespace crackfront {

namespace {

constexpr int most_points = 5000;
constexpr int most_spans = 300;

struct DrawnPoints {
  Polyline points;
  std::vector<std::string> warnings;
  std::string account;
};

DrawnPoints read_points_file(const Section& crack, const CrackPlane& plane) {
  const Quantity length = Quantity::of({"length", "c", "x"}, Dimension::length);
  const Quantity depth = Quantity::of({"depth", "a", "y"}, Dimension::length);
  const Quantity z = Quantity::of({"z"}, Dimension::length);
  const DataTable table(table_source(crack), {length, depth, z});
  const bool is_bare = std::all_of(table.headings().begin(), table.headings().end(),
                                   [](const std::string& heading) { return heading.find_first_of("([") <= 1; });
  if (is_bare && table.columns() != 2 && table.columns() != 3)
    throw table.error("with no headings there must be two columns, length and depth, or three: x, y and z");
  const bool is_spatial = is_bare ? table.columns() == 3 : table.find(z).has_value();
  std::vector<Column> columns;
  for (int axis = 0; axis < (is_spatial ? 3 : 2); ++axis) {
    const Quantity quantity = is_spatial  ? Quantity::of({std::string(1, "xyz"[axis])}, Dimension::length)
                              : axis == 0 ? length
                                          : depth;
    columns.push_back(is_bare ? table.at(axis, quantity) : table.require(quantity));
  }
  const bool has_model_axes = plane.center.head<2>().isZero(0) && plane.normal == Vector::UnitZ() &&
                              plane.depth_direction == Vector::UnitY() && !crack.has("at");
  if (!is_spatial && !is_bare && !has_model_axes && table.find(Quantity::of({"x"}, Dimension::length)))
    throw table.error("x and y could be the model's or the crack's own; add a column z, or head them length and depth");
  if (is_spatial && crack.has("at"))
    throw crack.error("path",
                      R"(with at = "hot-spot" the points must be given as length and depth, not as x, y and z)");

  const std::vector<std::vector<double>> values = table.numbers(columns);
  const auto position = [&](int row) { return Vector(values[0][row], values[1][row], values[2][row]); };
  Polyline points;
  for (int row = 0; row < count(values[0]); ++row)
    points.push_back(is_spatial ? plane.project(position(row)) : PlanePoint(values[0][row], values[1][row]));
  const double allowed =
      points.empty() ? 0 : std::max(0.02 * box_of(points).diagonal().norm(), crack.number("tolerance"));
  for (int row = 0; is_spatial && row < count(points); ++row) {
    const double offset = std::abs((position(row) - plane.center).dot(plane.normal));
    if (offset > allowed)
      throw table.error(
          row, columns.back(),
          fmt::format("this point lies {:.3g} mm off the crack's plane; give the crack's center and normal", offset));
  }

  std::vector<std::string> warnings = table.notes();
  const auto is_bare_column = [](const Column& column) { return !column.unit; };
  const auto bare = std::find_if(columns.begin(), columns.end(), is_bare_column);
  if (bare != columns.end() && !table.warn_of_unit_in_title(*bare, length, warnings) &&
      std::any_of(columns.begin(), columns.end(), [](const Column& column) { return column.unit.value_or(1) != 1; }))
    warnings.emplace_back(table.error(*bare, "this column names no unit as others do, and is read in mm").what());
  std::vector<std::string> parts =
      is_spatial ? std::vector<std::string>{"x", "y", "z"} : std::vector<std::string>{"length", "depth"};
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = table.describe(parts[i], columns[i], values[i], "mm");
  return {points, warnings, table.account(values[0].size(), parts)};
}

// With the crack to their left, and no point twice in a row.
Polyline ordered_points(const Section& crack, Polyline points, bool is_cracked_outside) {
  if (crack.has("sheet") && !crack.has("path"))
    throw crack.error("sheet", "this would have no effect: there is no path");
  for (int i = 0; crack.has("points") && i < count(crack.at("points").numbers); i += 2)
    points.emplace_back(&crack.at("points").numbers[i]);
  const std::string key = size_key(crack);
  if (count(points) > most_points)
    throw crack.error(key, fmt::format("{} points are more than the limit of {}", points.size(), most_points));

  const double same = points.empty() ? 0 : 1e-6 * box_of(points).diagonal().norm();
  const auto is_same = [&](const PlanePoint& left, const PlanePoint& right) { return (left - right).norm() <= same; };
  points.erase(std::unique(points.begin(), points.end(), is_same), points.end());
  const bool returns = points.size() > 1 && is_same(points.front(), points.back());
  if (returns) points.pop_back();
  const bool closed = returns || crack.flag("closed");
  if (!closed && crack.has("cracked"))
    throw crack.error("cracked",
                      "this is for a closed front, and an open one is cracked on the side of its center; set closed = "
                      "true, or leave this out");
  if (count(points) < (closed ? 4 : 2))
    throw crack.error(key, closed ? "a closed front needs four or more different points"
                                  : "a front needs two or more different points");

  points.push_back(closed ? points.front() : PlanePoint::Zero());
  const double area = signed_area(points);
  if (!closed) points.pop_back();
  if (std::abs(area) < 1e-4 * box_of(points).diagonal().squaredNorm())
    throw crack.error(key, "the points are in line with the center, so neither side of them is the cracked one");
  if ((area < 0) != is_cracked_outside) std::reverse(points.begin(), points.end());
  return points;
}

}  // namespace

void read_drawing(const Section& crack, CrackFamily& family, std::vector<std::string>& warnings,
                  std::vector<std::string>& files_read) {
  if (crack.has("points") == crack.has("path")) throw crack.error("points", "give either points or path");
  const DrawnPoints file = crack.has("path") ? read_points_file(crack, family.plane) : DrawnPoints{};
  warnings.insert(warnings.end(), file.warnings.begin(), file.warnings.end());
  if (crack.has("path")) files_read.push_back(file.account);
  family.is_cracked_outside = crack.has("cracked") && crack.text("cracked") == "outside";
  const PlaneCurve& drawing = family.drawing.emplace(
      curve_through(ordered_points(crack, file.points, family.is_cracked_outside), crack.number("tolerance")));
  if (count(drawing.nodes()) > most_spans)
    throw crack.error(
        size_key(crack),
        fmt::format("the front needs more than the limit of {} spans; give a tolerance, or a larger one", most_spans));
  const Polyline line = drawing.points(drawing.parameters(4));
  if (const std::optional<SelfCrossing> crossing = find_self_crossing(line)) {
    throw crack.error(
        size_key(crack),
        fmt::format("the front crosses itself near [{:.4g}, {:.4g}]; give the points in their order along it",
                    crossing->position.x(), crossing->position.y()));
  }
  const PlaneBox box = box_of(line);
  family.depths.assign(family.depths.size(), box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs()).y());
  family.half_lengths.assign(family.depths.size(), box.sizes().x() / 2);
}

}  // namespace crackfront
