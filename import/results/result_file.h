// The result file of another program, on its mesh.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "import/nastran/bulk_model.h"
#include "import/results/result_rows.h"
#include "meshing/input_error.h"

namespace crackfront {

enum class ResultFormat : std::uint8_t { frd, op2, f06, punch, listing, other };

// By the start of the file, and failing that by its name. `other` may be a VTK file or a plain table.
ResultFormat result_format_of(const std::filesystem::path& path);

struct ResultRequest {
  std::filesystem::path path;
  std::optional<std::filesystem::path> mesh;
  std::optional<long> step;
  ResultQuantity quantity = ResultQuantity::displacement;
  Source source;  // of the keys path, mesh and step
};

struct ResultFile {
  NodalResult result;  // in the file's own units
  std::string step;    // which was taken
  std::vector<std::string> warnings;
};

ResultFile read_result_file(const ResultRequest& request, ResultFormat format);

// The deck that the key mesh names. Throws an InputError if there is none.
BulkDeck read_mesh_of_result(const ResultRequest& request);

}  // namespace crackfront
