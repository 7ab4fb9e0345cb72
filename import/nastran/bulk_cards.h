// The lines and cards of a Nastran deck, in small, large and free field, with included files in their places.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "import/deck/deck.h"

namespace crackfront {

// Its fields count from zero after its name, and run on through its continuation lines.
struct BulkCard {
  std::string name;
  std::vector<std::string> fields;  // in capitals
  SourceLine source;
  const ElementMesh* mesh = nullptr;  // which words the errors

  const std::string& text(int field) const;
  bool has(int field) const { return !text(field).empty(); }
  long integer(int field, std::optional<long> if_blank = std::nullopt) const;
  double real(int field, double if_blank = 0) const;
  Vector vector(int first) const { return {real(first), real(first + 1), real(first + 2)}; }
  std::vector<int> components(int field) const;  // from 0 to 5, of digits such as 1236
  ModelError error(const std::string& message) const { return mesh->error(source, name + ": " + message); }
};

// A line of the executive or the case control, in capitals and without its comment.
struct ControlLine {
  std::string text;
  SourceLine source;
};

// Hands on each card, and returns the lines before them. The names of the files go to `mesh`.
std::vector<ControlLine> read_bulk_cards(const DeckRequest& request, ElementMesh& mesh,
                                         const std::function<void(const BulkCard&)>& take);

}  // namespace crackfront
