#include "casefile/formula.h"

#include <fmt/format.h>
#include <muParser.h>
#include <boost/algorithm/string/erase.hpp>

#include <algorithm>
#include <cmath>
#include <regex>
#include <set>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

namespace crackfront {
namespace {

bool has_assignment(std::string text) {
  for (const char* comparison : {"==", "<=", ">=", "!="}) boost::erase_all(text, comparison);
  return text.find('=') != std::string::npos;
}

// The sign of a - b, and zero within round-off, so that "z == 50" or "z >= 50" holds all over the face z = 50.
double order(double a, double b) {
  const double scale = a == 0 || b == 0 ? 1 : std::max(std::abs(a), std::abs(b));
  return a == b || std::abs(a - b) < 1e-12 * scale ? 0 : a - b;
}

// Rewrites the comparisons of a formula that the parser has accepted, with "~" for `order`. The parser itself takes
// "a < b < c" for "(a < b) < c"; it becomes "a~b<0 && b~c<0". Throws std::invalid_argument where the meaning is open.
class ComparisonWriter {
 public:
  ComparisonWriter(std::string_view text, std::set<std::string>& doubts) : rest_(text), doubts_(doubts) {}

  // Up to a closing bracket, or the end.
  std::string expression() {
    std::string written;
    bool follows_logic = false;
    bool has_decimal_comma = false;
    bool has_spaced_comma = false;
    while (true) {
      const std::string part = chain();
      const std::string_view separator = take({"&&", "||", "?", ":", ","});
      const bool is_logic = separator.size() == 2;
      if ((is_logic || follows_logic) && part.find('~') == std::string::npos)
        doubts_.emplace(
            "takes any number but 0 as true; give && and || a comparison on each side, as in x > 0 && y > 0");
      follows_logic = is_logic;
      written.append(part).append(separator);
      if (separator.empty()) break;
      if (separator != ",") continue;
      has_decimal_comma = has_decimal_comma || (is_digit(part.back()) && is_digit(rest_.front()));
      has_spaced_comma = has_spaced_comma || rest_.front() == ' ';
    }
    if (has_decimal_comma && has_spaced_comma)
      doubts_.emplace("has a comma between digits, which separates two arguments; write decimals with a point");
    return written;
  }

  bool has_chain_or_equality() const { return has_chain_or_equality_; }

 private:
  static constexpr std::size_t longest = 100000;

  static bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

  std::string_view take(std::initializer_list<std::string_view> signs) {
    for (const std::string_view sign : signs) {
      if (rest_.substr(0, sign.size()) != sign) continue;
      rest_.remove_prefix(sign.size());
      return sign;
    }
    return {};
  }

  std::string operand() {
    std::string written;
    while (!rest_.empty() && std::string_view("<>=!&|?:,)").find(rest_.front()) == std::string_view::npos) {
      written += rest_.front();
      rest_.remove_prefix(1);
      if (written.back() != '(') continue;
      written += expression();
      written += take({")"});
    }
    return written;
  }

  std::string chain() {
    std::string left = operand();
    std::string written;
    for (char direction = 0;;) {
      const std::string_view sign = take({"<=", ">=", "==", "!=", "<", ">"});
      if (sign.empty()) return written.empty() ? left : written;
      if (direction != 0 && (direction != sign.front() || direction == '!'))
        throw std::invalid_argument("chains comparisons that do not run one way; join them with && or ||");
      has_chain_or_equality_ = has_chain_or_equality_ || direction != 0 || sign.back() == '=';
      direction = sign.front();
      std::string right = operand();
      written += fmt::format("{}{}~{}{}0", written.empty() ? "" : "&&", left, right, sign);
      if (written.size() > longest) throw std::invalid_argument("nests too many comparisons");
      left = std::move(right);
    }
  }

  std::string_view rest_;
  std::set<std::string>& doubts_;
  bool has_chain_or_equality_ = false;
};

void doubt_functions(const std::string& text, std::set<std::string>& doubts) {
  static const std::regex angle(R"(\b(sin|cos|tan)\( *-?([0-9]{1,9}(\.[0-9]{0,20})?) *\))");
  for (std::sregex_iterator match(text.begin(), text.end(), angle), end; match != end; ++match) {
    if (std::stod(match->str(2)) > 2 * pi)
      doubts.insert(fmt::format("takes its angles in radians; for degrees write {}({} * pi / 180)", match->str(1),
                                match->str(2)));
  }
  if (text.find("log(") != std::string::npos)
    doubts.emplace("takes log as the natural logarithm; write ln or log10 to say which is meant");
}

}  // namespace

struct Formula::Parser {
  std::vector<std::string> warnings;
  bool has_chain_or_equality = false;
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
    expression.DefineFun(
        "erf", +[](double value) { return std::erf(value); });
    expression.DefineFun(
        "erfc", +[](double value) { return std::erfc(value); });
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
  try {
    std::set<std::string> doubts;
    doubt_functions(text, doubts);
    expression.DefineOprt("~", order, mu::prCMP);
    ComparisonWriter writer(text, doubts);
    expression.SetExpr(writer.expression());
    expression.Eval();
    parser_->has_chain_or_equality = writer.has_chain_or_equality();
    for (const std::string& doubt : doubts)
      parser_->warnings.emplace_back(InputError(parser_->origin, fmt::format("\"{}\" {}", text, doubt)).what());
  } catch (const std::invalid_argument& error) {
    throw InputError(parser_->origin, fmt::format("\"{}\" {}", text, error.what()));
  } catch (const mu::Parser::exception_type& error) {
    throw InputError(parser_->origin, fmt::format("cannot read \"{}\": {}", text, error.GetMsg()));
  }
}

const std::vector<std::string>& Formula::warnings() const { return parser_->warnings; }

bool Formula::has_chain_or_equality() const { return parser_->has_chain_or_equality; }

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

std::vector<Formula> formulas_in(const Case& input) {
  std::vector<Formula> formulas;
  for (const Section& load : input.all("load")) {
    for (const auto& [name, value] : load.values) {
      if (value.key->kind != Kind::formulas) continue;
      for (const std::string& text : value.texts) formulas.emplace_back(text, value.origin);
    }
  }
  return formulas;
}

}  // namespace crackfront
