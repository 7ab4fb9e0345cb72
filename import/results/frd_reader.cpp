// The result file of CalculiX: blocks of nodes, elements and values, in fixed columns or binary.
#include <fmt/format.h>

#include <boost/algorithm/string/predicate.hpp>
#include <cstring>

#include "import/deck/fortran_text.h"
#include "import/results/result_readers.h"

namespace crackfront {
namespace {

struct FrdType {
  std::optional<ElementShape> shape;  // none for a beam
  int nodes;
};

class FrdReader {
 public:
  FrdReader(std::string_view bytes, const std::string& file_name, ResultRows& rows, FrdMesh& mesh)
      : lines_(bytes, file_name), rows_(rows), mesh_(mesh), builder_(mesh.deck) {
    mesh.deck.mesh.files.push_back(file_name);
  }

  void read() {
    while (lines_.next()) {
      const std::string_view line = lines_.line();
      if (without_blanks(line) == "9999") return;
      if (boost::starts_with(line, "    2C")) read_nodes();
      if (boost::starts_with(line, "    3C")) read_elements();
      if (boost::starts_with(line, "    1PSTEP")) step_ = lines_.integer(columns_of(line, 48, 12));
      if (boost::starts_with(line, "  100C")) read_values();
    }
    throw lines_.error(
        "the file ends before its closing 9999; it seems to be cut short, or CalculiX is still writing it");
  }

 private:
  SourceLine source() const { return {0, lines_.number()}; }

  // 0 and 1 are text, with short and long numbers. 2 and 3 are binary, in single and double precision.
  long begin_block() {
    const std::string_view format = columns_of(lines_.line(), 73, 2);
    format_ = format.empty() ? 0 : lines_.integer(format);
    return lines_.integer(columns_of(lines_.line(), 24, 12));
  }
  bool is_binary() const { return format_ > 1; }
  std::size_t number_width() const { return format_ == 0 ? 5 : 10; }

  template <class Value>
  Value take() {
    Value value{};
    std::memcpy(&value, lines_.take_bytes(sizeof value).data(), sizeof value);
    return value;
  }

  void next_line(const char* key) {
    lines_.require_next("a block");
    if (columns_of(lines_.line(), 0, 3) != key)
      throw lines_.error(fmt::format("the block above needs a line that starts with {} here", key));
  }

  // A node's number, and up to six values.
  long read_row(int size, StressComponents& values) {
    if (!is_binary()) next_line("-1");
    const long number =
        is_binary() ? take<std::int32_t>() : lines_.integer(columns_of(lines_.line(), 3, number_width()));
    for (int i = 0; i < size; ++i) {
      if (!is_binary() && i > 0 && i % 6 == 0) next_line("-2");
      const double value = !is_binary() ? text_value(i % 6) : format_ == 2 ? take<float>() : take<double>();
      if (i < 6) values[i] = value;
    }
    return number;
  }

  // CalculiX writes NaN at nodes that no element uses.
  double text_value(int place) const {
    const std::string_view field = columns_of(lines_.line(), 3 + number_width() + 12UL * place, 12);
    return boost::icontains(field, "NAN") ? std::nan("") : lines_.real(field);
  }

  void read_nodes() {
    for (long left = begin_block(); left > 0; --left) {
      StressComponents position;
      const long number = read_row(3, position);
      builder_.add_node(number, position.head<3>(), source());
    }
    mesh_.has_rounded_positions = !is_binary();
  }

  void read_elements() {
    using Shape = ElementShape;
    static const std::array<FrdType, 12> types{{{Shape::hexahedron, 8},
                                                {Shape::wedge, 6},
                                                {Shape::tetrahedron, 4},
                                                {Shape::hexahedron, 20},
                                                {Shape::wedge, 15},
                                                {Shape::tetrahedron, 10},
                                                {Shape::triangle, 3},
                                                {Shape::triangle, 6},
                                                {Shape::quadrilateral, 4},
                                                {Shape::quadrilateral, 8},
                                                {std::nullopt, 2},
                                                {std::nullopt, 3}}};
    for (long left = begin_block(); left > 0; --left) {
      if (!is_binary()) next_line("-1");
      const SourceLine first = source();
      const long number =
          is_binary() ? take<std::int32_t>() : lines_.integer(columns_of(lines_.line(), 3, number_width()));
      const long code = is_binary() ? take<std::array<std::int32_t, 3>>()[0]
                                    : lines_.integer(columns_of(lines_.line(), 3 + number_width(), 5));
      if (code < 1 || code > count(types))
        throw lines_.error(fmt::format("element {} has the type {}, which is not known", number, code));
      const FrdType& type = types[code - 1];
      std::vector<int> nodes;
      for (std::size_t i = 0, width = format_ == 0 ? 15 : 10; count(nodes) < type.nodes; ++i) {
        if (!is_binary() && i % width == 0) next_line("-2");
        nodes.push_back(builder_.node(
            is_binary() ? take<std::int32_t>()
                        : lines_.integer(columns_of(lines_.line(), 3 + i % width * number_width(), number_width())),
            source()));
      }
      if (!type.shape) continue;
      put_top_edges_first(*type.shape, nodes);
      builder_.add_element({*type.shape, false, first, number}, nodes);
    }
  }

  // The kind of analysis is 2 for a mode, and 4 for a buckling shape.
  void read_values() {
    const std::string time(columns_of(lines_.line(), 12, 12));
    const std::string_view kind = columns_of(lines_.line(), 56, 2);
    const long size = begin_block();
    next_line("-4");
    const std::string_view name = columns_of(lines_.line(), 5, 8);
    int components = 0;
    for (long left = lines_.integer(columns_of(lines_.line(), 13, 5)); left > 0; --left) {
      next_line("-5");
      if (columns_of(lines_.line(), 33, 5) != "1") ++components;
    }
    const ResultQuantity quantity = name == "DISP"     ? ResultQuantity::displacement
                                    : name == "STRESS" ? ResultQuantity::stress
                                                       : ResultQuantity::temperature;
    const bool is_kept = (name == "DISP" || name == "STRESS" || name == "NDTEMP") && kind != "2" && kind != "4" &&
                         rows_.begin(step_, time);
    if (is_kept && name == "DISP") rows_.set_digits(is_binary() ? format_ == 2 ? 7 : 15 : 6);
    for (long left = size; left > 0; --left) {
      NodeRow row{0, quantity, no_values()};
      row.number = read_row(components, row.values);
      row.place = lines_.number();
      if (is_kept) rows_.add(row);
    }
  }

  TextLines lines_;
  ResultRows& rows_;
  FrdMesh& mesh_;
  DeckBuilder builder_;
  long format_ = 1;
  long step_ = 1;
};

}  // namespace

FrdMesh read_frd(std::string_view bytes, const std::string& file_name, ResultRows& rows) {
  FrdMesh mesh;
  FrdReader(bytes, file_name, rows, mesh).read();
  return mesh;
}

}  // namespace crackfront
