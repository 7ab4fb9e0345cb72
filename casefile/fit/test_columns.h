// Which column of a file of test data holds what.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "casefile/data/data_table.h"

namespace crackfront {

enum class TestQuantity { k_range, rate, ratio, size, whole_length, cycles, specimen, force, compliance };

Quantity quantity_of(TestQuantity which);

// Those, and the headings that --column names.
std::vector<Quantity> expected_test_quantities(const std::vector<std::string>& choices);

// A column that --column names goes before one that its heading names.
class TestColumns {
 public:
  TestColumns(const DataTable& table, const std::vector<std::string>& choices);

  bool is_chosen(TestQuantity which) const { return chosen_.count(which) > 0; }
  std::optional<Column> find(TestQuantity which) const;
  Column require(TestQuantity which) const;

 private:
  const DataTable& table_;
  std::map<TestQuantity, Column> chosen_;
};

}  // namespace crackfront
