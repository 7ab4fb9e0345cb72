// The materials, sections, constraints and steps of an Abaqus or CalculiX deck.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "import/deck/deck.h"
#include "import/inp_deck.h"

namespace crackfront {

// Fills in all of a deck but its mesh, from the blocks of its scopes.
void read_inp_conditions(const std::vector<InpScope>& scopes, const InpNames& names, const DeckRequest& request,
                         Deck& deck);

// The fields and parameters of blocks, with errors that give their lines.
struct InpFields {
  using Line = InpBlock::Line;

  const InpNames& names;
  Deck& deck;
  int scope = 0;

  static std::optional<std::string> parameter(const InpKeyword& keyword, const std::string& name);  // in capitals
  static std::string text(const Line& line, std::size_t field);                                     // likewise

  double real(const Line& line, std::size_t field, double if_blank = 0) const;
  long integer(const Line& line, std::size_t field) const;
  Vector vector(const Line& line, std::size_t first) const;
  const Line& first_line(const InpBlock& block) const;

  std::vector<int> nodes(const std::string& name, SourceLine source) const;
  std::vector<int> elements(const std::string& name, SourceLine source) const;
  std::vector<int> nodes_of_point_elements(const std::string& name, SourceLine source) const;
  int one_node(const std::string& name, SourceLine source) const;

  // For a keyword of which no parameter may be passed over.
  void allow_only(const InpKeyword& keyword, const std::vector<std::string>& parameters) const;
  [[noreturn]] void refuse(SourceLine source, const std::string& what) const;
};

// False for any other keyword.
bool read_inp_coupling(const InpBlock& block, const InpFields& fields);

// The blocks are those of the top level that give supports, loads and steps, in their order.
void read_inp_steps(const std::vector<const InpBlock*>& blocks, const InpFields& fields,
                    const std::map<int, double>& mass_of_node, const std::vector<long>& wanted);

}  // namespace crackfront
