// The readers of each format of result file. They throw a ModelError that names the file and the place.
#pragma once

#include <string_view>

#include "import/nastran/bulk_model.h"
#include "import/results/result_rows.h"

namespace crackfront {

// CalculiX, as text or binary. The file holds its mesh, in which shells and beams are expanded to solids.
struct FrdMesh {
  Deck deck;
  bool has_rounded_positions = false;
};
FrdMesh read_frd(std::string_view bytes, const std::string& file_name, ResultRows& rows);

// Nastran. An .op2 holds its mesh if it was written with PARAM,POST,-1 or -2, and that is read if `wants_mesh`.
std::optional<BulkDeck> read_op2(std::string_view bytes, const std::string& file_name, bool wants_mesh,
                                 ResultRows& rows);
void read_f06(std::string_view text, const std::string& file_name, ResultRows& rows,
              std::vector<std::string>& warnings);
void read_punch(std::string_view text, const std::string& file_name, ResultRows& rows);

// PRNSOL of Ansys, the .dat files of Abaqus and CalculiX, and a field output report of Abaqus.
void read_node_listing(std::string_view text, const std::string& file_name, ResultRows& rows);

// Nastran gives each point of a solid 21 words: its node, and then x, xy, and six more; y, yz, and four; z and zx.
constexpr int words_of_solid_point = 21;
constexpr std::array<int, 6> words_of_solid_stress{1, 9, 15, 2, 10, 16};
inline int corners_of_solid_type(long type) {
  return type == 39 ? 4 : type == 255 ? 5 : type == 68 ? 6 : type == 67 ? 8 : 0;
}

}  // namespace crackfront
