// The libFuzzer target of the readers of decks and results; scripts/fuzz builds and runs it.

#include <algorithm>
#include <filesystem>
#include <string>

#include "import/ansys/cdb_commands.h"
#include "import/constraints.h"
#include "import/imported_deck.h"
#include "import/inp_reader.h"
#include "import/results/result_readers.h"
#include "import/stl_file.h"

namespace crackfront {
namespace {

void use_deck(Deck deck, DeckUse use) {
  if (use == DeckUse::results) return;
  deck.convert_units(2, 3);
  settle_equations(deck);
  settle_constraints(deck.mesh);
  to_traced_mesh(deck.mesh, deck.ties);
}

// Nodes 1 to 8, of which the last two have cylindrical axes.
Deck one_brick() {
  Deck deck;
  deck.mesh.files.emplace_back("brick");
  DeckBuilder builder(deck);
  for (int corner = 0; corner < 8; ++corner)
    builder.add_node(corner + 1, Eigen::Vector3i((corner + 1) / 2 % 2, corner / 2 % 2, corner / 4).cast<double>(), {});
  builder.add_element({ElementShape::hexahedron, false, {}, 1}, {0, 1, 2, 3, 4, 5, 6, 7});
  deck.systems.push_back({LocalAxes::Kind::cylindrical});
  deck.system_of_node = {{6, 0}, {7, 0}};
  return deck;
}

void read_result(char format, const std::string& bytes, ResultQuantity quantity) {
  ResultRows rows("result", std::nullopt);
  std::vector<std::string> warnings;
  BulkDeck mesh{one_brick()};
  if (format == 'f') mesh.deck = read_frd(bytes, "result", rows).deck;
  if (format == 'o') mesh = read_op2(bytes, "result", true, rows).value_or(mesh);
  if (format == '6') read_f06(bytes, "result", rows, warnings);
  if (format == 'p') read_punch(bytes, "result", rows);
  if (format == 'l') read_node_listing(bytes, "result", rows);
  rows.on_mesh(mesh.deck, quantity, mesh.systems);
}

// A letter names the format, and a digit what is wanted of the file. A form feed parts a deck from the one file that it
// can include.
void read_input(char format, int wanted, const std::string& bytes) {
  const std::size_t part = std::min(bytes.find('\f'), bytes.size());
  const TextReader read = [&](const std::filesystem::path& path) {
    return path.filename() == "deck" ? bytes.substr(0, part) : bytes.substr(std::min(part + 1, bytes.size()));
  };
  const DeckRequest request{"deck", read, static_cast<DeckUse>(wanted)};
  try {
    if (format == 'i') return use_deck(read_inp_deck(request), request.use);
    if (format == 'n') return use_deck(read_bulk_deck(request).deck, request.use);
    if (format == 'a') return use_deck(read_cdb_deck(request), request.use);
    if (format == 's') return static_cast<void>(parse_stl(bytes, "surface"));
    read_result(format, bytes, static_cast<ResultQuantity>(wanted));
  } catch (const ModelError&) {  // a refusal is a right answer; anything else ends the run
    return;
  }
}

}  // namespace
}  // namespace crackfront

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size > 2) crackfront::read_input(static_cast<char>(data[0]), data[1] % 3, std::string(data + 2, data + size));
  return 0;
}
