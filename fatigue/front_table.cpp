#include "fatigue/front_table.h"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>

namespace crackfront {
namespace {

constexpr double noise = 1e-3;        // of K from front to front, as each has its own mesh
constexpr double usual_slope = 0.12;  // of the interpolated quantity; it stands in for data while there are few
constexpr int outputs = 2 * most_fatigue_loads;
using Outputs = Eigen::Array<double, outputs, 1>;

double correlation(double distance) {  // Matern's, of order 5/2
  const double scaled = std::sqrt(5.0) * distance;
  return (1 + scaled + scaled * scaled / 3) * std::exp(-scaled);
}

Outputs as_outputs(const FrontK& k) {
  Outputs values;
  for (int i = 0; i < outputs; ++i) values[i] = k[i / most_fatigue_loads][i % most_fatigue_loads];
  return values;
}

}  // namespace

CrackSize largest_solvable(const CrackSize& limit, bool is_ellipse) {
  return {(is_ellipse ? 0.95 : 0.9) * limit.depth, 0.95 * limit.half_length};
}

struct FrontTable::Fit {
  std::array<double, 2> angles{};
  CrackSize limit;
  double root = 0;
  Eigen::Matrix2Xd places;
  Outputs knees;  // below which the scale turns linear; zero for a load case that takes no part
  Outputs means;
  Outputs deviations;
  Outputs errors;  // the mean over the fronts, on that scale
  double length = 0;
  Eigen::LLT<Eigen::MatrixXd> factor;
  Eigen::Matrix<double, outputs, Eigen::Dynamic> weights;

  double past_root(double depth) const { return std::max(depth - root, 1e-6 * root); }

  // Stretched toward the limits, where K changes with the ligament.
  Eigen::Vector2d place_of(const CrackSize& size) const {
    const bool is_ellipse = !std::isnan(size.half_length);
    const auto stretched = [&](double value, double bound) {
      return std::log(value) - (is_ellipse ? 0.5 : 1) * std::log(std::max(1 - value / bound, is_ellipse ? 0.05 : 1e-3));
    };
    return {stretched(past_root(size.depth), past_root(limit.depth)),
            is_ellipse ? stretched(size.half_length, limit.half_length) : 0};
  }

  Outputs plain_k(const CrackSize& size) const {
    Outputs values = Outputs::Constant(std::sqrt(past_root(size.depth)));
    if (std::isnan(size.half_length)) return values;
    const double aspect = size.depth / size.half_length;
    const double shape = std::sqrt(1 + 1.464 * std::pow(std::min(aspect, 1 / aspect), 1.65)) * std::max(aspect, 1.0);
    for (const long point : {0, 1})
      values.segment<most_fatigue_loads>(point * most_fatigue_loads) *=
          std::sqrt(std::hypot(aspect * std::cos(angles[point]), std::sin(angles[point]))) / shape;
    return values;
  }

  Eigen::VectorXd correlations(const Eigen::Vector2d& place) const {
    return ((places.colwise() - place).colwise().norm() / length).unaryExpr(&correlation).transpose();
  }
  double spread(const Eigen::VectorXd& near) const {
    return std::sqrt(std::max(0.0, 1 - factor.matrixL().solve(near).squaredNorm()));
  }

  // Fits with this correlation length, and returns how unlikely that makes the data.
  double solve(const Eigen::Matrix<double, outputs, Eigen::Dynamic>& data, double correlation_length) {
    length = correlation_length;
    const long fronts = places.cols();
    const double usual_variance = std::pow(usual_slope * length, 2);
    Eigen::MatrixXd covariance = noise * noise / usual_variance * Eigen::MatrixXd::Identity(fronts, fronts);
    for (long i = 0; i < fronts; ++i) covariance.col(i) += correlations(places.col(i));
    factor.compute(covariance);
    weights = factor.solve(data.transpose()).transpose();
    deviations =
        (((weights.array() * data.array()).rowwise().sum() + 2 * usual_variance) / static_cast<double>(fronts + 1))
            .sqrt();
    const Outputs costs = static_cast<double>(fronts + 1) * deviations.log() - std::log(usual_variance) +
                          factor.matrixLLT().diagonal().array().log().sum();
    return (knees > 0).select(costs, 0).sum();
  }
};

FrontTable::FrontTable(std::vector<SolvedSize> fronts, const std::array<double, 2>& angles, const CrackSize& limit,
                       double root) {
  const auto fit = std::make_shared<Fit>();
  fit->angles = angles;
  fit->limit = limit;
  fit->root = root;
  const auto count = static_cast<long>(fronts.size());
  fit->places.resize(2, count);
  Eigen::Array<double, outputs, Eigen::Dynamic> values(outputs, count);
  Eigen::Array<double, outputs, Eigen::Dynamic> errors(outputs, count);
  for (long i = 0; i < count; ++i) {
    fit->places.col(i) = fit->place_of(fronts[i].size);
    values.col(i) = as_outputs(fronts[i].k) / fit->plain_k(fronts[i].size);
    errors.col(i) = as_outputs(fronts[i].error) / fit->plain_k(fronts[i].size);
  }
  for (int i = 0; i < outputs; ++i) {
    const bool nears_zero = (values.row(i) * values(i, 0)).minCoeff() < 0.2 * values(i, 0) * values(i, 0);
    fit->knees[i] = (nears_zero ? 1 : 0.3) * std::max(std::abs(values(i, 0)), 0.1 * values.row(i).abs().mean());
  }
  values.colwise() /= fit->knees.max(1e-300);
  errors.colwise() /= fit->knees.max(1e-300);
  fit->errors = (errors / (1 + values.square()).sqrt()).rowwise().mean();
  values = values.asinh();
  fit->means = values.rowwise().mean();
  values.colwise() -= fit->means;

  std::pair<double, double> best{unbounded, 0};
  for (const double length : {1.0, 1.5, 2.2, 3.3, 5.0, 7.5}) {
    // A few fronts cannot show that K is smooth between them.
    if (length <= 1 + 0.75 * static_cast<double>(count))
      best = std::min(best, {fit->solve(values.matrix(), length), length});
  }
  fit->solve(values.matrix(), best.second);
  fit_ = fit;
}

ShapeSource FrontTable::source(double deviations, double errors) const {
  const auto k = [fit = fit_, deviations, errors](const CrackSize& size) {
    const Eigen::VectorXd near = fit->correlations(fit->place_of(size));
    const Outputs scaled = fit->means + (fit->weights * near).array();
    const Outputs shift =
        errors * fit->errors + (deviations == 0 ? 0 : deviations * fit->spread(near)) * fit->deviations;
    const Outputs units = fit->knees * fit->plain_k(size);
    FrontK result{};
    for (int i = 0; i < outputs; ++i) {
      if (units[i] > 0)
        result[i / most_fatigue_loads][i % most_fatigue_loads] =
            units[i] * std::sinh(scaled[i] + (fit->means[i] < 0 ? -shift[i] : shift[i]));
    }
    return result;
  };
  return {k, fit_->angles, 1, fit_->root};
}

double FrontTable::doubt(const CrackSize& size) const {
  return fit_->spread(fit_->correlations(fit_->place_of(size))) *
         (fit_->knees > 0).select(fit_->deviations, 0).maxCoeff();
}

}  // namespace crackfront
