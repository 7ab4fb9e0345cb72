#include "casefile/data/foreign_result.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <filesystem>

#include "casefile/tables/model_tables.h"
#include "import/results/result_file.h"
#include "meshing/elements/element_locator.h"
#include "postproc/vtk_field.h"
#include "postproc/vtk_result.h"

namespace crackfront {
namespace {

std::string unit_name_of_values(const Section& load, ResultQuantity quantity) {
  const std::string& length = load.text("length_unit");
  if (quantity == ResultQuantity::displacement)
    return load.has("displacement_unit") ? load.text("displacement_unit") : length;
  if (quantity == ResultQuantity::temperature) return "K";
  if (load.has("stress_unit")) return load.text("stress_unit");
  if (length != "mm" && length != "m" && length != "in")
    throw load.error("stress_unit", fmt::format("this key is missing: no one unit of stress goes with {}", length));
  return length == "mm" ? "MPa" : length == "m" ? "Pa" : "psi";
}

// A deck's modulus and a file's stresses only check the section forces, and are dropped if their unit is in doubt.
void convert_units(const Section& load, ResultQuantity quantity, NodalResult& result) {
  const double length = length_unit_of(load, "length_unit");
  const double unit = unit_of_values(load, quantity);
  const bool knows_stress = load.has("stress_unit") || length == 1 || length == 1000 || length == 25.4;
  const double stress =
      knows_stress && quantity != ResultQuantity::temperature ? unit_of_values(load, ResultQuantity::stress) : 0;
  if (stress == 0) result.stresses.clear();
  for (Vector& node : result.mesh.nodes) node *= length;
  for (Vector& translation : result.translations) translation *= unit;
  for (StressComponents& components : result.stresses) components *= stress;
  for (ElementSection& section : result.sections)
    section = {length * section.thickness, length * section.offset, stress * section.youngs_modulus,
               section.poissons_ratio};
}

// Flat elements beside solids may be only their skin.
void require_usable_shells(const Section& load, ResultQuantity quantity, NodalResult& result) {
  const std::vector<Element>& elements = result.mesh.elements;
  const bool has_solids =
      std::any_of(elements.begin(), elements.end(), [](const Element& element) { return element.is_solid(); });
  const bool has_rotations = std::any_of(result.rotations.begin(), result.rotations.end(),
                                         [](const Vector& turn) { return turn.allFinite(); });
  if (elements.empty()) return;
  if (!has_solids && quantity == ResultQuantity::stress)
    throw load.error(
        "path", "the file has no solid elements; drive a solid detail from a shell model with a \"submodel\" load");
  if (!has_solids && quantity == ResultQuantity::displacement && !has_rotations) {
    throw load.error(
        "path",
        "the shells' displacements lack the rotations that bend a wall; list those too, or in CalculiX write the .frd "
        "with *NODE FILE, OUTPUT=3D");
  }
  bool has_walls = false;
  for (std::size_t index = 0; index < elements.size(); ++index) {
    double& thickness = result.sections[index].thickness;
    if (!(thickness > 0) && !elements[index].is_solid()) thickness = load.optional_number("thickness").value_or(0);
    has_walls = has_walls || thickness > 0;
  }
  if (!has_solids && !has_walls)
    throw load.error("thickness", "this key is missing: the file gives its shells no thickness by element");
}

// A submodel's displacements have a check of their own, which knows the cut.
void warn_of_rounded_positions(const Section& load, ForeignResult& read) {
  const ElementMesh& mesh = read.result.mesh;
  double largest = 0;
  for (const Element& element : mesh.elements) {
    const double farthest = mesh.nodes[mesh.node(element, 0)].cwiseAbs().maxCoeff();
    const double rounding = std::pow(10, std::floor(std::log10(farthest)) + 1 - read.result.position_digits) / 2;
    if (element.is_solid()) largest = std::max(largest, rounding / shortest_edge(mesh, element));
  }
  if (largest < 0.005) return;
  read.warnings.emplace_back(
      load.error("path", fmt::format("the file has too few digits for a model so far from its origin: its nodes may be "
                                     "off by {:.2g} % of an element, and K by as much or more, which the error column "
                                     "does not count; name its deck with the key mesh, or write the file in binary",
                                     100 * largest))
          .what());
}

std::optional<ForeignResult> read_in_own_units(const Section& load, ResultQuantity quantity) {
  const std::filesystem::path path = load.text("path");
  const ResultFormat format = result_format_of(path);
  const bool is_vtk = format == ResultFormat::other && (boost::iends_with(path.string(), "vtu") || is_vtk_file(path));
  if (load.has("array") && !is_vtk) throw load.error("array", "this is for VTK files");
  if (load.has("sheet") && (is_vtk || format != ResultFormat::other))
    throw load.error("sheet", "this is for workbooks");
  if (load.has("step") && format == ResultFormat::other)
    throw load.error("step", "a VTK file or a table must hold one step, so leave this out");
  if (load.has("mesh") && is_vtk) throw load.error("mesh", "a VTK file holds its own mesh, so leave this out");
  if (format != ResultFormat::other) {
    const std::optional<double> step = load.optional_number("step");
    ResultFile file = read_result_file(
        {path, load.has("mesh") ? std::optional<std::filesystem::path>(load.text("mesh")) : std::nullopt,
         step ? std::optional(std::lround(*step)) : std::nullopt, quantity, load},
        format);
    return ForeignResult{std::move(file.result), fmt::format("{}: {}; ", path.string(), file.step),
                         std::move(file.warnings)};
  }
  if (!is_vtk)
    return quantity != ResultQuantity::displacement || load.has("mesh")
               ? std::optional(read_result_table(load, quantity))
               : std::nullopt;
  try {
    std::optional<NodalResult> result = read_vtk_result(path, load.has("array") ? load.text("array") : "", quantity);
    return result ? std::optional(ForeignResult{std::move(*result), path.string() + ": ", {}}) : std::nullopt;
  } catch (const std::invalid_argument& error) {
    throw load.error("path", fmt::format("{}: {}", path.string(), error.what()));
  }
}

}  // namespace

Eigen::Isometry3d read_placement(const Section& load) {
  const Vector x = load.vector("x_axis").normalized();
  const Vector z = load.vector("z_axis").normalized();
  if (!(std::abs(x.cross(z).norm() - 1) < 2e-6))
    throw load.error(load.gives("z_axis") ? "z_axis" : "x_axis",
                     "x_axis and z_axis must be at a right angle; give both");
  Eigen::Isometry3d placement(Eigen::Translation3d(load.vector("origin")));
  const Vector y = z.cross(x).normalized();
  placement.linear() << x, y, x.cross(y);
  return placement;
}

double unit_of_values(const Section& load, ResultQuantity quantity) {
  if (quantity == ResultQuantity::temperature) return 1;
  return unit_size(unit_name_of_values(load, quantity),
                   quantity == ResultQuantity::stress ? Dimension::stress : Dimension::length)
      .value_or(1);
}

std::optional<ForeignResult> read_foreign_result(const Section& load, ResultQuantity quantity) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(load.text("path"), ignored))
    throw load.error("path", "there is no file " + load.text("path"));
  std::optional<ForeignResult> read = read_in_own_units(load, quantity);
  if (!read) return std::nullopt;
  NodalResult& result = read->result;
  if (quantity != ResultQuantity::displacement) warn_of_rounded_positions(load, *read);
  convert_units(load, quantity, result);
  require_usable_shells(load, quantity, result);
  const auto solids = std::count_if(result.mesh.elements.begin(), result.mesh.elements.end(),
                                    [](const Element& element) { return element.is_solid(); });
  if (!result.mesh.elements.empty())
    read->account += fmt::format("{} nodes, {} solids and {} shells; ", result.mesh.nodes.size(), solids,
                                 count(result.mesh.elements) - solids);
  read->account += fmt::format("positions in {} and values in {}, where it names no unit", load.text("length_unit"),
                               unit_name_of_values(load, quantity));
  return read;
}

}  // namespace crackfront
