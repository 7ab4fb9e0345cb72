#include "meshing/import/msh_reader.h"

#include <fmt/format.h>

#include <charconv>
#include <cstring>
#include <regex>
#include <unordered_map>

namespace crackfront {
namespace {

// The values of a file, which within a section may be binary.
class MshCursor {
 public:
  MshCursor(const std::string& contents, const ElementMesh& mesh) : text_(contents), mesh_(mesh) {}

  SourceLine source() const { return {0, is_binary_file ? 0 : line_}; }
  [[noreturn]] void refuse(const std::string& message) const {
    throw mesh_.error(source(), is_binary_file ? fmt::format("at byte {}: {}", position_, message) : message);
  }

  bool at_end() {
    for (; position_ < text_.size() && is_blank(); ++position_) line_ += text_[position_] == '\n' ? 1 : 0;
    return position_ == text_.size();
  }

  std::string_view word() {
    if (at_end()) refuse_end();
    const std::size_t start = position_;
    while (position_ < text_.size() && !is_blank()) ++position_;
    return text_.substr(start, position_ - start);
  }

  std::string_view rest_of_line() {
    const std::size_t start = position_;
    position_ = std::min(text_.find('\n', start), text_.size() - 1) + 1;
    ++line_;
    return text_.substr(start, position_ - start);
  }

  template <class Number>
  Number read(bool binary) {
    Number value{};
    if (binary) {
      if (position_ + sizeof value > text_.size()) refuse_end();
      std::memcpy(&value, &text_[position_], sizeof value);
      position_ += sizeof value;
      return value;
    }
    const std::string_view text = word();
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size())
      refuse(fmt::format("a number should stand here, not \"{}\"", text.substr(0, 40)));
    return value;
  }

  bool is_binary_file = false;

 private:
  bool is_blank() const { return static_cast<unsigned char>(text_[position_]) <= ' '; }
  [[noreturn]] void refuse_end() const { refuse("the file ends here, before its section does; it is cut short"); }

  std::string_view text_;
  const ElementMesh& mesh_;
  std::size_t position_ = 0;
  int line_ = 1;
};

class MshReader {
 public:
  MshReader(const std::string& contents, const std::string& file_name) : cursor_(contents, mesh_) {
    mesh_.files = {file_name};
  }

  ElementMesh read() && {
    if (cursor_.at_end() || cursor_.word() != "$MeshFormat")
      cursor_.refuse("this is no Gmsh mesh: it does not start with $MeshFormat");
    read_format();
    expect("$EndMeshFormat");
    while (!cursor_.at_end()) read_section(std::string(cursor_.word()));
    if (mesh_.elements.empty()) cursor_.refuse("the file ends with no solid elements");
    for (const auto& [physical, elements] : physicals_) {
      std::vector<int>& group =
          mesh_.groups[names_.count(physical) > 0 ? names_.at(physical) : physical_group_name(physical[0], physical[1])]
              .elements;
      group.insert(group.end(), elements.begin(), elements.end());
    }
    return std::move(mesh_);
  }

 private:
  using Tag = std::array<long, 2>;  // a dimension and a number

  long integer() { return cursor_.read<int>(cursor_.is_binary_file); }
  long size() { return is_version_4_ ? cursor_.read<long>(cursor_.is_binary_file) : integer(); }
  double real() { return cursor_.read<double>(cursor_.is_binary_file); }

  // Format 2.2 gives its counts as text even in a binary file.
  long count_line() {
    const long number = cursor_.read<long>(false);
    cursor_.rest_of_line();
    return number;
  }

  void expect(const std::string& wanted) {
    if (const std::string_view found = cursor_.word(); found != wanted)
      cursor_.refuse(fmt::format("{} should stand here, not \"{}\"", wanted, found.substr(0, 40)));
  }

  void read_format() {
    const std::string_view version = cursor_.word();
    is_version_4_ = version == "4.1";
    if (!is_version_4_ && version.front() != '2')
      cursor_.refuse(fmt::format("format {} cannot be read; save the mesh as 4.1 or 2.2", version.substr(0, 10)));
    const bool binary = cursor_.read<int>(false) != 0;
    const long width = count_line();
    cursor_.is_binary_file = binary;
    if (binary && (width != 8 || integer() != 1))
      cursor_.refuse("this binary mesh is from another kind of processor; save it as text");
  }

  void read_section(const std::string& name) {
    if (name.front() != '$') cursor_.refuse("a section such as $Nodes should start here");
    if (name == "$PartitionedEntities") cursor_.refuse("a partitioned mesh cannot be read; save it whole");
    cursor_.rest_of_line();
    const std::string end = "$End" + name.substr(1);
    if (name == "$PhysicalNames") {
      read_names();
    } else if (name == "$Entities") {
      read_entities();
    } else if (name == "$Nodes") {
      is_version_4_ ? read_node_blocks() : read_node_list();
    } else if (name == "$Elements") {
      is_version_4_ ? read_element_blocks() : read_element_list();
    } else {
      while (cursor_.word() != end) {
      }
      return;
    }
    expect(end);
  }

