#include "app/input/formula.h"

#include <fmt/format.h>
#include <muParser.h>
#include <boost/algorithm/string/erase.hpp>

#include <cmath>
#include <utility>

namespace crackfront {
namespace {

bool has_assignment(std::string text) {
  for (const char* comparison : {"==", "<=", ">=", "!="}) boost::erase_all(text, comparison);
  return text.find('=') != std::string::npos;
}

}  // namespace

struct Formula::Parser {
  mu::Parser expression;
  Vector position = Vector::Zero();
  Origin origin;
};

Formula::Formula(const std::string& text, Origin origin) : parser_(std::make_shared<Parser>()) {
  parser_->origin = std::move(origin);
  mu::Parser& expression = parser_->expression;
  try {
    expression.DefineVar("x", &parser_->position.x());
    expression.DefineVar("y", &parser_->position.y());
    expression.DefineVar("z", &parser_->position.z());
    expression.DefineConst("pi", pi);
    expression.SetExpr(text);
    expression.Eval();
  } catch (const mu::Parser::exception_type& error) {
    throw InputError(
        parser_->origin,
        fmt::format("cannot read \"{}\" as a number with a unit or a formula in x, y and z: {}", text, error.GetMsg()));
  }
  // The parser takes "1,5" for two expressions, and "y = 3" for an assignment.
  if (expression.GetNumResults() != 1)
    throw InputError(parser_->origin, fmt::format("\"{}\" has a stray comma; write decimals with a point", text));
  if (has_assignment(text))
    throw InputError(parser_->origin, fmt::format("\"{}\" assigns to a coordinate; compare with ==", text));
}

bool Formula::is_constant() const { return parser_->expression.GetUsedVar().empty(); }

double Formula::operator()(const Vector& position) const {
  parser_->position = position;
  const double value = parser_->expression.Eval();
  if (!std::isfinite(value)) {
    throw InputError(parser_->origin, fmt::format("the formula has no finite value at ({:.5g}, {:.5g}, {:.5g})",
                                                  position.x(), position.y(), position.z()));
  }
  return value;
}

}  // namespace crackfront
