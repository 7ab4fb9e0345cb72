#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "import/cad_reader.h"

namespace crackfront {

enum class DeckFormat : std::uint8_t { gmsh, abaqus, nastran, ansys, med };

// A geometry, a deck or else a mesh of Gmsh, unless it is refused.
struct ModelFormat {
  std::optional<CadFormat> geometry;
  bool is_deck = false;
  std::string refusal;                                  // what the file is, and what to give in its place
  std::optional<DeckFormat> other_deck = std::nullopt;  // of a mesh that is neither Abaqus's nor Gmsh's

  DeckFormat mesh_format() const { return other_deck.value_or(is_deck ? DeckFormat::abaqus : DeckFormat::gmsh); }
};

std::optional<CadFormat> geometry_by_extension(const std::filesystem::path& path);

// By the start of the file, and by its name only where that tells nothing. Since a script can start programs, only a
// file named .geo is one.
ModelFormat model_format(const std::filesystem::path& path);

}  // namespace crackfront
