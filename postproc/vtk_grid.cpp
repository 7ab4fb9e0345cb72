#include "postproc/vtk_grid.h"

#include <fmt/format.h>
#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkUnstructuredGrid.h>
#include <vtkVersion.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <stdexcept>

namespace crackfront {
namespace {

std::string warp_array(const Grid& grid) {
  const auto found = std::find_if(grid.point_arrays.begin(), grid.point_arrays.end(),
                                  [](const GridArray& array) { return array.components == 3; });
  return found == grid.point_arrays.end() ? "" : found->name;
}

void add_arrays(const std::vector<GridArray>& arrays, vtkDataSetAttributes* attributes) {
  for (const GridArray& array : arrays) {
    const vtkNew<vtkFloatArray> data;
    data->SetName(array.name.c_str());
    data->SetNumberOfComponents(array.components);
    data->SetNumberOfTuples(count(array.values) / array.components);
    std::copy(array.values.begin(), array.values.end(), data->GetPointer(0));
    attributes->AddArray(data);
  }
}

std::string declare(const std::vector<GridArray>& arrays) {
  std::string text;
  for (const GridArray& array : arrays) {
    text += fmt::format("      <PDataArray type=\"Float32\" Name=\"{}\" NumberOfComponents=\"{}\"/>\n", array.name,
                        array.components);
  }
  return text;
}

}  // namespace

std::string vtk_version() { return vtkVersion::GetVTKVersion(); }

void write_text_file(const std::filesystem::path& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  file << text;
  file.close();
  if (!file) throw std::runtime_error(fmt::format("cannot write {}: {}", path.string(), std::strerror(errno)));
}

void write_vtu(const Grid& grid, const std::filesystem::path& path) {
  constexpr std::array<std::pair<int, int>, 4> types_and_sizes{
      {{VTK_LINE, 2}, {VTK_QUADRATIC_TRIANGLE, 6}, {VTK_QUADRATIC_TETRA, 10}, {VTK_TRIANGLE, 3}}};
  const auto [type, size] = types_and_sizes[static_cast<int>(grid.cell_type)];
  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  for (const Vector& point : grid.points) points->InsertNextPoint(point.data());
  const vtkNew<vtkCellArray> cells;
  for (int i = 0; i < count(grid.connectivity); ++i) {
    if (i % size == 0) cells->InsertNextCell(size);
    cells->InsertCellPoint(grid.connectivity[i]);
  }
  const vtkNew<vtkUnstructuredGrid> data;
  data->SetPoints(points);
  data->SetCells(type, cells);
  add_arrays(grid.point_arrays, data->GetPointData());
  add_arrays(grid.cell_arrays, data->GetCellData());
  if (!warp_array(grid).empty()) data->GetPointData()->SetActiveVectors(warp_array(grid).c_str());

  // Written through a string, so that a full disk is met in one place and reported with its cause.
  const vtkNew<vtkXMLUnstructuredGridWriter> writer;
  writer->SetInputData(data);
  writer->SetCompressionLevel(1);
  writer->WriteToOutputStringOn();
  if (writer->Write() == 0) throw std::runtime_error("VTK could not encode " + path.string());
  write_text_file(path, writer->GetOutputString());
}

void write_pvtu(const Grid& like, const std::vector<std::string>& piece_files, const std::filesystem::path& path) {
  std::string pieces;
  for (const std::string& file : piece_files) pieces += fmt::format("    <Piece Source=\"{}\"/>\n", file);
  write_text_file(path, fmt::format(R"(<?xml version="1.0"?>
<VTKFile type="PUnstructuredGrid" version="0.1">
  <PUnstructuredGrid GhostLevel="0">
    <PPointData{}>
{}    </PPointData>
    <PCellData>
{}    </PCellData>
    <PPoints><PDataArray type="Float64" NumberOfComponents="3"/></PPoints>
{}  </PUnstructuredGrid>
</VTKFile>
)",
                                    warp_array(like).empty() ? "" : fmt::format(" Vectors=\"{}\"", warp_array(like)),
                                    declare(like.point_arrays), declare(like.cell_arrays), pieces));
}

void write_collection(const std::filesystem::path& path, const std::string& data_sets) {
  write_text_file(path, "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n  <Collection>\n" +
                            data_sets + "  </Collection>\n</VTKFile>\n");
}

}  // namespace crackfront
