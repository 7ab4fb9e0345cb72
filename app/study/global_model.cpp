#include "app/study/global_model.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <filesystem>
#include <optional>
#include <stdexcept>
#include <utility>

#include "app/input/data_table.h"
#include "app/study/imported_body.h"
#include "meshing/mesh.h"
#include "postproc/sampled_field.h"

namespace crackfront {
namespace {

// A heading's own unit goes before that of the case file.
SampledField read_point_table(const std::filesystem::path& path, double length_unit, double displacement_unit,
                              std::vector<std::string>& warnings) {
  std::vector<Quantity> quantities;
  for (const std::string axis : {"x", "y", "z"}) {
    const std::string index = std::to_string(axis.front() - 'x');
    quantities.push_back(Quantity::of({axis, axis + " location", axis + " coordinate", "points:" + index,
                                       "coord.coor" + std::to_string(axis.front() - 'w')},
                                      Dimension::length));
  }
  for (const std::string axis : {"x", "y", "z"}) {
    const std::string index = std::to_string(axis.front() - 'x');
    const std::string number = std::to_string(axis.front() - 'w');
    quantities.push_back(
        Quantity::of({"u" + axis, "u" + number, "d" + axis, "u.u" + number, "displacement " + axis,
                      "displacement:" + index, "u:" + index, std::string(1, "uvw"[axis.front() - 'x'])},
                     Dimension::length));
  }
  const DataTable table(path, quantities);
  warnings.insert(warnings.end(), table.notes().begin(), table.notes().end());
  std::vector<Column> columns;
  for (int i = 0; i < 6; ++i) {
    Column& column = columns.emplace_back(
        table.headings().empty() && table.columns() == 6 ? Column{i, {}} : table.require(quantities[i]));
    column.unit = column.unit.value_or(i < 3 ? length_unit : displacement_unit);
  }
  const std::vector<std::vector<double>> numbers = table.numbers(columns);
  std::vector<Vector> points;
  std::vector<Vector> values;
  for (std::size_t row = 0; row < numbers.front().size(); ++row) {
    points.emplace_back(numbers[0][row], numbers[1][row], numbers[2][row]);
    values.emplace_back(numbers[3][row], numbers[4][row], numbers[5][row]);
  }
  return scattered_field(points, std::move(values));
}

}  // namespace

VectorField read_global_model(const Section& load, std::vector<std::string>& warnings) {
  const std::filesystem::path path = load.text("path");
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) throw load.error("path", "there is no file " + path.string());
  double length_unit = length_unit_of(load, "length_unit");
  double displacement_unit = load.has("displacement_unit") ? length_unit_of(load, "displacement_unit") : length_unit;
  SampledField field;
  if (boost::iends_with(path.string(), "vtu")) {
    try {
      field = read_vtk_field(path, load.has("array") ? load.text("array") : "");
    } catch (const std::invalid_argument& error) {
      throw load.error("path", fmt::format("{}: {}", path.string(), error.what()));
    }
  } else {
    if (load.has("array")) throw load.error("array", "this is for VTK files; a table has columns ux, uy and uz");
    field = read_point_table(path, std::exchange(length_unit, 1), std::exchange(displacement_unit, 1), warnings);
  }
  return [=, scale = load.number("scale") * displacement_unit,
          origin = load.at("path").origin](const Vector& position) -> Vector {
    if (const std::optional<Vector> value = field(position / length_unit)) return scale * *value;
    throw InputError(origin, fmt::format("the global model does not reach the cut face at {} mm; check that both "
                                         "models have the same axes, and length_unit",
                                         place_text(position)));
  };
}

}  // namespace crackfront
