// Whole-container forms of the standard algorithms. They visit the items once each, in order.
#pragma once

#include <algorithm>
#include <iterator>
#include <numeric>
#include <type_traits>
#include <vector>

namespace crackfront {

template <class Items>
bool holds(const Items& items, const typename Items::value_type& item) {
  return std::find(items.begin(), items.end(), item) != items.end();
}

template <class Item, class Test>
std::vector<Item> filtered(const std::vector<Item>& items, const Test& is_kept) {
  std::vector<Item> kept;
  std::copy_if(items.begin(), items.end(), std::back_inserter(kept), is_kept);
  return kept;
}

// `function` must return a value, and not an expression of Eigen.
template <class Item, class Function>
auto transformed(const std::vector<Item>& items, const Function& function) {
  std::vector<std::decay_t<decltype(function(items.front()))>> results;
  results.reserve(items.size());
  for (const Item& item : items) results.push_back(function(item));
  return results;
}

template <class Item>
void sort_unique(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

inline std::vector<int> consecutive(int first, int size) {
  std::vector<int> numbers(size);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

}  // namespace crackfront
