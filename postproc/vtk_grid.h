// An unstructured grid as plain data, and its VTK XML files.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

struct GridArray {
  std::string name;
  int components = 1;
  std::vector<float> values;
};

struct Grid {
  enum class CellType { line, quadratic_triangle, quadratic_tetrahedron, triangle };

  CellType cell_type = CellType::line;
  std::vector<Vector> points;
  std::vector<int> connectivity;
  std::vector<GridArray> point_arrays;  // the first with three components is the one that ParaView warps by
  std::vector<GridArray> cell_arrays;
};

// Both throw if the file cannot be written whole. Array names must need no escaping in XML.
void write_vtu(const Grid& grid, const std::filesystem::path& path);
void write_pvtu(const Grid& like, const std::vector<std::string>& piece_files, const std::filesystem::path& path);

void write_collection(const std::filesystem::path& path, const std::string& data_sets);  // a .pvd around these lines

std::string vtk_version();

void write_text_file(const std::filesystem::path& path, const std::string& text);

}  // namespace crackfront
