#pragma once

// What the keywords and element types of Abaqus and CalculiX mean for a linear elastic solid.

#include "meshing/elements/element_mesh.h"

namespace crackfront {

// Why a keyword, in capitals and without blanks, may change the stiffness; empty if it cannot.
std::string reason_to_refuse_keyword(const std::string& name);

// The names among `known` that `written` may stand for: itself, or else those that it abbreviates. Where one of these
// is the start of all the others, as ELEMENT is of ELEMENTOUTPUT, it is that one alone.
std::vector<std::string> full_names(const std::string& written, const std::vector<std::string>& known);

// The same among the keywords. Those that can be ignored count only if no other fits. Empty for an unknown keyword.
std::vector<std::string> full_keywords(const std::string& written);

bool can_ignore_keyword(const std::string& name);

// Every parameter of a keyword that is read, whether it matters or not; null for any other keyword.
const std::vector<std::string>* inp_parameters(const std::string& name);

struct InpElementType {
  std::optional<ElementShape> shape;  // empty for a type that adds no stiffness, or is refused
  bool is_quadratic = false;
  int nodes = 0;
  std::string reason_to_refuse;
};
InpElementType inp_element_type(const std::string& name);  // in capitals
std::optional<InpElementType> inp_shell_type(const std::string& name);

bool is_constraint_keyword(const std::string& name);  // a coupling, rigid body, equation or tie
bool changes_mesh(const std::string& name);

}  // namespace crackfront
