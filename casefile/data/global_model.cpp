#include "casefile/data/global_model.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string.hpp>
#include <filesystem>
#include <map>
#include <stdexcept>

#include "casefile/data/foreign_result.h"
#include "casefile/tables/field_loads.h"
#include "casefile/tables/model_tables.h"
#include "postproc/vtk_field.h"

namespace crackfront {
namespace {

// The fit would average rows that give one point different displacements. A few are nodes on the two sides of a gap.
// Many are several steps or load cases in one table.
void check_repeated_points(const DataTable& table, const Column& column, const std::vector<Vector>& points,
                           const std::vector<Vector>& values, std::vector<std::string>& warnings) {
  Box range;
  for (const Vector& value : values) range.extend(value);
  std::map<std::array<double, 3>, int> first_rows;
  std::vector<int> repeats;
  for (int row = 0; row < count(points); ++row) {
    const int first = first_rows.try_emplace({points[row].x(), points[row].y(), points[row].z()}, row).first->second;
    if ((values[row] - values[first]).norm() > 1e-4 * range.diagonal().norm()) repeats.push_back(row);
  }
  if (repeats.empty()) return;
  const std::string fact = fmt::format("the point {} comes again with another displacement, as in {} of the {} rows",
                                       place_text(points[repeats.front()]), repeats.size(), points.size());
  if (4 * repeats.size() > points.size())
    throw table.error(repeats.front(), column, fact + "; keep the rows of one step or load case");
  warnings.emplace_back(
      table.error(repeats.front(), column, fact + "; they are averaged, so keep the cut faces away from there").what());
}

// A heading's own unit goes before that of the case file. Where that leaves a doubt, a warning says what was taken.
void settle_units(const Section& load, const DataTable& table, std::vector<Column>& columns,
                  std::vector<std::string>& warnings) {
  const auto has_unit = [](const Column& column) { return column.unit && *column.unit != 1; };
  const bool states_other_than_mm = std::any_of(columns.begin(), columns.end(), has_unit);
  std::string doubt;
  bool has_warned = false;
  for (int i = 0; i < 6; ++i) {
    const std::string key = i >= 3 && load.has("displacement_unit") ? "displacement_unit" : "length_unit";
    const double unit = length_unit_of(load, key);
    const std::optional<double> own = columns[i].unit;
    if (!load.gives(key) && !has_warned)
      has_warned = table.warn_of_unit_in_title(columns[i], Quantity::of({}, Dimension::length), warnings);
    if (doubt.empty() && !own && !load.gives(key) && states_other_than_mm)
      doubt = fmt::format("\"{}\" states no unit as other headings do, and is read in mm; if it is not, set {}",
                          table.headings()[columns[i].index], i < 3 ? "length_unit" : "displacement_unit");
    if (doubt.empty() && own && load.gives(key) && *own != unit && (i < 3 || key == "displacement_unit"))
      doubt =
          fmt::format("\"{}\" is read in its own unit, and not in that of {}", table.headings()[columns[i].index], key);
    columns[i] = columns[i].or_in(unit, load.text(key));
  }
  if (!doubt.empty()) warnings.emplace_back(table.error(doubt).what());
}

struct PointTable {
  std::vector<Vector> points;
  std::vector<Vector> values;
  std::string account;
};

PointTable read_point_table(const Section& load, std::vector<std::string>& warnings) {
  std::vector<Quantity> expected;
  for (int axis = 0; axis < 3; ++axis)
    expected.insert(expected.end(),
                    {position_quantity(axis), displacement_quantity(axis, 0), displacement_quantity(axis, 1)});
  const DataTable table(table_source(load), expected);
  warnings.insert(warnings.end(), table.notes().begin(), table.notes().end());
  const int first_number = first_displacement_number(table);
  const auto is_nameless = [](const std::string& heading) { return heading.find_first_of("([") <= 1; };
  const bool is_bare =
      table.columns() == 6 && std::all_of(table.headings().begin(), table.headings().end(), is_nameless);
  std::vector<Column> columns;
  std::vector<std::string> roles;
  for (int i = 0; i < 6; ++i) {
    const Quantity quantity = i < 3 ? position_quantity(i) : displacement_quantity(i - 3, first_number);
    if (!is_bare && i < 3 && !table.find(quantity) &&
        table.find(Quantity::plain({"node", "node number", "node label"})))
      throw load.error(
          "mesh",
          "this key is missing: the table lists nodes and no positions, so name the deck that it was computed from");
    columns.push_back(is_bare ? table.at(i, quantity) : table.require(quantity));
    roles.push_back(quantity.names.front());
  }
  settle_units(load, table, columns, warnings);
  const std::vector<std::vector<double>> numbers = table.numbers(columns);
  PointTable result;
  for (std::size_t row = 0; row < numbers.front().size(); ++row) {
    result.points.emplace_back(numbers[0][row], numbers[1][row], numbers[2][row]);
    result.values.emplace_back(numbers[3][row], numbers[4][row], numbers[5][row]);
  }
  check_repeated_points(table, columns[3], result.points, result.values, warnings);
  for (int i = 0; i < 6; ++i) roles[i] = table.describe(roles[i], columns[i], numbers[i], "mm");
  result.account = table.account(result.points.size(), roles);
  return result;
}

bool is_vtk_model(const Section& load) {
  return boost::iends_with(load.text("path"), "vtu") || is_vtk_file(load.text("path"));
}

}  // namespace

std::string describe_global_model(const Section& load) {
  std::vector<std::string> given_before;
  if (!is_vtk_model(load)) return read_point_table(load, given_before).account;
  return fmt::format("{}: positions in {}; displacements in {}", load.text("path"), load.text("length_unit"),
                     load.text(load.has("displacement_unit") ? "displacement_unit" : "length_unit"));
}

SampledField read_global_points(const Section& load, std::vector<std::string>& warnings) {
  const std::filesystem::path path = load.text("path");
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) throw load.error("path", "there is no file " + path.string());
  double length_unit = length_unit_of(load, "length_unit");
  double displacement_unit = load.has("displacement_unit") ? length_unit_of(load, "displacement_unit") : length_unit;
  SampledField field;
  if (is_vtk_model(load)) {
    if (load.has("sheet")) throw load.error("sheet", "this is for workbooks, and the file is a VTK file");
    try {
      std::vector<std::string> notes;
      field = read_vtk_field(path, load.has("array") ? load.text("array") : "", notes);
      for (const std::string& note : notes) warnings.push_back(fmt::format("{}: {}", path.string(), note));
    } catch (const std::invalid_argument& error) {
      throw load.error("path", fmt::format("{}: {}", path.string(), error.what()));
    }
  } else {
    if (load.has("array")) throw load.error("array", "this is for VTK files; a table has columns ux, uy and uz");
    PointTable table = read_point_table(load, warnings);
    field = scattered_field(table.points, std::move(table.values));
    length_unit = displacement_unit = 1;
  }
  return [=, scale = load.number("scale") * displacement_unit](const Vector& position) -> std::optional<Vector> {
    const std::optional<Vector> value = field(position / length_unit);
    return value ? std::optional<Vector>(scale * *value) : std::nullopt;
  };
}

VectorField read_global_model(const Section& load, std::vector<std::string>& warnings) {
  return read_submodel_load(load, {1, 0.3}).read(warnings);
}

}  // namespace crackfront
