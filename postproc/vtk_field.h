#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "postproc/sampled_field.h"

class vtkDataArray;
template <class Type>
class vtkSmartPointer;
class vtkUnstructuredGrid;

namespace crackfront {

// Whether the file's first lines are those of any VTK format.
bool is_vtk_file(const std::filesystem::path& path);

vtkSmartPointer<vtkUnstructuredGrid> read_vtk_grid(const std::filesystem::path& path);  // throws std::invalid_argument

// As in sampled_field.h, with warnings of what was taken on trust. The field itself throws std::invalid_argument where
// the file has no finite value, or two.
SampledField read_vtk_field(const std::filesystem::path& path, const std::string& array,
                            std::vector<std::string>& warnings);

// The field keeps the grid, whose points hold the `values`. Throws std::invalid_argument for a grid with no solids or
// with a damaged cell, as the field does where the grid has no finite value, or two.
SampledField interpolate_grid(vtkUnstructuredGrid& grid, vtkDataArray& values);

}  // namespace crackfront
