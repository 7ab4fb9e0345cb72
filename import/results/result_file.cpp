#include "import/results/result_file.h"

#include <fmt/format.h>

#include <boost/algorithm/string.hpp>
#include <fstream>

#include "import/deck/deck_file.h"
#include "import/deck/fortran_text.h"
#include "import/imported_mesh.h"
#include "import/results/result_readers.h"
#include "import/text_file.h"

namespace crackfront {
namespace {

constexpr std::size_t result_size_limit = 8'000'000'000;

// Where the result has a mesh of its own, the deck must be that model.
void require_same_nodes(const Deck& own, const Deck& given, const ResultRequest& request) {
  Box box;
  for (const Vector& node : given.mesh.nodes) box.extend(node);
  const double tolerance = 1e-4 * std::max(box.diagonal().norm(), box.center().norm());
  const auto numbers = given.node_of_number.find("");
  if (numbers == given.node_of_number.end() || given.node_of_number.size() > 1) return;
  for (const auto& [number, node] : own.node_of_number.at("")) {
    const auto other = numbers->second.find(number);
    if (other == numbers->second.end() || (given.mesh.nodes[other->second] - own.mesh.nodes[node]).norm() <= tolerance)
      continue;
    throw request.source.error(
        "mesh", fmt::format("{} has {}, and {} has it at {}; they do not belong together", given.mesh.files.front(),
                            given.node_name(other->second), request.path.string(), place_text(own.mesh.nodes[node])));
  }
}

// A text file rounds the positions that the deck has in full. Returns whether the deck has them all.
bool take_positions(const Deck& given, Deck& own) {
  if (given.node_of_number.size() != 1 || given.node_of_number.count("") == 0) return false;
  const std::unordered_map<long, int>& known = given.node_of_number.at("");
  bool has_all = true;
  for (const auto& [number, node] : own.node_of_number.at("")) {
    if (known.count(number) > 0) own.mesh.nodes[node] = given.mesh.nodes[known.at(number)];
    has_all = has_all && known.count(number) > 0;
  }
  return has_all;
}

// The deck knows the materials, and the result file the elements as they were expanded.
void take_materials(const Deck& given, Deck& own) {
  std::unordered_map<long, int> material_of_number;
  for (int index = 0; index < count(given.mesh.elements); ++index)
    material_of_number[given.mesh.elements[index].number] = given.sections[index].material;
  own.materials = given.materials;
  for (int index = 0; index < count(own.mesh.elements); ++index) {
    const auto found = material_of_number.find(own.mesh.elements[index].number);
    if (found != material_of_number.end()) own.sections[index].material = found->second;
  }
}

BulkDeck mesh_of_op2(const std::string& bytes, const ResultRequest& request, ResultRows& rows) {
  const std::string name = request.path.string();
  if (!request.mesh) {
    std::optional<BulkDeck> own = read_op2(bytes, name, true, rows);
    return own ? std::move(*own) : read_mesh_of_result(request);
  }
  read_op2(bytes, name, false, rows);
  BulkDeck given = read_mesh_of_result(request);
  std::optional<BulkDeck> own;
  try {
    ResultRows none(name, -1);
    own = read_op2(bytes, name, true, none);
  } catch (const ModelError&) {  // its own mesh cannot be read, which is why the deck is named
    return given;
  }
  if (own) require_same_nodes(own->deck, given.deck, request);
  return given;
}

}  // namespace

ResultFormat result_format_of(const std::filesystem::path& path) {
  std::string bytes(1U << 18U, '\0');
  std::ifstream file(path, std::ios::binary);
  file.read(bytes.data(), count(bytes));
  bytes.resize(file.gcount());
  for (const std::string& start :
       {std::string("\4\0\0\0", 4), std::string("\0\0\0\4", 4), std::string("\10\0\0\0", 4)}) {
    if (boost::starts_with(bytes, start)) return ResultFormat::op2;
  }
  const std::string head = boost::starts_with(bytes, "    1C") ? bytes : decode_text(bytes);
  const auto has = [&](const char* text) { return boost::contains(head, text); };
  const std::string extension = boost::to_lower_copy(path.extension().string());
  if (has("<VTKFile")) return ResultFormat::other;
  if (boost::starts_with(head, "    1C") || has("\n    2C   ") || extension == ".frd") return ResultFormat::frd;
  if (has("$TITLE   =") || has("$DISPLACEMENTS") || extension == ".pch") return ResultFormat::punch;
  if (has("D I S P L A C E M E N T   V E C T O R") || has("N A S T R A N") || extension == ".f06")
    return ResultFormat::f06;
  if (has("POST1 NODAL") || has("NODAL SOLUTION PER NODE") || has("NODE FOOT-") ||
      has("Field Output reported at nodes") || (has(" for set ") && has(" and time ")) ||
      has("OPTIONS BEING PROCESSED"))
    return ResultFormat::listing;
  return extension == ".op2" ? ResultFormat::op2 : ResultFormat::other;
}

BulkDeck read_mesh_of_result(const ResultRequest& request) {
  if (!request.mesh)
    throw request.source.error(
        "mesh", fmt::format("this key is missing: {} holds no mesh, so name the deck that it was computed from",
                            request.path.string()));
  const DeckRequest wanted{*request.mesh, read_model_text, DeckUse::results};
  const DeckFormat format = deck_format_of(*request.mesh, request.source.of("mesh"));
  return format == DeckFormat::nastran ? read_bulk_deck(wanted) : BulkDeck{read_deck(wanted, format)};
}

ResultFile read_result_file(const ResultRequest& request, ResultFormat format) {
  const std::string name = request.path.string();
  std::string bytes = read_file(request.path, result_size_limit);
  if (format != ResultFormat::op2 && !boost::starts_with(bytes, "    1C")) bytes = decode_text(bytes);
  ResultRows rows(name, request.step);
  ResultFile file;
  BulkDeck mesh;
  bool has_rounded_positions = false;
  if (format == ResultFormat::frd) {
    FrdMesh own = read_frd(bytes, name, rows);
    if (request.mesh) {
      const Deck given = read_mesh_of_result(request).deck;
      require_same_nodes(own.deck, given, request);
      take_materials(given, own.deck);
      if (take_positions(given, own.deck)) own.has_rounded_positions = false;
    }
    mesh.deck = std::move(own.deck);
    has_rounded_positions = own.has_rounded_positions;
  } else if (format == ResultFormat::op2) {
    mesh = mesh_of_op2(bytes, request, rows);
  } else {
    if (format == ResultFormat::f06) read_f06(bytes, name, rows, file.warnings);
    if (format == ResultFormat::punch) read_punch(bytes, name, rows);
    if (format == ResultFormat::listing) read_node_listing(bytes, name, rows);
    mesh = read_mesh_of_result(request);
  }
  bytes = std::string();
  file.result = rows.on_mesh(std::move(mesh.deck), request.quantity, mesh.systems);
  if (has_rounded_positions) file.result.position_digits = 6;
  file.step = rows.describe_step();
  return file;
}

}  // namespace crackfront
