#pragma once

#include "import/deck/deck.h"
#include "import/model_format.h"
#include "meshing/input_error.h"

namespace crackfront {

std::string read_model_text(const std::filesystem::path& path);  // a TextReader

// Throws an InputError at `origin` unless the file is a mesh.
DeckFormat deck_format_of(const std::filesystem::path& path, const Origin& origin);

Deck read_deck(const DeckRequest& request, DeckFormat format);

}  // namespace crackfront
