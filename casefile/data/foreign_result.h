// The result file of a [[load]], in mm and MPa, and where the model lies in it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "casefile/case.h"
#include "casefile/data/data_table.h"
#include "meshing/elements/nodal_result.h"

namespace crackfront {

// From the model's positions to those of the file, by the keys origin, x_axis and z_axis.
Eigen::Isometry3d read_placement(const Section& load);

struct ForeignResult {
  NodalResult result;  // a table of points has nodes, and no elements
  std::string account;
  std::vector<std::string> warnings;
};

// Displacements with no mesh, and those of a VTK file of solids, are left to read_global_points: it is then empty.
std::optional<ForeignResult> read_foreign_result(const Section& load, ResultQuantity quantity);

// A table whose rows are nodes of the deck that the key mesh names, or else points.
ForeignResult read_result_table(const Section& load, ResultQuantity quantity);

// In mm or MPa, of the numbers in the file.
double unit_of_values(const Section& load, ResultQuantity quantity);

// What the headings of a table may be.
Quantity position_quantity(int axis);
Quantity displacement_quantity(int axis, int first_number);
int first_displacement_number(const DataTable& table);  // ParaView numbers components from 0, and Abaqus from 1

}  // namespace crackfront
