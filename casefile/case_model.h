// From the tables of a case to the typed model. Nothing below this reads a key.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "analysis/answering.h"
#include "casefile/case.h"

namespace crackfront {

struct CaseModel {
  Case input;  // with the loads that it implies, and the patch that was designed
  Model model;
  Remedies remedies;
};

// Collective, as each rank reads the data files. The case may be a draft.
CaseModel interpret(MPI_Comm communicator, Case input);
Model read_parts(const Case& input);  // its body, materials, supports, loads and method alone
std::string case_of_front(Case input, const std::vector<CrackFamily>& cracks, int front);  // its FrontIdentity
// The same case with no repair, and with an assessment, so that one engine gives both lives.
Case unrepaired_case(const Case& input);

std::string read_case_text(MPI_Comm communicator, const std::filesystem::path& case_file);  // collective

}  // namespace crackfront
