// The binary result file of Nastran. It is a run of Fortran records. One of a single word is a marker: if positive, the
// next record is a piece of data; if negative, a logical record ends; if zero, a table ends.
#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <cstring>

#include "import/deck/fortran_text.h"
#include "import/results/result_readers.h"

namespace crackfront {
namespace {

// How the words of a card lie in a record, which differs a little among versions.
struct Op2Card {
  const char* name;
  std::vector<int> lengths;
  std::string_view fields;  // a letter a word: i for a whole number, r for a real one, t for a thickness, - for none
  std::vector<int> places = {};  // of those among the card's fields, if they are not in order
};

const std::map<std::pair<int, int>, Op2Card> op2_cards{
    {{4501, 45}, {"GRID", {8}, "iirrrii"}},
    {{2101, 21}, {"CORD2R", {13}, "i--irrrrrrrrr"}},
    {{2001, 20}, {"CORD2C", {13}, "i--irrrrrrrrr"}},
    {{2201, 22}, {"CORD2S", {13}, "i--irrrrrrrrr"}},
    {{1801, 18}, {"CORD1R", {6}, "i--iii"}},
    {{1701, 17}, {"CORD1C", {6}, "i--iii"}},
    {{1901, 19}, {"CORD1S", {6}, "i--iii"}},
    {{5508, 55}, {"CTETRA", {12}, "iiiiiiiiiiii"}},
    {{17200, 172}, {"CPYRAM", {16, 15}, "iiiiiiiiiiiiiii"}},
    {{4108, 41}, {"CPENTA", {17}, "iiiiiiiiiiiiiiiii"}},
    {{7308, 73}, {"CHEXA", {22}, "iiiiiiiiiiiiiiiiiiiiii"}},
    {{2958, 51}, {"CQUAD4", {14, 15}, "iiiiii-r-itttt", {0, 1, 2, 3, 4, 5, 7, 9, 10, 11, 12, 13}}},
    {{8009, 80}, {"CQUADR", {14, 15}, "iiiiii-r-itttt", {0, 1, 2, 3, 4, 5, 7, 9, 10, 11, 12, 13}}},
    {{5959, 59}, {"CTRIA3", {13, 14}, "iiiii-r--ittt", {0, 1, 2, 3, 4, 6, 9, 10, 11, 12}}},
    {{9200, 92}, {"CTRIAR", {13, 14}, "iiiii-r--ittt", {0, 1, 2, 3, 4, 6, 9, 10, 11, 12}}},
    {{4701, 47}, {"CQUAD8", {17, 16, 18}, "iiiiiiiiiitttt-r", {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15}}},
    {{4801, 48}, {"CTRIA6", {14, 13, 15}, "iiiiiiii-rttt", {0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12}}},
    {{2302, 23}, {"PSHELL", {11, 12}, "iir"}},
    {{2402, 24}, {"PSOLID", {7}, "ii"}},
    {{103, 1}, {"MAT1", {12}, "irrr"}}};

class Op2Reader {
 public:
  Op2Reader(std::string_view bytes, const std::string& file_name, ResultRows& rows, BulkModel* model)
      : bytes_(bytes),
        file_name_(file_name),
        rows_(rows),
        model_(model),
        is_swapped_(!bytes.empty() && bytes[0] == 0) {}

  // Returns whether the file has nodes and elements.
  bool read() {
    if (bytes_.size() >= 4 && word_at(bytes_, 0) == 8)
      refuse("this file has words of 64 bits, which cannot be read; use the .f06 or the .pch");
    while (position_ < bytes_.size() && read_table()) {
    }
    return has_grids_ && has_elements_;
  }

 private:
  [[noreturn]] void refuse(const std::string& message) const {
    throw InputError({fmt::format("{}, byte {}", file_name_, position_), ""}, message);
  }

  std::int32_t word_at(std::string_view data, std::size_t byte) const {
    std::uint32_t word = 0;
    std::memcpy(&word, data.data() + byte, sizeof word);
    return static_cast<std::int32_t>(is_swapped_ ? __builtin_bswap32(word) : word);
  }
  long words() const { return static_cast<long>(record_.size() / 4); }
  std::int32_t integer(long word) const { return word_at(record_, 4 * word); }
  double real(long word) const {
    const std::int32_t bits = integer(word);
    float value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
  }

  std::string_view next_piece() {
    const std::size_t left = bytes_.size() - position_;
    const auto size = static_cast<std::size_t>(left < 8 ? 0 : static_cast<std::uint32_t>(word_at(bytes_, position_)));
    if (left < size + 8) refuse("the file ends inside a table; it seems to be cut short");
    if (word_at(bytes_, position_ + 4 + size) != word_at(bytes_, position_))
      refuse("this is no record of a binary .op2 file; the file may be damaged");
    position_ += size + 8;
    return bytes_.substr(position_ - size - 4, size);
  }

  // False for the empty table that ends the file. After its name and its trailer, each record starts with one word.
  bool read_table() {
    std::string name;
    record_.clear();
    for (int index = 0, pieces = 0;; ++pieces) {
      const std::string_view marker = next_piece();
      if (marker.size() != 4) refuse("this is no marker of a binary .op2 file; the file may be damaged");
      const std::int32_t value = word_at(marker, 0);
      if (value == 0) return index > 0;
      if (value > 0) {
        if (record_.empty()) record_start_ = static_cast<long>(position_);
        const std::string_view piece = next_piece();
        if (index < 2 || pieces > 0) record_ += piece;
        continue;
      }
      if (index == 0) name = without_blanks(record_.substr(0, 8));
      if (index > 2) take_record(name, index);
      record_.clear();
      ++index;
      pieces = -1;
    }
  }

