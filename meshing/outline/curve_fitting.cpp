#include "meshing/outline/curve_fitting.h"

#include <Eigen/SparseCholesky>
#include <unsupported/Eigen/Splines>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "meshing/grading.h"

namespace crackfront {

namespace {

constexpr int degree = 3;
constexpr double turn_per_span = 0.4;  // radians; a circle is then met to 1e-4 of its radius
constexpr double span_growth = 0.5;    // per unit of arc length

// The normal equations of B-spline coefficients.
class SplineFit {
 public:
  SplineFit(const std::vector<double>& breaks, bool closed)
      : breaks_(breaks),
        closed_(closed),
        knots_(spline_knots(breaks, degree, closed).transpose()),
        right_(Eigen::MatrixX2d::Zero(count(breaks) - 1 + (closed ? 0 : degree), 2)) {}

  // Asks that the derivative of this order take this value.
  void ask(double parameter, int order, const PlanePoint& value, double weight) {
    const auto [functions, values] = basis(parameter, order);
    for (int i = 0; i <= degree; ++i) {
      right_.row(functions[i]) += weight * values[i] * value.transpose();
      for (int j = 0; j <= degree; ++j)
        entries_.emplace_back(functions[i], functions[j], weight * values[i] * values[j]);
    }
  }

  PlaneCurve solve() const {
    Eigen::SparseMatrix<double> matrix(right_.rows(), right_.rows());
    matrix.setFromTriplets(entries_.begin(), entries_.end());
    const Eigen::MatrixX2d coefficients = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(matrix).solve(right_);
    if (!coefficients.allFinite()) throw std::runtime_error("no spline fits the points of the front");
    const auto evaluate = [&](double parameter, int order) -> PlanePoint {
      const auto [functions, values] = basis(parameter, order);
      return coefficients(functions, Eigen::indexing::all).transpose() * values;
    };
    std::vector<CurveNode> nodes;
    nodes.reserve(breaks_.size());
    for (const double parameter : breaks_) nodes.push_back({parameter, evaluate(parameter, 0), evaluate(parameter, 1)});
    return {nodes, closed_};
  }

 private:
  using Spline = Eigen::Spline<double, 1, degree>;

  std::pair<std::array<int, degree + 1>, Eigen::Vector4d> basis(double parameter, int order) const {
    const auto span = static_cast<int>(Spline::Span(parameter, degree, knots_));
    std::array<int, degree + 1> functions{};
    for (int i = 0; i <= degree; ++i) functions[i] = (span - degree + i) % static_cast<int>(right_.rows());
    return {functions, Spline::BasisFunctionDerivatives(parameter, order, degree, knots_).row(order).transpose()};
  }

