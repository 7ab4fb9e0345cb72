// The values of a result file as it lists them, by the numbers of their nodes.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "import/deck/deck.h"

namespace crackfront {

struct NodeRow {
  long number = 0;
  ResultQuantity quantity = ResultQuantity::displacement;
  StressComponents values;  // or translations and rotations, or a temperature first; NaN for those not given
  long place = 0;           // its line, or in a binary file its byte
  bool is_local = false;    // in its node's own axes
  int system = 0;           // the number of a Nastran system that a stress is in
  int instance = 0;
};

// A reader keeps the rows of one step: the one asked for, or else the first.
class ResultRows {
 public:
  ResultRows(std::string file_name, std::optional<long> step) : file_name_(std::move(file_name)), wanted_(step) {}

  // Returns whether the rows that follow are kept. A later increment of a step replaces the earlier ones.
  bool begin(long step, const std::string& increment = "");
  void add(const NodeRow& row) { rows_.push_back(row); }
  void note_digits(std::string_view number);
  void set_digits(int digits) { digits_ = digits; }
  int instance(const std::string& name);

  std::string place_word;     // what the places of the rows count, if not lines
  bool ends_in_rows = false;  // where its program would have written more

  // In the global axes. Throws an InputError if the rows are not those of one step, or do not fit the deck.
  NodalResult on_mesh(Deck deck, ResultQuantity quantity, const std::map<long, LocalAxes>& systems = {}) const;
  std::string describe_step() const;

 private:
  void require_one_step(ResultQuantity quantity) const;
  int node_of(const NodeRow& row, const Deck& deck) const;
  [[noreturn]] void refuse(const NodeRow& row, const std::string& message) const;

  std::string file_name_;
  std::optional<long> wanted_;
  std::vector<long> steps_;
  std::string increment_;
  int increments_ = 0;
  int digits_ = 0;
  std::vector<std::string> instances_{""};
  std::vector<NodeRow> rows_;
};

inline StressComponents no_values() { return StressComponents::Constant(std::nan("")); }

}  // namespace crackfront
