#include "import/inp_reader.h"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <set>

#include "import/constraints.h"
#include "import/inp_conditions.h"
#include "import/inp_deck.h"
#include "import/inp_omissions.h"
#include "import/inp_vocabulary.h"

namespace crackfront {
namespace {

constexpr long most_copied = 50'000'000;  // nodes, elements and set entries in all instances

class InpReader {
 public:
  explicit InpReader(const DeckRequest& request)
      : request_(request),
        lines_(request.path, request.read, mesh_),
        keeps_part_(request.keeps_part || request.use == DeckUse::results) {}

  Deck read() && {
    omissions_.note_stray_data(lines_);
    while (const std::optional<InpKeyword> keyword = lines_.next_keyword()) {
      ++keywords_;
      if (keep_block(*keyword)) continue;
      omissions_.note_keyword(*keyword);
      if (read_keyword(*keyword)) {
        omissions_.note_stray_data(lines_);
      } else {
        omissions_.pass_over(*keyword, lines_);
      }
    }
    if (!open_blocks_.empty())
      refuse(fmt::format("the deck ends inside {}; it seems to be cut short", open_blocks_.back()));
    if (!parts_.empty() && scopes_.size() == 1 && scopes_.front().elements.empty())
      refuse("the deck ends with no *INSTANCE of its parts");
    refuse_trusses();
    assemble_deck(scopes_, mesh_, [&](const InpNames& names) {
      if (mesh_.elements.empty()) refuse("the deck ends with no solid elements");
      if (request_.use != DeckUse::mesh) read_inp_conditions(scopes_, names, request_, deck_);
    });
    check_unused_nodes();
    for (const auto& [name, part] : parts_) {
      if (used_parts_.count(name) == 0) omissions_.ignore(fmt::format("the part {}, which has no instance", name));
    }
    omissions_.warn(mesh_, request_.use == DeckUse::conditions);
    return std::move(deck_);
  }

 private:
  [[noreturn]] void refuse(const std::string& message) const { throw mesh_.error(lines_.source(), message); }

  // What adds stiffness can be left out only by choosing some of the solids.
  void leave_out(const std::string& what, const std::string& reason, SourceLine source) {
    if (!keeps_part_) throw mesh_.error(source, fmt::format("{} would change the answer: {}", what, reason));
    omissions_.leave_out(what, source);
  }

  std::string required(const InpKeyword& keyword, const std::string& parameter) const {
    if (keyword.value(parameter).empty()) refuse(fmt::format("{} needs {}=", keyword.spelling, parameter));
    return keyword.value(parameter);
  }

  InpScope& scope() { return part_ != nullptr ? *part_ : placement_ ? scopes_.back() : scopes_.front(); }

  InpSet& set(InpSetKind kind, const std::string& name) {
    return scope().sets.try_emplace({kind, in_capitals(name)}, InpSet{name, {}}).first->second;
  }

  // Where more than the mesh is wanted, the keywords that say nothing of it wait until its names can be looked up.
  bool keep_block(const InpKeyword& keyword) {
    const std::string& name = keyword.name;
    const bool is_condition = can_ignore_keyword(name) || name == "MATERIAL" || name == "ELASTIC";
    const bool is_constraint = is_constraint_keyword(name);
    if (request_.use == DeckUse::results && !is_condition && !changes_mesh(name) &&
        (is_constraint || !reason_to_refuse_keyword(name).empty()))
      return true;
    if (request_.use == DeckUse::mesh || !(is_condition || is_constraint)) return false;
    InpBlock& block = scope().blocks.emplace_back(InpBlock{keyword});
    if (keyword.has("INPUT") && name != "SUBMODEL") lines_.include(keyword.value("INPUT"), keyword.source);
    while (lines_.next_data())
      block.lines.push_back({{lines_.fields().begin(), lines_.fields().end()}, lines_.source()});
    copied_per_instance_ += part_ != nullptr ? 10 + count(block.lines) : 0;
    ends_in_elements_ = false;
    return true;
  }

