#include "import/results/result_rows.h"

#include <fmt/format.h>

#include <algorithm>

#include "import/deck/fortran_text.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

const char* plural_of(ResultQuantity quantity) {
  return quantity == ResultQuantity::displacement ? "displacements"
         : quantity == ResultQuantity::stress     ? "stresses of solids"
                                                  : "temperatures";
}

// What the rows give for each node. Elements give a node several stresses, which are averaged.
struct NodeTable {
  std::vector<StressComponents> sums;
  std::vector<int> rows;
  std::vector<bool> is_local;

  bool has(int node) const { return !sums.empty() && rows[node] > 0; }
};

// Where only the corners have a value, it is linear along the edges.
void fill_middles(const Deck& deck, bool of_all_elements, NodeTable& table) {
  const auto fill = [&](int middle, int first, int second) {
    if (table.has(middle) || !table.has(first) || !table.has(second)) return;
    table.sums[middle] = (table.sums[first] + table.sums[second]) / 2;
    table.rows[middle] = 1;
  };
  for (const auto& [middle, first, second] : deck.added_middles) fill(middle, first, second);
  for (const Element& element : deck.mesh.elements) {
    const Topology& shape = topology(element.shape);
    for (int edge = 0; edge < count(shape.edges) && element.is_quadratic && of_all_elements; ++edge)
      fill(deck.mesh.node(element, shape.corners + edge), deck.mesh.node(element, shape.edges[edge][0]),
           deck.mesh.node(element, shape.edges[edge][1]));
  }
}

std::vector<ElementSection> sections_of(const Deck& deck) {
  return transformed(deck.sections, [&](const DeckSection& section) {
    ElementSection result{section.thickness, section.offset};
    if (section.material < 0) return result;
    result.youngs_modulus = deck.materials[section.material].youngs_modulus;
    result.poissons_ratio = deck.materials[section.material].poissons_ratio;
    return result;
  });
}

}  // namespace

bool ResultRows::begin(long step, const std::string& increment) {
  if (!holds(steps_, step) && steps_.size() < 1000) steps_.push_back(step);
  if (step != wanted_.value_or(steps_.front())) return false;
  if (increments_ > 0 && increment == increment_) return true;
  increment_ = increment;
  ++increments_;
  rows_.clear();
  return true;
}

void ResultRows::note_digits(std::string_view number) { digits_ = std::max(digits_, significant_digits(number)); }

int ResultRows::instance(const std::string& name) {
  if (!holds(instances_, in_capitals(name))) instances_.push_back(in_capitals(name));
  return static_cast<int>(std::find(instances_.begin(), instances_.end(), in_capitals(name)) - instances_.begin());
}

std::string ResultRows::describe_step() const {
  return fmt::format("step {}{}", wanted_.value_or(steps_.front()),
                     increments_ > 1 ? fmt::format(", the last of its {} increments", increments_) : "");
}

void ResultRows::refuse(const NodeRow& row, const std::string& message) const {
  throw InputError(
      {fmt::format("{}{}{}", file_name_, place_word.empty() ? ":" : ", " + place_word + " ", row.place), ""}, message);
}

void ResultRows::require_one_step(ResultQuantity quantity) const {
  const Origin origin{file_name_, ""};
  const std::string listed = short_list(transformed(steps_, [](long step) { return std::to_string(step); }), 20);
  if (wanted_ && !steps_.empty() && !holds(steps_, *wanted_))
    throw InputError(origin, fmt::format("there is no static step or subcase {}; the file has {}", *wanted_, listed));
  if (!wanted_ && steps_.size() > 1)
    throw InputError(origin,
                     fmt::format("the file holds the steps or subcases {}; choose one with the key step", listed));
  if (std::none_of(rows_.begin(), rows_.end(), [&](const NodeRow& row) { return row.quantity == quantity; }))
    throw InputError(origin, fmt::format("the file holds no {} at the nodes{}", plural_of(quantity),
                                         steps_.empty() ? ", of any static step" : " in " + describe_step()));
}

