#include "postproc/vtk_result.h"

#include <fmt/ranges.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <boost/algorithm/string.hpp>
#include <map>
#include <stdexcept>

#include "meshing/containers.h"
#include "postproc/vtk_field.h"

namespace crackfront {
namespace {

// A name fits if it is one of these, or starts with one of more than three letters.
vtkDataArray* find_result_array(vtkFieldData& arrays, const std::string& wanted, const std::vector<std::string>& usual,
                                const std::vector<int>& sizes, bool is_needed) {
  std::vector<vtkDataArray*> matches;
  std::vector<std::string> names;
  for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
    if (arrays.GetArray(i) == nullptr || arrays.GetArrayName(i) == nullptr ||
        !holds(sizes, arrays.GetArray(i)->GetNumberOfComponents()))
      continue;
    const std::string& name = names.emplace_back(arrays.GetArrayName(i));
    const auto fits = [&](const std::string& start) {
      return start.size() > 3 ? boost::istarts_with(name, start) : boost::iequals(name, start);
    };
    if (wanted.empty() ? std::any_of(usual.begin(), usual.end(), fits) : name == wanted)
      matches.push_back(arrays.GetArray(i));
  }
  if (matches.size() == 1 || !is_needed) return matches.size() == 1 ? matches.front() : nullptr;
  if (names.empty())
    throw std::invalid_argument(
        fmt::format("the file has no array of {} components on its points", fmt::join(sizes, " or ")));
  throw std::invalid_argument(
      fmt::format("name the {} with the key array: one of \"{}\"", usual.front(), fmt::join(names, "\", \"")));
}

// VTK lists corners and edges in the order of Topology, and any further nodes after them.
void add_grid_cells(vtkUnstructuredGrid& grid, NodalResult& result) {
  using Shape = ElementShape;
  static const std::map<int, std::pair<Shape, bool>> types{{VTK_TRIANGLE, {Shape::triangle, false}},
                                                           {VTK_QUADRATIC_TRIANGLE, {Shape::triangle, true}},
                                                           {VTK_QUAD, {Shape::quadrilateral, false}},
                                                           {VTK_QUADRATIC_QUAD, {Shape::quadrilateral, true}},
                                                           {VTK_BIQUADRATIC_QUAD, {Shape::quadrilateral, true}},
                                                           {VTK_TETRA, {Shape::tetrahedron, false}},
                                                           {VTK_QUADRATIC_TETRA, {Shape::tetrahedron, true}},
                                                           {VTK_PYRAMID, {Shape::pyramid, false}},
                                                           {VTK_QUADRATIC_PYRAMID, {Shape::pyramid, true}},
                                                           {VTK_WEDGE, {Shape::wedge, false}},
                                                           {VTK_QUADRATIC_WEDGE, {Shape::wedge, true}},
                                                           {VTK_BIQUADRATIC_QUADRATIC_WEDGE, {Shape::wedge, true}},
                                                           {VTK_HEXAHEDRON, {Shape::hexahedron, false}},
                                                           {VTK_QUADRATIC_HEXAHEDRON, {Shape::hexahedron, true}},
                                                           {VTK_TRIQUADRATIC_HEXAHEDRON, {Shape::hexahedron, true}}};
  vtkDataArray* const thicknesses = find_result_array(*grid.GetCellData(), "", {"thickness", "sth"}, {1}, false);
  vtkDataArray* const offsets = find_result_array(*grid.GetCellData(), "", {"offset"}, {1}, false);
  const vtkNew<vtkIdList> points;
  ElementMesh& mesh = result.mesh;
  for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell) {
    const int code = grid.GetCellType(cell);
    if (code <= VTK_POLY_LINE || code == VTK_QUADRATIC_EDGE) continue;
    const auto type = types.find(code);
    if (type == types.end())
      throw std::invalid_argument(fmt::format(
          "cell {} is of type {}, which cannot be read; save the grid with linear or quadratic cells", cell, code));
    const Element element{
        type->second.first, type->second.second, {}, cell, static_cast<long>(mesh.connectivity.size())};
    grid.GetCellPoints(cell, points);
    for (int place = 0; place < element.node_count(); ++place) {
      if (place >= points->GetNumberOfIds() || points->GetId(place) < 0 ||
          points->GetId(place) >= grid.GetNumberOfPoints())
        throw std::invalid_argument(
            fmt::format("cell {} lacks a point, or names one that the file does not have", cell));
      mesh.connectivity.push_back(static_cast<int>(points->GetId(place)));
    }
    mesh.elements.push_back(element);
    result.sections.push_back(
        {thicknesses == nullptr ? 0 : thicknesses->GetTuple1(cell), offsets == nullptr ? 0 : offsets->GetTuple1(cell)});
  }
}