  // False for a keyword that is not read.
  bool read_keyword(const InpKeyword& keyword) {
    const std::string& name = keyword.name;
    if (inp_parameters(name) != nullptr && keyword.has("INPUT")) lines_.include(keyword.value("INPUT"), keyword.source);
    if (read_inp_constraint(keyword, lines_, scope().constraints)) return true;
    if (keeps_part_ && read_inp_interface(keyword, lines_, scope().constraints)) return true;
    if (const std::string reason = reason_to_refuse_keyword(name); !reason.empty()) {
      if (name.rfind("CONTACT", 0) != 0 && name.rfind("GAP", 0) != 0)
        refuse(fmt::format("{} would change the answer: {}", keyword.spelling, reason));
      leave_out(keyword.spelling, reason, keyword.source);
      lines_.skip_data();
    } else if (name == "NODE") {
      read_nodes(keyword);
    } else if (name == "ELEMENT") {
      read_elements(keyword);
    } else if (name == "NSET" || name == "ELSET") {
      read_set(keyword, name == "NSET" ? InpSetKind::nodes : InpSetKind::elements);
    } else if (name == "SURFACE") {
      read_surface(keyword);
    } else if (name == "SOLIDSECTION" || name == "MEMBRANESECTION") {
      read_section(keyword);
    } else if (name == "SYSTEM") {
      read_system();
    } else if (name == "PART" || name == "ASSEMBLY" || name == "INSTANCE") {
      begin_block(keyword);
    } else if (name == "ENDPART" || name == "ENDASSEMBLY" || name == "ENDINSTANCE") {
      end_block(keyword);
    } else {
      return false;
    }
    return true;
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
        entries.back().keyword != keywords_)
      entries.push_back({"", "", number, number, 1, Group::any_face, lines_.source(), keywords_});
    entries.back().last = number;
  }

  void read_nodes(const InpKeyword& keyword) {
    const std::string system = keyword.choice("SYSTEM", {"RECTANGULAR", "CYLINDRICAL"});
    if (!system.empty() && system != "RECTANGULAR" && system != "CYLINDRICAL")
      refuse(fmt::format("nodes in SYSTEM={} cannot be read; give them in R or C", system));
    InpSet* const target = keyword.has("NSET") ? &set(InpSetKind::nodes, required(keyword, "NSET")) : nullptr;
    while (lines_.next_data()) {
      const long number = lines_.integer(lines_.fields().front());
      refuse_decimal_commas();
      Vector position = point(1);
      if (system == "CYLINDRICAL")
        position = Eigen::AngleAxisd(position.y() * pi / 180, Vector::UnitZ()) * Vector(position.x(), 0, position.z());
      position = system_ * position;
      const auto [place, is_new] = scope().node_of_number.try_emplace(number, count(scope().nodes));
      if (is_new) scope().nodes.push_back(position);
      if (scope().nodes[place->second] != position)
        refuse(fmt::format("node {} is defined again in another place", number));
      add_defined(target, number);
    }
  }

  // Only the direction cosines of a shell's normal may follow the coordinates.
  void refuse_decimal_commas() const {
    const std::vector<std::string_view>& fields = lines_.fields();
    const auto is_whole = [](std::string_view field) { return field.find('.') == std::string_view::npos; };
    if (fields.size() > 4 && std::all_of(fields.begin(), fields.end(), is_whole) &&
        (fields.size() > 7 || point(4).norm() > 1))
      refuse("this node has more than three coordinates; write decimals with a point");
  }

  void read_elements(const InpKeyword& keyword) {
    const std::string type_name = in_capitals(required(keyword, "TYPE"));
    const std::optional<InpElementType> shell =
        request_.use == DeckUse::results ? inp_shell_type(type_name) : std::nullopt;
    const InpElementType type = shell.value_or(inp_element_type(type_name));
    if (!type.reason_to_refuse.empty()) {
      leave_out("elements of type " + type_name,
                type.reason_to_refuse + "; to solve solids without them, name those in model.solid", keyword.source);
    } else if (!type.shape && (request_.use == DeckUse::mesh || (type_name != "DCOUP3D" && type_name != "MASS"))) {
      omissions_.ignore("elements of type " + type_name);
    }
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
      if (type_name == "DCOUP3D" || type_name == "MASS")
        scope().node_number_of_coupling[number] = static_cast<int>(lines_.integer(lines_.fields().back()));
      if (type.shape) read_element(number, type, type_name == "C3D8I");
      // With the number of nodes unknown, a full line that ends in a comma goes on.
      while (!type.shape && lines_.fields().size() >= 16 && lines_.line_ends_in_comma() && lines_.next_data()) {
      }
    }
    has_spare_nodes_ = has_spare_nodes_ || !type.reason_to_refuse.empty();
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

