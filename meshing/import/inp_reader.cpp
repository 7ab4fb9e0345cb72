#include "meshing/import/inp_reader.h"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <boost/algorithm/string/erase.hpp>
#include <set>

#include "meshing/import/inp_deck.h"
#include "meshing/import/inp_vocabulary.h"

namespace crackfront {
namespace {

constexpr long most_copied = 50'000'000;  // nodes, elements and set entries in all instances
constexpr int most_keywords_listed = 40;

class InpReader {
 public:
  InpReader(const std::filesystem::path& path, const TextReader& read) : lines_(path, read, mesh_) {}

  ElementMesh read() && {
    while (const std::optional<InpKeyword> keyword = lines_.next_keyword()) read_keyword(*keyword);
    if (!open_blocks_.empty())
      refuse(fmt::format("the deck ends inside {}; it seems to be cut short", open_blocks_.back()));
    if (!parts_.empty() && scopes_.size() == 1 && scopes_.front().elements.empty())
      refuse("the deck ends with no *INSTANCE of its parts");
    refuse_trusses();
    assemble_deck(scopes_, mesh_);
    if (mesh_.elements.empty()) refuse("the deck ends with no solid elements");
    check_unused_nodes();
    if (materials_.size() > 1) {
      mesh_.warnings.push_back(
          fmt::format("{} has the materials {}, whose constants are not read; if they differ, give each a [[region]]",
                      mesh_.files.front(), fmt::join(materials_, ", ")));
    }
    if (!ignored_.empty()) {
      mesh_.warnings.push_back(fmt::format("{}: material, supports and loads come from the case file; ignored: {}",
                                           mesh_.files.front(), fmt::join(ignored_, ", ")));
    }
    return std::move(mesh_);
  }

 private:
  [[noreturn]] void refuse(const std::string& message) const { throw mesh_.error(lines_.source(), message); }

  void ignore(const std::string& what) {
    if (count(ignored_) < most_keywords_listed && std::count(ignored_.begin(), ignored_.end(), what) == 0)
      ignored_.push_back(what);
  }

  std::string required(const InpKeyword& keyword, const std::string& parameter) const {
    if (keyword.value(parameter).empty()) refuse(fmt::format("{} needs {}=", keyword.spelling, parameter));
    return keyword.value(parameter);
  }

  InpScope& scope() { return part_ != nullptr ? *part_ : placement_ ? scopes_.back() : scopes_.front(); }

  InpSet& set(InpSetKind kind, const std::string& name) {
    return scope().sets.try_emplace({kind, in_capitals(name)}, InpSet{name, {}}).first->second;
  }

  void read_keyword(const InpKeyword& keyword) {
    const std::string& name = keyword.name;
    if (const std::string reason = reason_to_refuse_keyword(name); !reason.empty())
      refuse(fmt::format("{} would change the answer: {}", keyword.spelling, reason));
    if ((name == "NODE" || name == "ELEMENT") && keyword.has("INPUT"))
      lines_.include(keyword.value("INPUT"), keyword.source);
    if (name == "NODE") return read_nodes(keyword);
    if (name == "ELEMENT") return read_elements(keyword);
    if (name == "NSET") return read_set(keyword, InpSetKind::nodes);
    if (name == "ELSET") return read_set(keyword, InpSetKind::elements);
    if (name == "SURFACE") return read_surface(keyword);
    if (name == "SOLIDSECTION" || name == "MEMBRANESECTION") return read_section(keyword);
    if (name == "SYSTEM") return read_system();
    if (name == "PART" || name == "ASSEMBLY" || name == "INSTANCE") return begin_block(keyword);
    if (name == "ENDPART" || name == "ENDASSEMBLY" || name == "ENDINSTANCE") return end_block(keyword);
    if (name != "HEADING" && !name.empty() && name.rfind("END", 0) != 0) ignore(keyword.spelling);
  }

