#include "import/deck/deck_file.h"

#include "import/ansys/cdb_commands.h"
#include "import/imported_mesh.h"
#include "import/inp_reader.h"
#include "import/med_reader.h"
#include "import/msh_reader.h"
#include "import/nastran/bulk_model.h"
#include "import/text_file.h"

namespace crackfront {

std::string read_model_text(const std::filesystem::path& path) { return read_text_file(path, model_size_limit); }

DeckFormat deck_format_of(const std::filesystem::path& path, const Origin& origin) {
  const ModelFormat format = model_format(path);
  if (!format.refusal.empty()) throw InputError(origin, format.refusal);
  if (format.geometry || format.mesh_format() == DeckFormat::gmsh || format.mesh_format() == DeckFormat::med)
    throw InputError(origin, "this needs a deck of Abaqus, CalculiX, Nastran or Ansys");
  return format.mesh_format();
}

Deck read_deck(const DeckRequest& request, DeckFormat format) {
  if (format == DeckFormat::abaqus) return read_inp_deck(request);
  if (format == DeckFormat::nastran) return read_bulk_deck(request).deck;
  if (format == DeckFormat::ansys) return read_cdb_deck(request);
  if (format == DeckFormat::med) return read_med_deck(request);
  std::string contents = read_file(request.path, model_size_limit);
  if (!is_binary_msh(contents)) contents = decode_text(contents);
  return {read_msh(contents, request.path.string())};
}

}  // namespace crackfront
