// The part of a curved crack's surface that lies in the body.
#pragma once

#include <vector>

#include "meshing/cell_locator.h"
#include "meshing/front.h"
#include "meshing/sheet/sheet.h"

namespace crackfront {

struct SheetSample {
  Vector position;
  Vector normal;
  double area = 0;
  double size = 0;
  int triangle = 0;
};

// Points about a sixtieth of that part's size apart, or closer.
std::vector<SheetSample> samples_in_body(const Sheet& sheet, const Mesh& base, const CellLocator& locator);

// For a curved crack whose fronts are measured: the cell sizes that its bends and kinks need, and how many separate
// pieces of it have no front.
void survey_surface(const Mesh& base, const CellLocator& locator, PlacedCrack& crack);

// A point of the body at which a curved crack passes through another crack, if there is one.
std::optional<Vector> find_crossing(const Mesh& base, const CellLocator& locator, const Sheet& sheet,
                                    const Crack& other);

}  // namespace crackfront
