// What reading a geometry file finds beside its solids, and the words for it. Lengths are in mm.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "meshing/geometry.h"

namespace crackfront {

// Faces that bound no solid.
struct Sheet {
  std::string name;
  Box extent;
  double area = 0;
  std::string gap;  // where its free edges are, if sewing has left any
};

struct CadContents {
  std::map<int, std::vector<std::string>> labels;  // of solids, by their numbers
  std::map<int, std::function<Box()>> extents;     // of solids; slow, and tighter than those of Gmsh
  std::map<int, Sheet> closed_sheets;              // solids that are made of loose faces, in a file that has true ones
  std::vector<Sheet> sheets;                       // the largest first
  bool lacks_solid = false;                        // one of those sheets was meant to be a solid
  bool keeps_unnamed_volumes = false;              // of a script that has physical volumes
  std::vector<std::string> warnings;
};

std::string extent_text(const Box& extent);
std::string sheets_text(const std::vector<Sheet>& sheets);
std::string dropped_sheets_warning(const std::vector<Sheet>& sheets);

}  // namespace crackfront