  Vector point(std::size_t first) const {
    Vector result = Vector::Zero();
    for (std::size_t i = first; i < std::min(first + 3, lines_.fields().size()); ++i)
      result[i - first] = lines_.real(lines_.fields()[i]);
    return result;
  }

  // Consecutive numbers share one entry.
  void add_defined(InpSet* target, long number) const {
    if (target == nullptr) return;
    std::vector<InpEntry>& entries = target->entries;
    if (entries.empty() || entries.back().step != 1 || entries.back().last + 1 != number ||
        !entries.back().instance.empty())
      entries.push_back({"", "", number, number, 1, Group::any_face, lines_.source()});
    entries.back().last = number;
  }

  void read_nodes(const InpKeyword& keyword) {
    const std::string system = in_capitals(keyword.value("SYSTEM"));
    if (!system.empty() && system != "R" && system != "C")
      refuse(fmt::format("nodes in SYSTEM={} cannot be read", system));
    InpSet* const target = keyword.has("NSET") ? &set(InpSetKind::nodes, required(keyword, "NSET")) : nullptr;
    while (lines_.next_data()) {
      const long number = lines_.integer(lines_.fields().front());
      Vector position = point(1);
      if (system == "C")
        position = Eigen::AngleAxisd(position.y() * pi / 180, Vector::UnitZ()) * Vector(position.x(), 0, position.z());
      position = system_ * position;
      const auto [place, is_new] = scope().node_of_number.try_emplace(number, count(scope().nodes));
      if (is_new) scope().nodes.push_back(position);
      if (scope().nodes[place->second] != position)
        refuse(fmt::format("node {} is defined again in another place", number));
      add_defined(target, number);
    }
  }

  void read_elements(const InpKeyword& keyword) {
    const std::string type_name = in_capitals(required(keyword, "TYPE"));
    const InpElementType type = inp_element_type(type_name);
    if (!type.reason_to_refuse.empty())
      refuse(fmt::format("elements of type {} would change the answer: {}", type_name, type.reason_to_refuse));
    if (!type.shape) ignore("elements of type " + type_name);
    if (type_name.rfind("T3D", 0) == 0) {
      trusses_ = keyword.source;
      truss_sets_.insert(in_capitals(keyword.value("ELSET")));
    }
    InpSet* const target = keyword.has("ELSET") ? &set(InpSetKind::elements, required(keyword, "ELSET")) : nullptr;
    while (lines_.next_data()) {
      const long number = lines_.integer(lines_.fields().front());
      if (!scope().element_of_number.emplace(number, type.shape ? count(scope().elements) : InpScope::left_out).second)
        refuse(fmt::format("element {} is defined twice", number));
      add_defined(target, number);
      if (type.shape) read_element(number, type, type_name == "C3D8I");
    }
    ends_in_elements_ = lines_.at_end();
  }

  // CalculiX gives an element with incompatible modes three inner nodes of its own, which a deck may list.
  void read_element(long number, const InpElementType& type, bool may_list_inner_nodes) {
    std::vector<int>& nodes = scope().node_numbers;
    const Element element{*type.shape, type.is_quadratic, lines_.source(), number, static_cast<long>(nodes.size())};
    const auto given = [&] { return static_cast<long>(nodes.size()) - element.first_node; };
    for (std::size_t first = 1; given() < type.nodes && (first == 1 || lines_.next_data()); first = 0) {
      for (std::size_t i = first; i < lines_.fields().size(); ++i)
        nodes.push_back(static_cast<int>(lines_.integer(lines_.fields()[i])));
    }
    if (may_list_inner_nodes && given() > type.nodes && given() <= type.nodes + 3)
      nodes.resize(element.first_node + type.nodes);
    if (given() != type.nodes) {
      throw mesh_.error(element.source,
                        fmt::format("element {} does not list the {} nodes of its type{}", number, type.nodes,
                                    lines_.at_end() ? "; the deck seems to be cut short" : ""));
    }
    scope().elements.push_back(element);
  }