  std::vector<double> breaks_;
  bool closed_;
  Spline::KnotVectorType knots_;
  Eigen::MatrixX2d right_;
  std::vector<Eigen::Triplet<double>> entries_;
};

PlaneCurve fit_points(const Polyline& points, const std::vector<double>& lengths, const std::vector<double>& breaks) {
  SplineFit fit(breaks, is_closed(points));
  for (int i = is_closed(points) ? 1 : 0; i < count(points); ++i) fit.ask(lengths[i], 0, points[i], 1);
  // Three points give a parabola and two a line.
  for (int order = count(points); order <= degree; ++order)
    fit.ask(0, order, PlanePoint::Zero(), std::pow(lengths.back(), 2 * order) / 100);
  return fit.solve();
}

// The points at which an interpolating spline changes its cubic. An open one does not at its second and last but one.
std::vector<int> joints(const Polyline& points) {
  std::vector<int> indices;
  for (int i = 0; i < count(points); ++i) {
    if (is_closed(points) || i == 0 || i + 1 == count(points) || (i > 1 && i + 2 < count(points))) indices.push_back(i);
  }
  return indices;
}

std::vector<double> wanted_spans(const Polyline& line, const std::vector<double>& lengths, const FittingRule& rule) {
  std::vector<double> spans;
  const double window = std::min(rule.shortest_span, lengths.back() / 4);
  for (int i = 0; i < count(line); ++i) {
    // The turn is read between the neighbours, or over the shortest span if they are nearer.
    const int inner = is_closed(line) ? i : std::clamp(i, 1, count(line) - 2);
    const double behind =
        std::max(window, inner > 0 ? lengths[inner] - lengths[inner - 1] : lengths.back() - lengths.end()[-2]);
    const double ahead = std::max(window, inner + 1 < count(line) ? lengths[inner + 1] - lengths[inner] : lengths[1]);
    const double here =
        is_closed(line) ? lengths[i] : std::max(behind, std::min(lengths[inner], lengths.back() - ahead));
    const PlanePoint before = point_along(line, lengths, here) - point_along(line, lengths, here - behind);
    const PlanePoint after = point_along(line, lengths, here + ahead) - point_along(line, lengths, here);
    const double turn = std::abs(std::atan2(cross(before, after), before.dot(after)));
    spans.push_back(std::max(rule.shortest_span,
                             std::fmin(rule.longest_span(line[i]), turn_per_span * (behind + ahead) / (2 * turn))));
  }
  grade_sizes(
      count(line) - 1, is_closed(line), [&](int i) -> double& { return spans[i]; },
      [&](int edge) { return span_growth * (lengths[edge + 1] - lengths[edge]); });
  return spans;
}

}  // namespace

// Each round adds the joint nearest the middle of the span that misses most.
PlaneCurve curve_through(const Polyline& points, double tolerance) {
  const std::vector<double> lengths = arc_lengths(points);
  std::vector<double> spare;
  for (const int joint : joints(points)) spare.push_back(lengths[joint]);
  const int first_spans = is_closed(points) ? 4 : 1;
  if (tolerance == 0 || count(spare) <= first_spans) return fit_points(points, lengths, spare);

  std::vector<double> breaks;
  for (int i = 0; i <= first_spans; ++i) breaks.push_back(spare[i * (count(spare) - 1) / first_spans]);
  for (;;) {
    PlaneCurve curve = fit_points(points, lengths, breaks);
    std::pair<double, double> worst{0, 0};
    bool is_near = true;
    for (int i = 0; i < count(points); ++i) {
      const CurvePoint fitted = curve.at(lengths[i]);
      const double miss = std::abs((points[i] - fitted.position).dot(fitted.advance()));
      is_near = is_near && miss <= tolerance;
      const auto end = std::upper_bound(breaks.begin() + 1, breaks.end() - 1, lengths[i]);
      const auto from = std::upper_bound(spare.begin(), spare.end(), end[-1]);
      const auto to = std::lower_bound(spare.begin(), spare.end(), *end);
      if (from < to) worst = std::max(worst, {miss, from[(to - from) / 2]});
    }
    if (is_near || worst.first == 0) return curve;
    breaks.insert(std::upper_bound(breaks.begin(), breaks.end(), worst.second), worst.second);
  }
}

PlaneCurve curve_along(const Polyline& line, const FittingRule& rule) {
  if (line.size() < 3) throw std::runtime_error("a curve needs three points or more");
  const std::vector<double> lengths = arc_lengths(line);
  const std::vector<double> spans = wanted_spans(line, lengths, rule);
  const std::vector<double> measure = graded_measure(lengths, spans);
  const int pieces = std::max(is_closed(line) ? 8 : 2, static_cast<int>(std::ceil(measure.back())));
  const std::vector<double> breaks = equal_measure_breaks(measure, lengths, pieces);
  SplineFit fit(breaks, is_closed(line));
  // The trapezoidal rule over the corners, with points between them only where a span would otherwise hold too few.
  for (int i = 1; i < count(line); ++i) {
    const double edge = lengths[i] - lengths[i - 1];
    const auto end = std::upper_bound(breaks.begin() + 1, breaks.end() - 1, lengths[i - 1] + edge / 2);
    const int steps =
        std::max(1, static_cast<int>(std::ceil(2.5 * edge / std::min({spans[i - 1], spans[i], *end - end[-1]}))));
    for (int step = 0; step <= steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      fit.ask(std::min(lengths[i - 1] + share * edge, lengths[i]), 0, (1 - share) * line[i - 1] + share * line[i],
              edge / steps / (step % steps == 0 ? 2 : 1));
    }
  }
  if (is_closed(line)) return fit.solve();

  const double firmly = 1e6 * lengths.back();
  fit.ask(0, 0, line.front(), firmly);
  fit.ask(lengths.back(), 0, line.back(), firmly);
  for (const int end : {0, 1}) {
    if (const auto& tangent = rule.end_tangents[end])
      fit.ask(end * lengths.back(), 1, *tangent, firmly * std::pow(end == 0 ? spans.front() : spans.back(), 2));
  }
  return fit.solve();
}

}  // namespace crackfront
