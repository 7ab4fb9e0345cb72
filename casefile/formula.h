#pragma once

#include <memory>
#include <string>
#include <vector>

#include "casefile/case.h"
#include "meshing/geometry.h"
#include "meshing/input_error.h"

namespace crackfront {

// An expression in x, y and z (mm). A mistake in it, or a value that is not finite, is an InputError at `origin`.
class Formula {
 public:
  Formula(const std::string& text, Origin origin);
  double operator()(const Vector& position) const;
  bool is_constant() const;
  const std::vector<std::string>& warnings() const;  // of what its writer may have meant in another way
  bool has_chain_or_equality() const;                // such as 0 < x < 1, or x >= 1

 private:
  struct Parser;
  std::shared_ptr<Parser> parser_;
};

// Of all the loads.
std::vector<Formula> formulas_in(const Case& input);

}  // namespace crackfront
