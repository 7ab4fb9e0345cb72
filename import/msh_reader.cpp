#include "import/msh_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <charconv>
#include <cstring>
#include <regex>
#include <set>
#include <unordered_map>

#include "meshing/containers.h"
#include "meshing/elements/element_pieces.h"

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
    if (mesh_.elements.empty())
      cursor_.refuse("the file ends with no solid elements; mesh it in 3D, with every volume in a physical group");
    add_groups();
    warn_of_beams();
    warn_of_missing_volumes();
    return std::move(mesh_);
  }

 private:
  using Tag = std::array<long, 2>;     // a dimension and a number
  using Corners = std::array<int, 8>;  // counted from one and sorted, with zeros for those that a shape lacks

  struct Line {
    std::vector<int> ends;
    std::vector<long> physicals;
    SourceLine source;
  };

  void add_groups() {
    for (const auto& [physical, elements] : physicals_) {
      Group& group =
          mesh_
              .groups[names_.count(physical) > 0 ? names_.at(physical) : physical_group_name(physical[0], physical[1])];
      group.elements.insert(group.elements.end(), elements.begin(), elements.end());
    }
    std::vector<std::string> empty;
    for (const auto& [physical, name] : names_) {
      mesh_.groups.try_emplace(name);
      if (physical[0] >= 2 && physicals_.count(physical) == 0) empty.push_back(fmt::format("\"{}\"", name));
    }
    if (!empty.empty())
      mesh_.warn({}, fmt::format("physical groups with no elements: {}; in format 2.2, Mesh.SaveAll empties them",
                                 short_list(empty)));
  }

  // A line along the edge of a solid only marks it.
  void warn_of_beams() {
    if (lines_.empty()) return;
    const SolidsAtNodes solids(mesh_);
    lines_ = filtered(lines_, [&](const Line& line) { return !solids.one_holds(line.ends, 2); });
    if (lines_.empty()) return;
    std::vector<std::string> groups;
    for (const Line& line : lines_) {
      for (const long physical : line.physicals) {
        const auto name = names_.find({1, physical});
        groups.push_back(name == names_.end() ? fmt::format("curve {}", physical)
                                              : fmt::format("\"{}\"", name->second));
      }
    }
    mesh_.warn(lines_.front().source,
               fmt::format("line elements that are no edges of solids are left out, {} in all{}; if they are beams "
                           "that carry load, model them as solids",
                           lines_.size(), groups.empty() ? "" : ", of " + short_list(groups)));
  }

  void warn_of_missing_volumes() {
    std::vector<std::string> missing;
    for (const long volume : volumes_) {
      if (meshed_volumes_.count(volume) == 0) missing.push_back(std::to_string(volume));
    }
    if (!missing.empty())
      mesh_.warn({},
                 fmt::format("volumes of the geometry with no elements in this file: {}; Gmsh saves only those in a "
                             "physical group, so check that the body is whole",
                             short_list(missing)));
    if (!is_version_4_ && partitions_.size() == 1)
      mesh_.warn({}, fmt::format("every element is in partition {}; if the mesh was split into files, save it whole",
                                 *partitions_.begin()));
  }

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
    cursor_.rest_of_line();
    const std::string end = "$End" + name.substr(1);
    if (name == "$PhysicalNames") {
      read_names();
    } else if (name == "$Entities") {
      read_entities(false);
    } else if (name == "$PartitionedEntities") {
      read_partitions();
    } else if (name == "$ParametricNodes") {
      read_parametric_nodes();
    } else if (name == "$Nodes") {
      is_version_4_ ? read_node_blocks() : read_node_list();
    } else if (name == "$Elements") {
      is_version_4_ ? read_element_blocks() : read_element_list();
    } else {
      return pass_over(name, end);
    }
    expect(end);
  }

  // Results and the like say nothing of the body.
  void pass_over(const std::string& name, const std::string& end) {
    static const std::set<std::string> harmless{
        "$MeshFormat",          "$Comments",      "$Comment",         "$NodeData", "$ElementData", "$ElementNodeData",
        "$InterpolationScheme", "$GhostElements", "$Parametrizations"};
    if (name == "$Periodic") {
      mesh_.warn({}, "$Periodic is ignored: the faces that it pairs are not tied to each other");
    } else if (harmless.count(name) == 0 && unknown_sections_.insert(name).second) {
      mesh_.warn({}, fmt::format("the section {} is not known, and is ignored", name.substr(0, 40)));
    }
    while (cursor_.word() != end) {
    }
  }

  void read_names() {
    for (long left = count_line(); left > 0; --left) {
      const Tag tag{cursor_.read<int>(false), cursor_.read<int>(false)};
      const std::string_view text = cursor_.rest_of_line();
      const std::size_t first = text.find('"');
      if (first == text.rfind('"')) cursor_.refuse("a name in quotes should stand on the line before this");
      if (text.rfind('"') > first + 1) names_[tag] = text.substr(first + 1, text.rfind('"') - first - 1);
    }
  }

  std::vector<long> tags() {
    std::vector<long> found;
    for (long left = size(); left > 0; --left) found.push_back(std::abs(integer()));
    return found;
  }

  // An entity of a partition is part of a parent, and in its groups; or else it is a border between partitions.
  void read_entities(bool are_partitioned) {
    const std::array<long, 4> counts{size(), size(), size(), size()};
    for (long dimension = 0; dimension < 4; ++dimension) {
      for (long left = counts[dimension]; left > 0; --left) {
        const Tag tag{dimension, integer()};
        const Tag parent = are_partitioned ? Tag{integer(), integer()} : tag;
        const std::vector<long> partitions = are_partitioned ? tags() : std::vector<long>();
        for (int i = 0; i < (dimension == 0 ? 3 : 6); ++i) real();
        std::vector<long> physicals = tags();
        if (dimension > 0) tags();  // its boundary
        if (are_partitioned && entities_.count(parent) > 0) physicals = entities_.at(parent);
        entities_[tag] = parent[0] == dimension ? physicals : std::vector<long>();
        if (dimension < 3) continue;
        partitions_.insert(partitions.begin(), partitions.end());
        (are_partitioned ? meshed_volumes_ : volumes_).insert(parent[1]);
      }
    }
  }

  void read_partitions() {
    const long partitions = size();
    for (long ghosts = size(); ghosts > 0; --ghosts) {
      integer();
      integer();
    }
    read_entities(true);
    if (count(partitions_) < partitions)
      cursor_.refuse(fmt::format("the file holds {} of the mesh's {} partitions; save the mesh as one file",
                                 partitions_.size(), partitions));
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

  // Of format 2.2. A node of a curve or a surface has its place on that as well.
  void read_parametric_nodes() {
    for (long left = count_line(); left > 0; --left) {
      read_node(integer());
      const auto [dimension, entity] = std::array{integer(), integer()};
      for (long i = 0; i < dimension && dimension < 3; ++i) real();
    }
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
    if (!type->shape) {
      if (type->nodes > 1) lines_.push_back({{nodes[0], nodes[1]}, physicals, cursor_.source()});
      return;
    }
    int index = count(mesh_.elements);
    if (!is_version_4_) {
      Corners corners{};
      std::transform(nodes.begin(), nodes.begin() + topology(*type->shape).corners, corners.begin(),
                     [](int node) { return node + 1; });
      std::sort(corners.begin(), corners.end());
      index = element_of_corners_[*type->shape].try_emplace(corners, index).first->second;
    }
    if (index == count(mesh_.elements))
      mesh_.add_gmsh_element({*type->shape, type->is_quadratic, cursor_.source(), number}, nodes.data());
    for (const long physical : physicals)
      physicals_[{mesh_.elements[index].is_solid() ? 3 : 2, physical}].push_back(index);
  }

  void read_element_list() {
    const bool binary = cursor_.is_binary_file;
    std::array<long, 3> run{};  // of a binary file: the type, how many are left, and their number of tags
    for (long left = count_line(); left > 0; --left, --run[1]) {
      if (binary && run[1] <= 0) run = {integer(), integer(), integer()};
      const long number = integer();
      if (!binary) run = {integer(), 1, integer()};
      std::vector<long> physicals;
      for (long i = 0; i < run[2]; ++i) {  // its group, its entity, how many partitions it is in, and those
        const long tag = integer();
        if (i == 0 && tag != 0) physicals.push_back(std::abs(tag));
        if (i == 3 && tag > 0) partitions_.insert(tag);
      }
      read_element(number, run[0], physicals);
    }
  }

  void read_element_blocks() {
    for (long blocks = block_count(); blocks > 0; --blocks) {
      const auto [dimension, entity, type, elements] = std::array{integer(), integer(), integer(), size()};
      const std::vector<long>& physicals = entities_[{dimension, entity}];
      if (dimension == 3 && elements > 0) meshed_volumes_.insert(entity);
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
  std::map<ElementShape, std::unordered_map<Corners, int, boost::hash<Corners>>> element_of_corners_;
  std::vector<Line> lines_;
  std::set<long> volumes_;
  std::set<long> meshed_volumes_;
  std::set<long> partitions_;
  std::set<std::string> unknown_sections_;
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
