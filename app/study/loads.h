#pragma once

#include <string>
#include <vector>

#include "app/study/cracks.h"
#include "meshing/mesh.h"
#include "meshing/named_mesh.h"
#include "solver/problem.h"

namespace crackfront {

// In order of first appearance, which is the order of the problem's load cases.
std::vector<std::string> load_case_names(const Case& input);

// Material, supports and load cases; no pins yet.
Problem read_problem(const Case& input, const Mesh& base, const NamedSets& named_faces,
                     const std::vector<CrackFamily>& cracks, std::vector<std::string>& warnings);
inline Problem read_problem(const Case& input, const Mesh& base, const std::vector<CrackFamily>& cracks) {
  std::vector<std::string> unread;
  return read_problem(input, base, {}, cracks, unread);
}

}  // namespace crackfront