  void read_names() {
    for (long left = count_line(); left > 0; --left) {
      const Tag tag{cursor_.read<int>(false), cursor_.read<int>(false)};
      const std::string_view text = cursor_.rest_of_line();
      const std::size_t first = text.find('"');
      if (first == text.rfind('"')) cursor_.refuse("a name in quotes should stand on the line before this");
      names_[tag] = text.substr(first + 1, text.rfind('"') - first - 1);
    }
  }

  void read_entities() {
    const std::array<long, 4> counts{size(), size(), size(), size()};
    for (long dimension = 0; dimension < 4; ++dimension) {
      for (long left = counts[dimension]; left > 0; --left) {
        std::vector<long>& physicals = entities_[{dimension, integer()}];
        for (int i = 0; i < (dimension == 0 ? 3 : 6); ++i) real();
        for (long tags = size(); tags > 0; --tags) physicals.push_back(std::abs(integer()));
        for (long bounds = dimension == 0 ? 0 : size(); bounds > 0; --bounds) integer();
      }
    }
  }

  void read_node(long number) {
    Vector& position = mesh_.nodes.emplace_back();
    for (int axis = 0; axis < 3; ++axis) position[axis] = real();
    if (!(position.array().abs() <= largest_coordinate).all())
      cursor_.refuse(fmt::format("node {} has no finite place", number));
    if (!node_of_number_.emplace(number, count(mesh_.nodes) - 1).second)
      cursor_.refuse(fmt::format("node {} is defined twice", number));
  }

  void read_node_list() {
    for (long left = count_line(); left > 0; --left) read_node(integer());
  }

  long block_count() { return std::array{size(), size(), size(), size()}.front(); }

  void read_node_blocks() {
    for (long blocks = block_count(); blocks > 0; --blocks) {
      const auto [dimension, entity, is_parametric, nodes] = std::array{integer(), integer(), integer(), size()};
      std::vector<long> numbers;
      while (count(numbers) < nodes) numbers.push_back(size());
      for (const long number : numbers) {
        read_node(number);
        for (long i = 0; i < dimension && is_parametric != 0; ++i) real();
      }
    }
  }

  // Format 2.2 repeats an element for each group that it is in.
  void read_element(long number, long type_number, const std::vector<long>& physicals) {
    const std::optional<GmshType> type = gmsh_type(type_number);
    if (!type) cursor_.refuse(fmt::format("element type {} cannot be read; use first or second order", type_number));
    std::array<int, 27> nodes{};
    for (int i = 0; i < type->nodes; ++i) {
      const long node = size();
      const auto found = node_of_number_.find(node);
      if (found == node_of_number_.end())
        cursor_.refuse(fmt::format("element {} has node {}, which is not defined", number, node));
      nodes[i] = found->second;
    }
    if (!type->shape) return;
    if (mesh_.elements.empty() || nodes != last_nodes_ || mesh_.elements.back().shape != *type->shape)
      mesh_.add_gmsh_element({*type->shape, type->is_quadratic, cursor_.source(), number}, nodes.data());
    last_nodes_ = nodes;
    for (const long physical : physicals)
      physicals_[{mesh_.elements.back().is_solid() ? 3 : 2, physical}].push_back(count(mesh_.elements) - 1);
  }

  void read_element_list() {
    const bool binary = cursor_.is_binary_file;
    std::array<long, 3> run{};  // of a binary file: the type, how many are left, and their number of tags
    for (long left = count_line(); left > 0; --left, --run[1]) {
      if (binary && run[1] <= 0) run = {integer(), integer(), integer()};
      const long number = integer();
      if (!binary) run = {integer(), 1, integer()};
      std::vector<long> physicals;
      for (long i = 0; i < run[2]; ++i) {
        if (const long tag = integer(); i == 0 && tag != 0) physicals.push_back(std::abs(tag));
      }
      read_element(number, run[0], physicals);
    }
  }

  void read_element_blocks() {
    for (long blocks = block_count(); blocks > 0; --blocks) {
      const auto [dimension, entity, type, elements] = std::array{integer(), integer(), integer(), size()};
      const std::vector<long>& physicals = entities_[{dimension, entity}];
      for (long i = 0; i < elements; ++i) read_element(size(), type, physicals);
    }
  }

  ElementMesh mesh_;
  MshCursor cursor_;
  bool is_version_4_ = false;
  std::map<Tag, std::string> names_;
  std::map<Tag, std::vector<long>> entities_;  // the physical groups of each
  std::map<Tag, std::vector<int>> physicals_;  // the elements of each
  std::unordered_map<long, int> node_of_number_;
  std::array<int, 27> last_nodes_{};
};

}  // namespace

ElementMesh read_msh(const std::string& contents, const std::string& file_name) {
  return MshReader(contents, file_name).read();
}

bool is_binary_msh(const std::string& bytes) {
  return std::regex_search(bytes.substr(0, 40), std::regex(R"(^\$MeshFormat\s+\S+ 1 )"));
}

std::string physical_group_name(long dimension, long tag) {
  return fmt::format("{}-{}", dimension == 3 ? "volume" : "surface", tag);
}

}  // namespace crackfront