int ResultRows::node_of(const NodeRow& row, const Deck& deck) const {
  const std::string& instance = instances_[row.instance];
  const bool is_named = !instance.empty() && deck.node_of_number.count(instance) > 0;
  std::vector<int> found;
  for (const auto& [name, numbers] : deck.node_of_number) {
    const auto node = numbers.find(row.number);
    // The assembly's own nodes are reference points, which an instance's go before.
    if (node != numbers.end() && (!is_named || name == instance))
      found.push_back(name.empty() ? -1 - node->second : node->second);
  }
  if (found.size() > 1 && found.front() < 0 && !instance.empty()) found.erase(found.begin());
  if (found.empty())
    refuse(row, fmt::format("node {} is not in the mesh of {}; the result and the mesh do not belong together",
                            row.number, deck.mesh.files.front()));
  if (found.size() > 1)
    refuse(row, fmt::format("several instances of the deck have a node {}, and this does not say which is meant; write "
                            "the deck without parts, or print a report that names the instances",
                            row.number));
  return found.front() < 0 ? -1 - found.front() : found.front();
}

NodalResult ResultRows::on_mesh(Deck deck, ResultQuantity quantity, const std::map<long, LocalAxes>& systems) const {
  require_one_step(quantity);
  const std::size_t nodes = deck.mesh.nodes.size();
  std::map<ResultQuantity, NodeTable> tables;
  for (const NodeRow& row : rows_) {
    const bool is_stress = row.quantity == ResultQuantity::stress;
    const bool has_known_axes =
        !is_stress ||
        (row.system >= 0 && (row.system == 0 || (systems.count(row.system) > 0 &&
                                                 systems.at(row.system).kind == LocalAxes::Kind::rectangular)));
    if (row.quantity != quantity && !(is_stress && quantity == ResultQuantity::displacement && has_known_axes))
      continue;
    if (!has_known_axes)
      refuse(row,
             "this stress is in axes of its element, or in curved ones; ask for it in the basic system, with CORDM = 0 "
             "on PSOLID");
    NodeTable& table = tables[row.quantity];
    if (table.sums.empty()) table = {std::vector(nodes, no_values()), std::vector(nodes, 0), std::vector(nodes, false)};
    const int node = node_of(row, deck);
    StressComponents values = row.values;
    if (is_stress && row.system > 0) {
      const Tensor& axes = systems.at(row.system).axes;
      values = components_of_stress(axes * tensor_of(values) * axes.transpose());
    }
    StressComponents& sum = table.sums[node];
    if (is_stress && values.allFinite() && sum.allFinite()) {
      sum += values;
      ++table.rows[node];
      continue;
    }
    if (table.rows[node] > 0 && table.is_local[node] != row.is_local) continue;
    if (((sum - values).array().abs() > 1e-3 * (sum.array().abs() + values.array().abs())).any())
      refuse(row,
             fmt::format("node {} comes again with other values; keep the rows of one step or load case", row.number));
    sum = values.array().isNaN().select(sum, values);
    table.rows[node] = 1;
    table.is_local[node] = row.is_local;
  }
  NodalResult result{{}, sections_of(deck)};
  for (auto& [kind, table] : tables) {
    for (int node = 0; node < count(table.sums); ++node) {
      StressComponents& values = table.sums[node] /= std::max(table.rows[node], 1);
      if (!table.is_local[node] || deck.system_of_node.count(node) == 0) continue;
      const Tensor axes = deck.axes_of(node);
      if (kind == ResultQuantity::displacement)
        values << Vector(axes * values.head<3>()), Vector(axes * values.tail<3>());
      if (kind == ResultQuantity::stress) values = components_of_stress(axes * tensor_of(values) * axes.transpose());
    }
    fill_middles(deck, kind != ResultQuantity::displacement, table);
    for (const StressComponents& values : table.sums) {
      if (kind == ResultQuantity::temperature) result.temperatures.push_back(values[0]);
      if (kind != ResultQuantity::displacement) continue;
      result.translations.emplace_back(values.head<3>());
      result.rotations.emplace_back(values.tail<3>());
    }
    const auto lacks = [&, &known = table](int node) { return !known.has(node); };
    if (ends_in_rows && kind == quantity &&
        std::any_of(deck.mesh.connectivity.begin(), deck.mesh.connectivity.end(), lacks))
      refuse(rows_.back(),
             "the file ends inside this table, and some nodes of the mesh have no row; it seems to be cut short");
    if (kind == ResultQuantity::stress) result.stresses = std::move(table.sums);
  }
  result.digits = digits_ > 0 ? digits_ : result.digits;
  result.mesh = std::move(deck.mesh);
  return result;
}

}  // namespace crackfront