// In ParaView's order, unless the components have names of their own, such as S13.
std::array<int, 6> stress_columns(vtkDataArray& array) {
  if (array.GetNumberOfComponents() == 9) return {0, 4, 8, 1, 5, 2};
  static const std::map<std::string, int> endings{{"XX", 0}, {"YY", 1}, {"ZZ", 2}, {"XY", 3}, {"YZ", 4},
                                                  {"XZ", 5}, {"ZX", 5}, {"11", 0}, {"22", 1}, {"33", 2},
                                                  {"12", 3}, {"23", 4}, {"13", 5}, {"31", 5}};
  std::array<int, 6> columns{0, 1, 2, 3, 4, 5};
  for (int column = 0; column < 6; ++column) {
    const std::string name = array.GetComponentName(column) == nullptr
                                 ? ""
                                 : boost::to_upper_copy(std::string(array.GetComponentName(column)));
    if (name.size() > 1 && endings.count(name.substr(name.size() - 2)) > 0)
      columns[endings.at(name.substr(name.size() - 2))] = column;
  }
  return columns;
}

}  // namespace

std::optional<NodalResult> read_vtk_result(const std::filesystem::path& path, const std::string& array,
                                           ResultQuantity quantity) {
  const vtkSmartPointer<vtkUnstructuredGrid> grid = read_vtk_grid(path);
  vtkFieldData& arrays = *grid->GetPointData();
  vtkDataArray* const rotations = find_result_array(arrays, "", {"rotation", "rot", "ur"}, {3}, false);
  if (quantity == ResultQuantity::displacement && rotations == nullptr) return std::nullopt;
  NodalResult result;
  add_grid_cells(*grid, result);
  vtkDataArray& values =
      quantity == ResultQuantity::displacement
          ? *find_result_array(arrays, array, {"displacement", "disp", "u"}, {3}, true)
      : quantity == ResultQuantity::stress
          ? *find_result_array(arrays, array, {"stress", "s"}, {6, 9}, true)
          : *find_result_array(arrays, array, {"temperature", "temp", "ndtemp", "nt11", "nt", "t"}, {1}, true);
  const std::array<int, 6> columns = quantity == ResultQuantity::stress ? stress_columns(values) : std::array<int, 6>{};
  for (vtkIdType point = 0; point < grid->GetNumberOfPoints(); ++point) {
    result.mesh.nodes.emplace_back(grid->GetPoint(point));
    if (!result.mesh.nodes.back().allFinite())
      throw std::invalid_argument(fmt::format("point {} has no finite place", point));
    if (quantity == ResultQuantity::temperature) result.temperatures.push_back(values.GetTuple1(point));
    if (quantity == ResultQuantity::stress)
      result.stresses.emplace_back(
          StressComponents::NullaryExpr([&](Eigen::Index i) { return values.GetComponent(point, columns[i]); }));
    if (quantity != ResultQuantity::displacement) continue;
    result.translations.emplace_back(values.GetTuple3(point));
    result.rotations.emplace_back(rotations->GetTuple3(point));
  }
  result.digits = values.GetDataType() == VTK_FLOAT ? 7 : 15;
  return result;
}

}  // namespace crackfront
