#include <fmt/format.h>
#include <vtkDataArray.h>
#include <vtkGenericCell.h>
#include <vtkLogger.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkPointData.h>
#include <vtkStaticCellLocator.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLPUnstructuredGridReader.h>
#include <vtkXMLUnstructuredGridReader.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "postproc/sampled_field.h"

namespace crackfront {
namespace {

template <class Reader>
vtkSmartPointer<vtkUnstructuredGrid> read_grid(const std::filesystem::path& path) {
  const vtkNew<vtkStringOutputWindow> complaints;
  vtkOutputWindow::SetInstance(complaints);
  vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
  const vtkNew<Reader> reader;
  reader->SetFileName(path.c_str());
  reader->Update();
  vtkOutputWindow::SetInstance(nullptr);
  if (boost::contains(complaints->GetOutput(), "ERROR") || reader->GetOutput()->GetNumberOfCells() == 0)
    throw std::invalid_argument("this is no whole VTK unstructured grid; it may be damaged or cut short");
  return reader->GetOutput();
}

vtkDataArray* choose_array(vtkPointData& arrays, const std::string& wanted) {
  std::vector<std::string> names;
  std::vector<std::string> matches;
  for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
    if (arrays.GetArray(i) == nullptr || arrays.GetArray(i)->GetNumberOfComponents() != 3 ||
        arrays.GetArrayName(i) == nullptr)
      continue;
    const std::string& name = names.emplace_back(arrays.GetArrayName(i));
    if (wanted.empty() ? boost::iequals(name, "u") || boost::istarts_with(name, "disp") : name == wanted)
      matches.push_back(name);
  }
  if (names.empty()) throw std::invalid_argument("the file has no array of three components on its points");
  if (wanted.empty() && names.size() == 1) matches = names;
  if (matches.size() != 1)
    throw std::invalid_argument(
        fmt::format("name the displacement with the key array: one of \"{}\"", fmt::join(names, "\", \"")));
  return arrays.GetArray(matches.front().c_str());
}

class GridInterpolation {
 public:
  GridInterpolation(const vtkSmartPointer<vtkUnstructuredGrid>& grid, const std::string& array)
      : grid_(grid), values_(choose_array(*grid->GetPointData(), array)) {
    locator_->SetDataSet(grid);
    locator_->BuildLocator();
  }

  // A point just outside, as where two meshes facet one curved face differently, takes the nearest cell's functions.
  std::optional<Vector> at(const Vector& position) {
    std::optional<Vector> value;
    double outside = 0.1;  // in the cell's own coordinates
    for (const double margin : {1e-6, 1e-3, 2e-2}) {
      std::array<double, 6> bounds{};
      for (int i = 0; i < 6; ++i) bounds[i] = position[i / 2] + (i % 2 == 0 ? -margin : margin) * grid_->GetLength();
      locator_->FindCellsWithinBounds(bounds.data(), nearby_);
      for (vtkIdType i = 0; i < nearby_->GetNumberOfIds() && outside > 0; ++i)
        try_cell(nearby_->GetId(i), position, outside, value);
      if (value) break;
    }
    return value;
  }

 private:
  void try_cell(vtkIdType id, const Vector& position, double& outside, std::optional<Vector>& value) {
    grid_->GetCell(id, cell_);
    const double* const bounds = cell_->GetBounds();
    const Box box(Vector(bounds[0], bounds[2], bounds[4]), Vector(bounds[1], bounds[3], bounds[5]));
    if (cell_->GetCellDimension() != 3 || box.exteriorDistance(position) > 0.1 * box.diagonal().norm()) return;
    std::vector<double> weights(cell_->GetNumberOfPoints());
    Vector local = Vector::Constant(1e9);
    int part = 0;
    double distance = 0;
    if (cell_->EvaluatePosition(position.data(), nullptr, part, local.data(), distance, weights.data()) < 0) return;
    const double beyond = cell_->GetParametricDistance(local.data());
    if (!(beyond < outside)) return;
    Vector sum = Vector::Zero();
    Vector reached = Vector::Zero();
    for (int node = 0; node < count(weights); ++node) {
      sum += weights[node] * Vector(values_->GetTuple3(cell_->GetPointId(node)));
      reached += weights[node] * Vector(cell_->GetPoints()->GetPoint(node));
    }
    if (!((reached - position).norm() < 1e-3 * box.diagonal().norm()) || !sum.allFinite()) return;
    outside = beyond;
    value = sum;
  }

  vtkSmartPointer<vtkUnstructuredGrid> grid_;
  vtkDataArray* values_;
  vtkNew<vtkStaticCellLocator> locator_;
  vtkNew<vtkIdList> nearby_;
  vtkNew<vtkGenericCell> cell_;
};

}  // namespace

SampledField read_vtk_field(const std::filesystem::path& path, const std::string& array) {
  const auto grid = boost::iequals(path.extension().string(), ".pvtu") ? read_grid<vtkXMLPUnstructuredGridReader>(path)
                                                                       : read_grid<vtkXMLUnstructuredGridReader>(path);
  bool has_solids = false;
  const vtkNew<vtkIdList> points;
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell) {
    grid->GetCellPoints(cell, points);
    if (std::any_of(points->begin(), points->end(),
                    [&](vtkIdType point) { return point < 0 || point >= grid->GetNumberOfPoints(); }))
      throw std::invalid_argument(fmt::format("cell {} names a point that the file does not have", cell));
    has_solids = has_solids || grid->GetCell(cell)->GetCellDimension() == 3;
  }
  if (!has_solids)
    throw std::invalid_argument(
        "the file has no solid cells; a shell model's displacements lack the rotations that bend a wall");
  return [interpolation = std::make_shared<GridInterpolation>(grid, array)](const Vector& position) {
    return interpolation->at(position);
  };
}

}  // namespace crackfront