  void read_set(const InpKeyword& keyword, InpSetKind kind) {
    std::vector<InpEntry>& entries = set(kind, required(keyword, kind == InpSetKind::nodes ? "NSET" : "ELSET")).entries;
    const std::string instance = keyword.value("INSTANCE");
    const auto add = [&](std::string_view field) -> InpEntry& {
      InpEntry& added = entries.emplace_back(inp_entry(field, lines_.source()));
      added.instance = instance;
      added.keyword = keywords_;
      return added;
    };
    if (kind == InpSetKind::nodes && keyword.has("ELSET")) {
      add(required(keyword, "ELSET")).is_elements = true;
      return;
    }
    const bool generates = keyword.has("GENERATE");
    while (lines_.next_data()) {
      const std::vector<std::string_view>& fields = lines_.fields();
      for (std::size_t i = 0; i < fields.size() && !generates; ++i) {
        if (!fields[i].empty()) add(fields[i]);
      }
      if (!generates) continue;
      if (fields.size() < 2 || fields.size() > 3) refuse("GENERATE takes the first number, the last, and a step");
      const InpEntry range{instance,
                           "",
                           lines_.integer(fields[0]),
                           lines_.integer(fields[1]),
                           fields.size() > 2 ? lines_.integer(fields[2]) : 1,
                           Group::any_face,
                           lines_.source(),
                           keywords_};
      if (range.last < range.first || range.step < 1) refuse("the numbers of a GENERATE line must rise");
      entries.push_back(range);
    }
  }

  InpSurfaceForm surface_form(const InpKeyword& keyword, const std::string& type) const {
    if (keyword.has("CROP")) return InpSurfaceForm::cropped;
    if (!keyword.has("COMBINE"))
      return type.empty() || type == "ELEMENT" || type == "NODE" ? InpSurfaceForm::listed : InpSurfaceForm::analytical;
    const std::string operation = keyword.choice("COMBINE", {"UNION", "INTERSECTION", "DIFFERENCE"});
    if (operation == "UNION") return InpSurfaceForm::united;
    if (operation == "INTERSECTION") return InpSurfaceForm::intersected;
    if (operation != "DIFFERENCE") refuse("COMBINE takes UNION, INTERSECTION or DIFFERENCE");
    return InpSurfaceForm::subtracted;
  }

  void read_combination(InpSet& surface) {
    while (lines_.next_data()) {
      for (const std::string_view field : lines_.fields()) {
        if (!field.empty()) surface.entries.push_back(inp_entry(field, lines_.source()));
      }
    }
    if (surface.form != InpSurfaceForm::united && surface.entries.size() != 2)
      refuse("an intersection or a difference takes two surfaces");
  }

  void read_surface(const InpKeyword& keyword) {
    const std::string type = keyword.choice("TYPE", {"ELEMENT", "NODE"});
    const InpSurfaceForm form = surface_form(keyword, type);
    const bool is_listed = form == InpSurfaceForm::listed;
    InpSet& surface = set(type == "NODE" && is_listed ? InpSetKind::node_surface : InpSetKind::element_surface,
                          required(keyword, "NAME"));
    if ((!is_listed && !surface.entries.empty()) || (surface.form != InpSurfaceForm::listed && surface.form != form))
      refuse("an earlier surface has this name");
    surface.form = form;
    if (form == InpSurfaceForm::analytical) omissions_.ignore("*SURFACE " + surface.spelling);
    if (form == InpSurfaceForm::cropped) {
      mesh_.warn(keyword.source, fmt::format("CROP is not read, so the surface \"{}\" and those made from it name no "
                                             "faces; choose them with a box in `on`",
                                             surface.spelling));
    }
    if (form == InpSurfaceForm::analytical || form == InpSurfaceForm::cropped) return lines_.skip_data();
    if (!is_listed) return read_combination(surface);
    while (lines_.next_data()) {
      InpEntry& added = surface.entries.emplace_back(inp_entry(lines_.fields().front(), lines_.source()));
      const std::string label = lines_.fields().size() > 1 && type != "NODE" ? in_capitals(lines_.fields()[1]) : "";
      if (label.size() == 2 && label[0] == 'S' && label[1] >= '1' && label[1] <= '6') {
        added.face = label[1] - '1';
      } else if (!label.empty()) {
        added.face = InpEntry::shell_face;
      }
      if (lines_.fields().size() > 2)
        refuse("a line of a surface takes one element or set with its face, or one node or set with its area");
    }
  }

