// Stresses, temperatures or displacements in a table, by node or by point.
#include <fmt/format.h>

#include <map>

#include "casefile/data/foreign_result.h"
#include "casefile/tables/model_tables.h"
#include "import/results/result_file.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

std::vector<std::string> numbered_displacements(int number) {
  std::vector<std::string> names{"u", "u.u", "u-u", "disp", "displacement", "displacements"};
  for (std::string& name : names) name += std::to_string(number);
  return names;
}

Quantity node_quantity() {
  return Quantity::plain({"node", "node number", "node label", "node id", "nid", "grid", "point id", "id"});
}

Quantity rotation_quantity(int axis) {
  const std::string name(1, "xyz"[axis]);
  const std::string number = std::to_string(axis + 1);
  return Quantity::of(
      {"r" + name, "rot" + name, "rotation " + name, "ur" + number, "ur.ur" + number, "ur-ur" + number, "r" + number},
      Dimension::angle);
}

Quantity stress_quantity(int component) {
  static const std::array<std::vector<std::string>, 6> endings{{{"xx", "x", "11"},
                                                                {"yy", "y", "22"},
                                                                {"zz", "z", "33"},
                                                                {"xy", "yx", "12"},
                                                                {"yz", "zy", "23"},
                                                                {"xz", "zx", "13", "31"}}};
  std::vector<std::string> names{"stress:" + std::to_string(component), "s:" + std::to_string(component)};
  for (const char* start : {"stress", "sigma", "s-s", "s.s", "s"}) {
    for (auto ending = endings[component].rbegin(); ending != endings[component].rend(); ++ending)
      names.insert(names.begin(), start + *ending);
  }
  return Quantity::of(names, Dimension::stress);
}

Quantity temperature_quantity() {
  return {{"temperature", "temp", "ndtemp", "nt11", "dt", "t"}, [](const std::string& unit) -> std::optional<double> {
            const std::vector<std::string> words = words_of(unit);
            const std::string last = words.empty() ? "" : words.back();
            return last == "k" || last == "c" || last == "degc" ? std::optional(1.0) : std::nullopt;
          }};
}

std::vector<Quantity> value_quantities(ResultQuantity quantity, int first_number) {
  if (quantity == ResultQuantity::temperature) return {temperature_quantity()};
  return transformed(consecutive(0, 6), [&](int i) {
    return quantity == ResultQuantity::stress ? stress_quantity(i)
           : i < 3                            ? displacement_quantity(i, first_number)
                                              : rotation_quantity(i - 3);
  });
}

}  // namespace

Quantity position_quantity(int axis) {
  const std::string name(1, "xyz"[axis]);
  return Quantity::of({name, name + " location", name + " coordinate", "points:" + std::to_string(axis),
                       "coord.coor" + std::to_string(axis + 1)},
                      Dimension::length);
}

Quantity displacement_quantity(int axis, int first_number) {
  const std::string name(1, "xyz"[axis]);
  std::vector<std::string> names{"u" + name, "d" + name, "displacement " + name, std::string(1, "uvw"[axis]),
                                 "t" + std::to_string(axis + 1)};
  for (const std::string& numbered : numbered_displacements(axis + first_number)) names.push_back(numbered);
  return Quantity::of(names, Dimension::length);
}

int first_displacement_number(const DataTable& table) {
  return table.find(Quantity::of(numbered_displacements(0), Dimension::length)) ? 0 : 1;
}

// A heading's own unit goes before that of the case file, in which the result is given.
ForeignResult read_result_table(const Section& load, ResultQuantity quantity) {
  const bool is_by_node = load.has("mesh");
  const std::vector<Quantity> places =
      is_by_node ? std::vector{node_quantity()} : transformed(consecutive(0, 3), position_quantity);
  std::vector<Quantity> expected = value_quantities(quantity, 1);
  expected.insert(expected.end(), places.begin(), places.end());
  const DataTable table(table_source(load), expected);
  std::vector<Quantity> wanted = value_quantities(quantity, first_displacement_number(table));
  if (quantity == ResultQuantity::displacement && !table.find(wanted[3])) wanted.resize(3);
  const int values = count(wanted);
  wanted.insert(wanted.end(), places.begin(), places.end());
  const std::vector<Column> columns = transformed(wanted, [&](const Quantity& one) { return table.require(one); });
  if (quantity == ResultQuantity::stress && !is_by_node && !columns.front().unit && !load.has("stress_unit") &&
      columns.back().unit && *columns.back().unit != length_unit_of(load, "length_unit"))
    throw load.error(
        "stress_unit",
        "this key is missing: the table names a unit of its own for its positions, and none for its stresses");
  std::vector<std::vector<double>> numbers = table.numbers(columns);
  for (int i = 0; i < count(columns); ++i) {
    const bool is_rotation = quantity == ResultQuantity::displacement && i > 2 && i < values;
    const double unit = i >= values   ? length_unit_of(load, "length_unit")
                        : is_rotation ? 180 / pi
                                      : unit_of_values(load, quantity);
    for (double& number : numbers[i]) number /= columns[i].unit ? unit : 1;
  }
  ForeignResult read{{}, fmt::format("{}: {} rows; ", load.text("path"), numbers.front().size()), table.notes()};
  ResultRows rows(load.text("path"), std::nullopt);
  rows.begin(1);
  rows.place_word = "row";
  Deck points;
  std::map<std::array<double, 3>, long> first_rows;  // by place
  bool has_other_values = false;
  for (long row = 0; row < count(numbers.front()); ++row) {
    std::array<double, 3> place{};
    for (int i = values; i < count(columns); ++i) place[i - values] = numbers[i][row];
    const long first = first_rows.try_emplace(place, row).first->second;
    NodeRow own{is_by_node ? std::lround(place[0]) : first + 1, quantity, no_values(), row + 1};
    for (int i = 0; i < values; ++i) {
      own.values[i] = numbers[i][row];
      has_other_values = has_other_values || numbers[i][row] != numbers[i][first];
    }
    rows.add(own);
    if (is_by_node || first != row) continue;
    points.node_of_number[""][own.number] = count(points.mesh.nodes);
    points.mesh.nodes.emplace_back(place.data());
  }
  if (has_other_values && quantity == ResultQuantity::stress)
    read.warnings.push_back(load.text("path") +
                            " gives several stresses at one place, and their mean is taken; that is right for the "
                            "elements around a node, and wrong if the table holds several steps or load cases");
  read.result = rows.on_mesh(
      is_by_node ? read_mesh_of_result({load.text("path"), load.text("mesh"), std::nullopt, quantity, load}).deck
                 : std::move(points),
      quantity);
  return read;
}

}  // namespace crackfront
