#include "postproc/field_files.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <utility>

#include "meshing/parallel.h"
#include "postproc/field_output.h"

namespace crackfront {

std::vector<std::string> array_suffixes(const std::vector<std::string>& load_names) {
  std::vector<std::string> suffixes;
  for (const std::string& name : load_names) {
    std::string suffix = suffixes.empty() ? "" : "_" + name;
    std::replace_if(
        suffix.begin(), suffix.end(), [](unsigned char letter) { return letter < 0x80 && std::isalnum(letter) == 0; },
        '_');
    for (const char* not_in_xml : {"\uFFFE", "\uFFFF"}) boost::replace_all(suffix, not_in_xml, "_");
    while (std::find(suffixes.begin(), suffixes.end(), suffix) != suffixes.end())
      suffix += fmt::format("_{}", suffixes.size() + 1);
    suffixes.push_back(suffix);
  }
  return suffixes;
}

void write_fields(MPI_Comm group, const std::filesystem::path& subfolder, const FrontAnalysis& analysis,
                  const Problem& problem, const std::vector<std::string>& load_names) {
  const std::vector<std::string> suffixes = array_suffixes(load_names);
  const Grid front_line =
      analysis.results.stations.empty() ? Grid{} : front_grid(analysis.solution, analysis.results, suffixes);
  const int rank = rank_of(group);
  const auto write_pieces = [&](const char* part, const Grid& grid) {
    std::vector<std::string> pieces(size_of(group));
    for (int owner = 0; owner < count(pieces); ++owner) pieces[owner] = fmt::format("{}-{}.vtu", part, owner);
    write_vtu(grid, subfolder / pieces[rank]);
    if (rank == 0) write_pvtu(grid, pieces, subfolder / fmt::format("{}.pvtu", part));
  };
  fail_together(group, [&] {
    std::filesystem::create_directories(subfolder);
    write_pieces("body", body_grid(analysis, problem, suffixes));
    if (analysis.results.stations.empty()) return;
    write_pieces("crack", crack_grid(analysis.solution, problem, suffixes));
    if (rank == 0) write_vtu(front_line, subfolder / "front.vtu");
  });
}

std::string field_subfolder(int front) { return fmt::format("front-{:03}", front + 1); }

void write_field_index(const std::filesystem::path& folder, int fronts) {
  std::string entries;
  if (fronts == 0)
    entries = fmt::format("    <DataSet timestep=\"1\" part=\"0\" name=\"body\" file=\"{}/body.pvtu\"/>\n",
                          uncracked_subfolder);
  for (int front = 0; front < fronts; ++front) {
    int part = 0;
    for (const auto& [name, extension] : {std::pair{"body", "pvtu"}, {"crack", "pvtu"}, {"front", "vtu"}}) {
      entries += fmt::format("    <DataSet timestep=\"{0}\" part=\"{1}\" name=\"{2}\" file=\"{3}/{2}.{4}\"/>\n",
                             front + 1, part++, name, field_subfolder(front), extension);
    }
  }
  write_collection(folder / (folder.filename().string() + ".pvd"), entries);
}

}  // namespace crackfront
