#include "fatigue/front_table.h"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>

namespace crackfront {
namespace {

constexpr double noise = 1e-3;        // of K from front to front, as each has its own mesh
constexpr double usual_slope = 0.12;  // of the interpolated quantity; it stands in for data while there are few
constexpr double least_shear = 0.03;  // of K; less adds under 0.05 % to it
constexpr int points = 4;             // the two that drive growth, and the two that the peak load bears on
using Outputs = Eigen::ArrayXd;
using PerLoadCase = Eigen::Matrix<double, most_fatigue_loads, 1>;
using Combinations = Eigen::Matrix<double, Eigen::Dynamic, most_fatigue_loads>;

double correlation(double distance) {  // Matern's, of order 5/2
  const double scaled = std::sqrt(5.0) * distance;
  return (1 + scaled + scaled * scaled / 3) * std::exp(-scaled);
}

// Those that are independent of the ones before; each load case alone if none is given.
Combinations independent_loads(const std::vector<LoadVector>& acting) {
  if (acting.empty()) return Combinations::Identity(most_fatigue_loads, most_fatigue_loads);
  Combinations kept(0, most_fatigue_loads);
  for (const LoadVector& load : acting) {
    if (dot(load, load) == 0) continue;
    Combinations more(kept.rows() + 1, most_fatigue_loads);
    more << kept, PerLoadCase(load.data()).normalized().transpose();
    if ((more * more.transpose()).ldlt().vectorD().minCoeff() > 1e-10) kept = more;
  }
  return kept;
}

PerLoadCase k_of(const SolvedSize& front, int point, int mode) {
  const ModalK k =
      point >= 2 && front.at_peak ? (*front.at_peak)[point - 2] : ModalK{front.k[point % 2], front.shear[point % 2]};
  return PerLoadCase((mode == 0 ? k.opening : k.shear.value_or(ShearK{})[mode - 1]).data());
}

// A mode of shear changes its sign from a point to its mirror image, for all loads at once, and that changes no result.
// Fronts that were read at different images are turned to agree. Rows are loads, and columns are fronts.
void align_signs(Eigen::ArrayXXd& shear) {
  Eigen::Index strongest = 0;
  shear.matrix().colwise().norm().maxCoeff(&strongest);
  for (long front = 0; front < shear.cols(); ++front) {
    if ((shear.col(front) * shear.col(strongest)).sum() < 0) shear.col(front) *= -1;
  }
}

}  // namespace

CrackSize largest_solvable(const CrackSize& limit, bool is_ellipse) {
  return {(is_ellipse ? 0.95 : 0.9) * limit.depth, 0.95 * limit.half_length};
}

struct FrontTable::Fit {
  // One quantity that is interpolated.
  struct Output {
    int point = 0;
    int mode = 0;
    long load = 0;  // among those that act
  };

  std::array<double, 2> angles{};
  CrackSize limit;
  double root = 0;
  Eigen::Matrix2Xd places;
  Eigen::Matrix<double, most_fatigue_loads, Eigen::Dynamic> to_load_cases;  // from the loads that act
  std::vector<Output> outputs;
  Outputs knees;  // below which the scale turns linear
  Outputs means;
  Outputs deviations;
  Outputs errors;  // the mean over the fronts, on that scale
  double length = 0;
  Eigen::LLT<Eigen::MatrixXd> factor;
  Eigen::MatrixXd weights;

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

  double plain_k(const CrackSize& size, int point) const {
    if (std::isnan(size.half_length)) return std::sqrt(past_root(size.depth));
    const double aspect = size.depth / size.half_length;
    const double shape = std::sqrt(1 + 1.464 * std::pow(std::min(aspect, 1 / aspect), 1.65)) * std::max(aspect, 1.0);
    const double angle = angles[point % 2];
    return std::sqrt(past_root(size.depth) * std::hypot(aspect * std::cos(angle), std::sin(angle))) / shape;
  }

  // Adds the quantities of one point that are not zero, and their values at the fronts on the scale of their knees.
  void add_point(const std::vector<SolvedSize>& fronts, const Combinations& loads, int point, Eigen::MatrixXd& data) {
    std::array<Eigen::ArrayXXd, 3> modes;
    modes.fill(Eigen::ArrayXXd(loads.rows(), data.cols()));
    Eigen::ArrayXXd doubts(loads.rows(), data.cols());
    for (long i = 0; i < data.cols(); ++i) {
      const double plain = plain_k(fronts[i].size, point);
      for (int mode = 0; mode < 3; ++mode) modes[mode].col(i) = loads * k_of(fronts[i], point, mode) / plain;
      doubts.col(i) = loads.cwiseAbs() * PerLoadCase(fronts[i].error[point % 2].data()) / plain;
    }
    for (const int mode : {1, 2}) align_signs(modes[mode]);
    const Eigen::ArrayXXd sizes = (modes[0].square() + modes[1].square() + modes[2].square()).sqrt();
    for (long load = 0; load < loads.rows(); ++load) {
      const double size = sizes.row(load).mean();
      const double doubt = doubts.row(load).mean();
      for (int mode = 0; mode < 3 && size > 0; ++mode) {
        const Eigen::ArrayXd values = modes[mode].row(load);
        if (mode > 0 && values.abs().maxCoeff() <= std::max(least_shear * size, doubt)) continue;
        const double mean = values.abs().mean();
        const bool nears_zero =
            (values * values[0]).minCoeff() < 0.2 * values[0] * values[0] || std::abs(values[0]) < 0.03 * mean;
        const double own =
            nears_zero ? std::max(std::abs(values[0]), mean) : 0.3 * std::max(std::abs(values[0]), 0.1 * mean);
        const double knee = std::max({own, size - mean, 10 * doubt});
        outputs.push_back({point, mode, load});
        const auto rows = static_cast<long>(outputs.size());
        for (Outputs* list : {&knees, &errors}) list->conservativeResize(rows);
        data.conservativeResize(rows, Eigen::NoChange);
        knees[rows - 1] = knee;
        errors[rows - 1] = (doubts.row(load).transpose() / (knee * knee + values.square()).sqrt()).mean();
        data.row(rows - 1) = (values / knee).asinh();
      }
    }
  }