  InpEntry entry(std::string_view field, const std::string& instance) const {
    const std::optional<long> number = parse_integer(field);
    return {instance,
            number ? "" : boost::erase_all_copy(std::string(field), "\""),
            number.value_or(0),
            number.value_or(0),
            0,
            Group::any_face,
            lines_.source()};
  }

  void read_set(const InpKeyword& keyword, InpSetKind kind) {
    if (kind == InpSetKind::nodes && keyword.has("ELSET")) return ignore("*NSET with ELSET=");
    std::vector<InpEntry>& entries = set(kind, required(keyword, kind == InpSetKind::nodes ? "NSET" : "ELSET")).entries;
    const std::string instance = keyword.value("INSTANCE");
    const bool generates = keyword.has("GENERATE") || keyword.has("GEN");
    while (lines_.next_data()) {
      const std::vector<std::string_view>& fields = lines_.fields();
      for (std::size_t i = 0; i < fields.size() && !generates; ++i) {
        if (!fields[i].empty()) entries.push_back(entry(fields[i], instance));
      }
      if (!generates) continue;
      if (fields.size() < 2 || fields.size() > 3) refuse("GENERATE takes the first number, the last, and a step");
      const InpEntry range{instance,
                           "",
                           lines_.integer(fields[0]),
                           lines_.integer(fields[1]),
                           fields.size() > 2 ? lines_.integer(fields[2]) : 1,
                           Group::any_face,
                           lines_.source()};
      if (range.last < range.first || range.step < 1) refuse("the numbers of a GENERATE line must rise");
      entries.push_back(range);
    }
  }

  void read_surface(const InpKeyword& keyword) {
    const std::string type = in_capitals(keyword.value("TYPE"));
    if ((!type.empty() && type != "ELEMENT" && type != "NODE") || keyword.has("COMBINE") || keyword.has("CROP"))
      return ignore("*SURFACE " + keyword.value("NAME"));
    InpSet& surface =
        set(type == "NODE" ? InpSetKind::node_surface : InpSetKind::element_surface, required(keyword, "NAME"));
    while (lines_.next_data()) {
      InpEntry& added = surface.entries.emplace_back(entry(lines_.fields().front(), ""));
      const std::string label = lines_.fields().size() > 1 && type != "NODE" ? in_capitals(lines_.fields()[1]) : "";
      if (label.size() == 2 && label[0] == 'S' && label[1] >= '1' && label[1] <= '6') {
        added.face = label[1] - '1';
      } else if (!label.empty() && label != "SPOS" && label != "SNEG") {
        refuse(fmt::format("\"{}\" is no face of a solid; write S1 to S6", label));
      }
    }
  }

  void read_section(const InpKeyword& keyword) {
    scope().sections.push_back(
        {{"", required(keyword, "ELSET"), 0, 0, 0, Group::any_face, keyword.source}, keyword.value("MATERIAL")});
    if (keyword.has("MATERIAL")) materials_.insert(in_capitals(keyword.value("MATERIAL")));
    // Only a truss or a plane element needs an area or a thickness.
    if (lines_.next_data() || truss_sets_.count(in_capitals(keyword.value("ELSET"))) > 0) has_section_with_area_ = true;
  }

  void refuse_trusses() const {
    if (trusses_ && has_section_with_area_)
      throw mesh_.error(*trusses_, "these elements would change the answer: trusses are not supported");
  }

  // The origin, a point on the x axis, and one in the xy plane.
  void read_system() {
    system_.setIdentity();
    if (!lines_.next_data()) return;
    const Vector origin = point(0);
    system_.translation() = origin;
    if (lines_.fields().size() <= 3) return;
    Vector x = point(3) - origin;
    Vector z = Vector::UnitZ();
    if (lines_.next_data()) z = x.cross(point(0) - origin);
    const Vector y = z.cross(x);
    if (!(y.norm() > 0)) refuse("these points define no axes");
    x = y.cross(z);
    system_.linear() << x.normalized(), y.normalized(), z.normalized();
  }

