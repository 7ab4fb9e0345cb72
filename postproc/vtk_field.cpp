#include "postproc/vtk_field.h"

#include <fmt/ranges.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkLogger.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkPointData.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLPUnstructuredGridReader.h>
#include <vtkXMLUnstructuredGridReader.h>
#include <boost/algorithm/string/predicate.hpp>

#include <algorithm>
#include <fstream>
#include <iterator>
#include <stdexcept>

namespace crackfront {
namespace {

constexpr const char* legacy_heading = "# vtk DataFile";

std::string start_of(const std::filesystem::path& path) {
  std::string text(4096, ' ');
  std::ifstream(path, std::ios::binary).read(text.data(), count(text));
  return text;
}

// The type of a VTK XML file; empty if it states none.
std::string xml_type(const std::string& start) {
  const std::size_t attribute = start.find(" type", start.find("<VTKFile"));
  const std::size_t quote = start.find_first_of("\"'", attribute);
  if (quote == std::string::npos) return "";
  return start.substr(quote + 1, std::min<std::size_t>(start.find(start[quote], quote + 1) - quote - 1, 40));
}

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
  if (reader->GetNumberOfTimeSteps() > 1)
    throw std::invalid_argument(fmt::format("the file holds {} time steps; save the one that is wanted by itself",
                                            reader->GetNumberOfTimeSteps()));
  return reader->GetOutput();
}

std::vector<std::string> vector_names(vtkFieldData& arrays) {
  std::vector<std::string> names;
  for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
    if (arrays.GetArray(i) != nullptr && arrays.GetArray(i)->GetNumberOfComponents() == 3 &&
        arrays.GetArrayName(i) != nullptr)
      names.emplace_back(arrays.GetArrayName(i));
  }
  return names;
}

std::string choose_array(vtkUnstructuredGrid& grid, const std::string& wanted, std::vector<std::string>& warnings) {
  const auto fits = [&](const std::string& name) {
    return wanted.empty() ? boost::iequals(name, "u") || boost::istarts_with(name, "disp") : name == wanted;
  };
  const std::vector<std::string> names = vector_names(*grid.GetPointData());
  std::vector<std::string> matches;
  std::copy_if(names.begin(), names.end(), std::back_inserter(matches), fits);
  if (matches.size() == 1) return matches.front();
  for (const std::string& name : vector_names(*grid.GetCellData())) {
    if (matches.empty() && fits(name))
      throw std::invalid_argument(
          fmt::format("\"{}\" has one value for each cell; save the displacements at the nodes, as point data", name));
  }
  if (names.empty()) throw std::invalid_argument("the file has no array of three components on its points");
  if (!wanted.empty() || names.size() > 1)
    throw std::invalid_argument(
        fmt::format("name the displacement with the key array: one of \"{}\"", fmt::join(names, "\", \"")));
  warnings.push_back(fmt::format(
      "\"{}\" is taken for the displacement, as the only vector on the points; if it is, name it with the key array",
      names.front()));
  return names.front();
}

}  // namespace

vtkSmartPointer<vtkUnstructuredGrid> read_vtk_grid(const std::filesystem::path& path) {
  const std::string start = start_of(path);
  const std::string type = boost::starts_with(start, legacy_heading) ? "legacy" : xml_type(start);
  if (type == "PUnstructuredGrid") return read_grid<vtkXMLPUnstructuredGridReader>(path);
  if (type == "UnstructuredGrid" || type.empty()) return read_grid<vtkXMLUnstructuredGridReader>(path);
  if (type == "Collection") throw std::invalid_argument("this is a list of steps; name the .vtu or .pvtu file of one");
  throw std::invalid_argument(fmt::format(
      "a VTK file of the type \"{}\" cannot be read; in ParaView, apply Merge Blocks and save it as .vtu", type));
}

bool is_vtk_file(const std::filesystem::path& path) {
  const std::string start = start_of(path);
  return boost::starts_with(start, legacy_heading) || boost::contains(start, "<VTKFile");
}

SampledField read_vtk_field(const std::filesystem::path& path, const std::string& array,
                            std::vector<std::string>& warnings) {
  const vtkSmartPointer<vtkUnstructuredGrid> grid = read_vtk_grid(path);
  return interpolate_grid(*grid, *grid->GetPointData()->GetArray(choose_array(*grid, array, warnings).c_str()));
}

SampledField read_vtk_field(const std::filesystem::path& path, const std::string& array) {
  std::vector<std::string> warnings;
  return read_vtk_field(path, array, warnings);
}

}  // namespace crackfront
