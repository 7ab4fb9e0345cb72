#pragma once

// What the keywords and element types of Abaqus and CalculiX mean for a linear elastic solid.

#include "meshing/import/element_mesh.h"

namespace crackfront {

// Why a keyword, in capitals and without blanks, cannot be ignored; empty if it can.
std::string reason_to_refuse_keyword(const std::string& name);

struct InpElementType {
  std::optional<ElementShape> shape;  // empty for a type that adds no stiffness, or is refused
  bool is_quadratic = false;
  int nodes = 0;
  std::string reason_to_refuse;
};
InpElementType inp_element_type(const std::string& name);  // in capitals

}  // namespace crackfront