  void begin_block(const InpKeyword& keyword) {
    if (part_ != nullptr || placement_)
      refuse(fmt::format("{} comes before the end of {}", keyword.spelling, open_blocks_.back()));
    open_blocks_.push_back("*" + keyword.name);
    system_.setIdentity();
    if (keyword.name == "PART") part_ = &parts_[in_capitals(required(keyword, "NAME"))];
    if (keyword.name != "INSTANCE") return;
    const auto part = parts_.find(in_capitals(required(keyword, "PART")));
    if (part == parts_.end()) refuse(fmt::format("there is no part \"{}\"", keyword.value("PART")));
    copied_ += 100 + count(part->second.nodes) + count(part->second.elements);
    for (const auto& [key, members] : part->second.sets) copied_ += 10 + count(members.entries);
    if (copied_ > most_copied)
      refuse(fmt::format("the instances pass the limit of {} nodes and elements", most_copied));
    scopes_.emplace_back(part->second).name = required(keyword, "NAME");
    if (!instances_.insert(in_capitals(scopes_.back().name)).second) refuse("an earlier instance has this name");
    read_placement();
  }

  // A translation, and after it a rotation about the line through two points.
  void read_placement() {
    placement_ = Eigen::Affine3d::Identity();
    if (!lines_.next_data()) return;
    placement_->translation() = point(0);
    if (!lines_.next_data()) return;
    const Vector axis = point(3) - point(0);
    if (lines_.fields().size() != 7 || !(axis.norm() > 0)) refuse("a rotation takes two different points and an angle");
    placement_ = Eigen::Translation3d(point(0)) * Eigen::AngleAxisd(point(6).x() * pi / 180, axis.normalized()) *
                 Eigen::Translation3d(-point(0)) * *placement_;
  }

  void end_block(const InpKeyword& keyword) {
    if (open_blocks_.empty() || open_blocks_.back() != "*" + keyword.name.substr(3))
      refuse(fmt::format("{} ends nothing that is open", keyword.spelling));
    open_blocks_.pop_back();
    for (std::size_t i = 0; placement_ && i < scopes_.back().nodes.size(); ++i)
      scopes_.back().nodes[i] = *placement_ * scopes_.back().nodes[i];
    placement_.reset();
    part_ = nullptr;
    system_.setIdentity();
  }

  // A deck has no mark of its end. One cut short among its elements shows by the nodes that are left over.
  void check_unused_nodes() {
    if (!ends_in_elements_) return;
    std::vector<bool> used(mesh_.nodes.size(), false);
    for (const int node : mesh_.connectivity) used[node] = true;
    const auto unused = std::count(used.begin(), used.end(), false);
    if (unused > 0)
      refuse(
          fmt::format("the deck ends among its elements while {} nodes belong to none, so it seems to be cut short; if "
                      "it is whole, end it with a keyword such as *STEP",
                      unused));
    if (!lines_.line_was_ended())
      mesh_.warnings.emplace_back(
          mesh_.error(lines_.source(), "the last line has no end; check that the deck is not cut short").what());
  }

  ElementMesh mesh_;
  InpLines lines_;
  std::map<std::string, InpScope> parts_;
  std::vector<InpScope> scopes_{1};
  std::set<std::string> instances_;
  std::vector<std::string> open_blocks_;
  InpScope* part_ = nullptr;                  // the part being read
  std::optional<Eigen::Affine3d> placement_;  // of the instance being read
  Eigen::Affine3d system_ = Eigen::Affine3d::Identity();
  long copied_ = 0;
  std::vector<std::string> ignored_;
  std::set<std::string> materials_;
  std::optional<SourceLine> trusses_;
  std::set<std::string> truss_sets_;
  bool has_section_with_area_ = false;
  bool ends_in_elements_ = false;
};

}  // namespace

ElementMesh read_inp(const std::filesystem::path& path, const TextReader& read) { return InpReader(path, read).read(); }

}  // namespace crackfront