  // In a table of results, each record of values follows one that says what they are.
  void take_record(const std::string& table, int index) {
    const auto is = [&](const char* start) { return boost::starts_with(table, start); };
    if (model_ != nullptr && (is("GEOM1") || is("GEOM2") || is("EPT") || is("MPT")) && words() > 3) take_cards();
    const bool is_basic = is("BOUG") || table == "OUGV1PAT";
    if (!is_basic && table != "OUGV1" && table != "OUG1" && table != "TOUGV1" && !(is("OES1") && !is("OES1C"))) return;
    if (index % 2 == 1) {
      heading_.clear();
      for (long word = 0; word < std::min(words(), 30L); ++word) heading_.push_back(integer(word));
      return;
    }
    if (heading_.size() < 30) refuse("this table has no heading; the file may be damaged");
    const int analysis = heading_[0] / 10;
    const int width = heading_[9];
    const bool is_motion = heading_[1] == 1 && width == 8;
    const int corners = heading_[1] == 5 ? corners_of_solid_type(heading_[2]) : 0;
    const bool is_stress = corners > 0 && width == 4 + words_of_solid_point * (corners + 1) && (heading_[10] & 2) == 0;
    if ((analysis != 1 && analysis != 10) || !(is_motion || is_stress) ||
        !rows_.begin(heading_[3], analysis == 1 ? "" : std::to_string(heading_[4])))
      return;
    if (words() % width != 0) refuse("this table of results is not whole; the file may be damaged");
    for (long first = 0; first < words(); first += width) {
      if (is_motion) add_motion(first, is_basic);
      for (int corner = 1; corner <= corners; ++corner)
        add_stress(first + 4 + long{words_of_solid_point} * corner, integer(first + 1));
    }
  }

  void add_motion(long first, bool is_basic) {
    const bool is_heat = heading_[22] == 1;
    if (integer(first + 1) != 1 && !is_heat) return;
    NodeRow row{integer(first) / 10,
                is_heat ? ResultQuantity::temperature : ResultQuantity::displacement,
                {},
                record_start_ + 4 * first,
                !is_basic};
    for (int i = 0; i < 6; ++i) row.values[i] = real(first + 2 + i);
    rows_.add(row);
  }

  void add_stress(long first, int system) {
    NodeRow row{integer(first), ResultQuantity::stress, {}, record_start_ + 4 * first, false, system};
    for (int i = 0; i < 6; ++i) row.values[i] = real(first + words_of_solid_stress[i]);
    rows_.add(row);
  }

  // The length is right if every card then starts with a number, and has whole numbers where it should.
  void take_cards() {
    const auto found = op2_cards.find({integer(0), integer(1)});
    if (found == op2_cards.end()) return;
    const Op2Card& layout = found->second;
    const auto fits = [&](int length) {
      bool is_sound = (words() - 3) % length == 0;
      for (long word = 0; is_sound && word < words() - 3; ++word) {
        const std::int32_t value = integer(3 + word);
        const bool is_whole = word % length < count(layout.fields) && layout.fields[word % length] == 'i';
        is_sound =
            word % length == 0 ? value > 0 && value < 500'000'000 : !is_whole || (value >= -1 && value < 500'000'000);
      }
      return is_sound;
    };
    const auto length = std::find_if(layout.lengths.begin(), layout.lengths.end(), fits);
    if (length == layout.lengths.end())
      refuse(fmt::format("the {} cards have a layout that is not known; name the deck with the key mesh", layout.name));
    for (long first = 3; first < words(); first += *length) take_card(layout, first);
  }

  void take_card(const Op2Card& layout, long first) {
    BulkCard card{layout.name, std::vector<std::string>(24), {}, &model_->deck().mesh};
    for (int word = 0, taken = 0; word < count(layout.fields); ++word) {
      const char kind = layout.fields[word];
      if (kind == '-') continue;
      std::string& field = card.fields[layout.places.empty() ? taken : layout.places[taken]];
      ++taken;
      if (kind == 'i') field = std::to_string(integer(first + word));
      if (kind == 'r' || (kind == 't' && real(first + word) > 0))
        field = fmt::format("{}", static_cast<float>(real(first + word)));
    }
    while (card.fields.back().empty()) card.fields.pop_back();
    has_grids_ = has_grids_ || card.name == "GRID";
    has_elements_ = has_elements_ || (card.name.front() == 'C' && card.name[1] != 'O');
    model_->take(card);
  }

  std::string_view bytes_;
  const std::string& file_name_;
  ResultRows& rows_;
  BulkModel* model_;
  bool is_swapped_;
  std::size_t position_ = 0;
  std::string record_;
  long record_start_ = 0;
  std::vector<std::int32_t> heading_;
  bool has_grids_ = false;
  bool has_elements_ = false;
};

}  // namespace

std::optional<BulkDeck> read_op2(std::string_view bytes, const std::string& file_name, bool wants_mesh,
                                 ResultRows& rows) {
  rows.place_word = "byte";
  rows.set_digits(7);
  const DeckRequest request{file_name, {}, DeckUse::results};
  BulkDeck result;
  result.deck.mesh.files.push_back(file_name);
  BulkModel model(request, result);
  if (!Op2Reader(bytes, file_name, rows, wants_mesh ? &model : nullptr).read()) return std::nullopt;
  model.finish({});
  return result;
}

}  // namespace crackfront
