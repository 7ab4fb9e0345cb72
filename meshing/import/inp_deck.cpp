#include "meshing/import/inp_deck.h"

#include <fmt/format.h>

#include <set>

#include "meshing/import/inp_lines.h"

namespace crackfront {
namespace {

constexpr int deepest_nesting = 100;

void sort_unique(std::vector<int>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

class DeckAssembler {
 public:
  DeckAssembler(const std::vector<InpScope>& scopes, ElementMesh& mesh) : scopes_(scopes), mesh_(mesh) {}

  void assemble() {
    for (const InpScope& scope : scopes_) add_mesh(scope);
    work_left_ = 1000000 + 200L * (count(mesh_.nodes) + count(mesh_.elements));
    for (int scope = 0; scope < count(scopes_); ++scope) {
      for (const auto& [key, set] : scopes_[scope].sets) add_group(scope, key.first, set);
    }
    for (int scope = 0; scope < count(scopes_); ++scope) {
      for (const InpSection& section : scopes_[scope].sections) add_section(scope, section);
    }
    for (auto& [name, group] : mesh_.groups) sort_unique(group.elements);
  }

 private:
  void add_mesh(const InpScope& scope) {
    scope_of_name_[in_capitals(scope.name)] = count(first_node_);
    first_node_.push_back(count(mesh_.nodes));
    first_element_.push_back(count(mesh_.elements));
    mesh_.nodes.insert(mesh_.nodes.end(), scope.nodes.begin(), scope.nodes.end());
    for (const Element& element : scope.elements) {
      mesh_.elements.emplace_back(element).first_node = static_cast<long>(mesh_.connectivity.size());
      for (int i = 0; i < element.node_count(); ++i) {
        const int number = scope.node_numbers[element.first_node + i];
        const auto node = scope.node_of_number.find(number);
        if (node == scope.node_of_number.end())
          throw mesh_.error(element.source,
                            fmt::format("element {} has node {}, which is not defined", element.number, number));
        mesh_.connectivity.push_back(first_node_.back() + node->second);
      }
    }
  }

  // Names differ by no letter case, so the first spelling stands for all.
  Group& group(const std::string& name) {
    return mesh_.groups[spellings_.try_emplace(in_capitals(name), name).first->second];
  }

  void add_group(int scope, InpSetKind kind, const InpSet& set) {
    Group& target = group((scope > 0 ? scopes_[scope].name + "." : "") + set.spelling);
    if (kind == InpSetKind::element_surface) {
      for (const InpEntry& entry : set.entries) {
        for (const int element : members(scope, InpSetKind::elements, {entry}, 0)) {
          if (mesh_.elements[element].is_solid() && entry.face >= count(topology(mesh_.elements[element].shape).faces))
            throw mesh_.error(entry.source, fmt::format("element {} has no face S{}", mesh_.elements[element].number,
                                                        entry.face + 1));
          target.faces.push_back({element, entry.face});
        }
      }
    } else if (kind == InpSetKind::node_surface) {
      target.nodes = members(scope, InpSetKind::nodes, set.entries, 0);
    } else {
      (kind == InpSetKind::nodes ? target.nodes : target.elements) = members_of_set(scope, kind, set, 0);
    }
  }

  // A material is a name for its elements, unless a set has that name.
  void add_section(int scope, const InpSection& section) {
    const std::vector<int> elements = members(scope, InpSetKind::elements, {section.elements}, 0);
    for (const int index : elements) {
      const Element& element = mesh_.elements[index];
      if (!element.is_solid())
        throw mesh_.error(
            element.source,
            fmt::format("element {} is a plane element with a section; only solids can be read", element.number));
    }
    const std::string name = in_capitals(section.material);
    if (name.empty() || elements.empty() || (spellings_.count(name) > 0 && materials_.count(name) == 0)) return;
    materials_.insert(name);
    std::vector<int>& all = group(section.material).elements;
    all.insert(all.end(), elements.begin(), elements.end());
  }

  const std::vector<int>& members_of_set(int scope, InpSetKind kind, const InpSet& set, int depth) {
    const auto [known, is_new] = known_.try_emplace(&set);  // a set that lists itself adds nothing by it
    if (is_new) known->second = members(scope, kind, set.entries, depth + 1);
    return known->second;
  }

  std::vector<int> members(int scope, InpSetKind kind, const std::vector<InpEntry>& entries, int depth) {
    std::vector<int> found;
    for (InpEntry entry : entries) {
      const int owner = find_owner(scope, kind, entry);
      const std::size_t before = found.size();
      if (entry.set.empty()) {
        add_numbers(owner, kind, entry, found);
      } else {
        const auto set = scopes_[owner].sets.find({kind, in_capitals(entry.set)});
        if (set == scopes_[owner].sets.end())
          throw mesh_.error(entry.source, fmt::format("there is no {} set \"{}\"", noun(kind), entry.set));
        if (depth > deepest_nesting)
          throw mesh_.error(entry.source, fmt::format("sets nest deeper than the limit of {}", deepest_nesting));
        const std::vector<int>& more = members_of_set(owner, kind, set->second, depth);
        found.insert(found.end(), more.begin(), more.end());
      }
      work_left_ -= static_cast<long>(found.size() - before);
      if (work_left_ < 0)
        throw mesh_.error(entry.source, "the sets hold each node and element over 200 times, which is the limit");
    }
    sort_unique(found);
    return found;
  }

  // Takes "instance.12" and "instance.set" apart.
  int find_owner(int scope, InpSetKind kind, InpEntry& entry) const {
    const std::size_t dot = entry.set.find('.');
    if (dot != std::string::npos && scopes_[scope].sets.count({kind, in_capitals(entry.set)}) == 0) {
      entry.instance = entry.set.substr(0, dot);
      entry.set.erase(0, dot + 1);
      if (const auto number = parse_integer(entry.set)) {
        entry.first = entry.last = *number;
        entry.set.clear();
      }
    }
    if (entry.instance.empty()) return scope;
    const auto owner = scope_of_name_.find(in_capitals(entry.instance));
    if (owner == scope_of_name_.end())
      throw mesh_.error(entry.source, fmt::format("there is no instance \"{}\"", entry.instance));
    return owner->second;
  }

  void add_numbers(int scope, InpSetKind kind, const InpEntry& entry, std::vector<int>& found) {
    const bool of_nodes = kind == InpSetKind::nodes;
    const auto& places = of_nodes ? scopes_[scope].node_of_number : scopes_[scope].element_of_number;
    const auto add = [&](int place) {
      if (place != InpScope::left_out) found.push_back((of_nodes ? first_node_ : first_element_)[scope] + place);
    };
    const long step = std::max(entry.step, 1L);
    work_left_ -= std::min<long>((entry.last - entry.first) / step, count(places));
    if ((entry.last - entry.first) / step > count(places)) {
      for (const auto& [number, place] : places) {
        if (number >= entry.first && number <= entry.last && (number - entry.first) % step == 0) add(place);
      }
      return;
    }
    for (long number = entry.first; number <= entry.last; number += step) {
      const auto place = places.find(number);
      if (place != places.end()) add(place->second);
      if (place == places.end() && entry.step == 0)
        throw mesh_.error(entry.source, fmt::format("this lists {} {}, which is not defined", noun(kind), number));
    }
  }

  static const char* noun(InpSetKind kind) { return kind == InpSetKind::nodes ? "node" : "element"; }

  const std::vector<InpScope>& scopes_;
  ElementMesh& mesh_;
  std::map<std::string, int> scope_of_name_;
  std::vector<int> first_node_;
  std::vector<int> first_element_;
  std::map<std::string, std::string> spellings_;
  std::set<std::string> materials_;
  std::map<const InpSet*, std::vector<int>> known_;
  long work_left_ = 0;
};

}  // namespace

void assemble_deck(const std::vector<InpScope>& scopes, ElementMesh& mesh) { DeckAssembler(scopes, mesh).assemble(); }

}  // namespace crackfront