  void read_section(const InpKeyword& keyword) {
    scope().sections.push_back({{"", required(keyword, "ELSET"), 0, 0, 0, Group::any_face, keyword.source},
                                keyword.value("MATERIAL"),
                                keyword.name == "MEMBRANESECTION"});
    // Only a truss or a plane element needs an area or a thickness.
    if (lines_.next_data() || truss_sets_.count(in_capitals(keyword.value("ELSET"))) > 0) has_section_with_area_ = true;
    lines_.skip_data();
  }

  void refuse_trusses() {
    if (trusses_ && has_section_with_area_) leave_out("elements of type T3D", "trusses are not supported", *trusses_);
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
    if (keyword.name == "PART") {
      const auto [part, is_new] = parts_.try_emplace(in_capitals(required(keyword, "NAME")));
      if (!is_new) refuse("an earlier part has this name");
      part_ = &part->second;
    }
    if (keyword.name != "INSTANCE") return;
    const auto part = parts_.find(in_capitals(required(keyword, "PART")));
    if (part == parts_.end()) refuse(fmt::format("there is no part \"{}\"", keyword.value("PART")));
    used_parts_.insert(part->first);
    for (const InpConstraint& constraint : part->second.constraints) copied_ += 10 + count(constraint.nodes);
    copied_ += 100 + copied_per_instance_ + count(part->second.nodes) + count(part->second.elements);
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
    if (lines_.fields().size() <= 3) {  // or else the translation's line was blank
      placement_->translation() = point(0);
      if (!lines_.next_data()) return;
    }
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
    if (!ends_in_elements_ || has_spare_nodes_) return;
    std::vector<bool> used(mesh_.nodes.size(), false);
    for (const int node : mesh_.connectivity) used[node] = true;
    for (const NodeConstraint& constraint : mesh_.constraints) {
      for (const int node : constraint.nodes) used[node] = true;
    }
    const auto unused = std::count(used.begin(), used.end(), false);
    if (unused > 0)
      refuse(
          fmt::format("the deck ends among its elements while {} nodes belong to none, so it seems to be cut short; if "
                      "it is whole, end it with a keyword such as *STEP",
                      unused));
    if (!lines_.line_was_ended())
      mesh_.warn(lines_.source(), "the last line has no end; check that the deck is not cut short");
  }

  const DeckRequest& request_;
  Deck deck_;
  ElementMesh& mesh_ = deck_.mesh;
  InpLines lines_;
  bool keeps_part_;
  InpOmissions omissions_;
  int keywords_ = 0;  // so far
  std::map<std::string, InpScope> parts_;
  std::vector<InpScope> scopes_{1};
  std::set<std::string> instances_;
  std::set<std::string> used_parts_;
  std::vector<std::string> open_blocks_;
  InpScope* part_ = nullptr;                  // the part being read
  std::optional<Eigen::Affine3d> placement_;  // of the instance being read
  Eigen::Affine3d system_ = Eigen::Affine3d::Identity();
  long copied_ = 0;
  long copied_per_instance_ = 0;  // no fewer than the lines of any part's blocks
  std::optional<SourceLine> trusses_;
  std::set<std::string> truss_sets_;
  bool has_section_with_area_ = false;
  bool has_spare_nodes_ = false;  // of elements that are left out
  bool ends_in_elements_ = false;
};

}  // namespace

ElementMesh read_inp(const std::filesystem::path& path, const TextReader& read) {
  ElementMesh mesh = read_inp_unsettled(path, read, false);
  settle_constraints(mesh);
  return mesh;
}

ElementMesh read_inp_unsettled(const std::filesystem::path& path, const TextReader& read, bool keeps_part) {
  return read_inp_deck({path, read, DeckUse::mesh, keeps_part}).mesh;
}

Deck read_inp_deck(const DeckRequest& request) { return InpReader(request).read(); }

}  // namespace crackfront
