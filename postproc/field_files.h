// The ParaView files of a run or a preview: a subfolder for each front, and an index that steps through them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "postproc/front_analysis.h"

namespace crackfront {

// Collective; one piece a rank. With no load names it writes geometry alone.
void write_fields(MPI_Comm group, const std::filesystem::path& subfolder, const FrontAnalysis& analysis,
                  const Problem& problem, const std::vector<std::string>& load_names);

inline void write_fields(MPI_Comm group, const std::filesystem::path& subfolder, const FrontAnalysis& analysis,
                         const Material& material, const std::vector<std::string>& load_names) {
  write_fields(group, subfolder, analysis, Problem{material, {}, {}, {}}, load_names);
}

std::string field_subfolder(int front);
// The index takes the folder's name. With no fronts it shows the body alone, from `uncracked_subfolder`.
void write_field_index(const std::filesystem::path& folder, int fronts);
constexpr const char* uncracked_subfolder = "uncracked";

// Nothing for the first load case, and for the others an underscore and the name, made safe and distinct.
std::vector<std::string> array_suffixes(const std::vector<std::string>& load_names);

}  // namespace crackfront