  FrontModes modes_at(const CrackSize& size, int first_point, double deviation_count, double error_count) const {
    const Eigen::VectorXd near = correlations(place_of(size));
    const double spreads = deviation_count == 0 ? 0 : deviation_count * spread(near);
    const std::array<double, 2> plain{plain_k(size, 0), plain_k(size, 1)};
    FrontModes result;
    for (long i = 0; i < means.size(); ++i) {
      const Output& output = outputs[i];
      if (output.point / 2 != first_point / 2) continue;
      const double shift = error_count * errors[i] + spreads * deviations[i];
      const double scaled = means[i] + weights.row(i).dot(near) + (means[i] < 0 ? -shift : shift);
      ModalK& k = result[output.point % 2];
      if (output.mode > 0 && !k.shear) k.shear.emplace();
      Eigen::Map<PerLoadCase>((output.mode == 0 ? k.opening : k.shear.value()[output.mode - 1]).data()) +=
          plain[output.point % 2] * knees[i] * std::sinh(scaled) * to_load_cases.col(output.load);
    }
    return result;
  }

  Eigen::VectorXd correlations(const Eigen::Vector2d& place) const {
    return ((places.colwise() - place).colwise().norm() / length).unaryExpr(&correlation).transpose();
  }
  double spread(const Eigen::VectorXd& near) const {
    return std::sqrt(std::max(0.0, 1 - factor.matrixL().solve(near).squaredNorm()));
  }

  // Fits with this correlation length, and returns how unlikely that makes the data.
  double solve(const Eigen::MatrixXd& data, double correlation_length) {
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
    return costs.sum();
  }
};

FrontTable::FrontTable(std::vector<SolvedSize> fronts, const std::array<double, 2>& angles, const CrackSize& limit,
                       double root, const std::vector<LoadVector>& acting) {
  const auto fit = std::make_shared<Fit>();
  fit->angles = angles;
  fit->limit = limit;
  fit->root = root;
  const auto count = static_cast<long>(fronts.size());
  fit->places.resize(2, count);
  for (long i = 0; i < count; ++i) fit->places.col(i) = fit->place_of(fronts[i].size);
  const Combinations loads = independent_loads(acting);
  fit->to_load_cases = loads.transpose() *
                       (loads * loads.transpose()).llt().solve(Eigen::MatrixXd::Identity(loads.rows(), loads.rows()));
  const bool has_peak =
      std::any_of(fronts.begin(), fronts.end(), [](const SolvedSize& front) { return front.at_peak.has_value(); });
  Eigen::MatrixXd values(0, count);
  for (int point = 0; point < (has_peak ? points : 2); ++point) fit->add_point(fronts, loads, point, values);
  fit->means = values.rowwise().mean();
  values.colwise() -= fit->means.matrix();

  std::pair<double, double> best{unbounded, 0};
  for (const double length : {1.0, 1.5, 2.2, 3.3, 5.0, 7.5}) {
    // A few fronts cannot show that K is smooth between them.
    if (length <= 1 + 0.75 * static_cast<double>(count)) best = std::min(best, {fit->solve(values, length), length});
  }
  fit->solve(values, best.second);
  fit_ = fit;
}

ShapeSource FrontTable::source(double deviations, double errors) const {
  const auto modes_from = [&](int first_point) {
    return [fit = fit_, first_point, deviations, errors](const CrackSize& size) {
      return fit->modes_at(size, first_point, deviations, errors);
    };
  };
  const auto k = [modes = modes_from(0)](const CrackSize& size) {
    const FrontModes all = modes(size);
    return FrontK{all[0].opening, all[1].opening};
  };
  ShapeSource source{k, fit_->angles, 1, fit_->root, modes_from(0)};
  if (!fit_->outputs.empty() && fit_->outputs.back().point >= 2) source.peak_modes = modes_from(2);
  return source;
}

double FrontTable::doubt(const CrackSize& size) const {
  return fit_->outputs.empty() ? 0
                               : fit_->spread(fit_->correlations(fit_->place_of(size))) * fit_->deviations.maxCoeff();
}

}  // namespace crackfront
