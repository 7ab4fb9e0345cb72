#include "postproc/front_spline.h"

#include <algorithm>
#include <cmath>
#include <unsupported/Eigen/Splines>

#include "meshing/containers.h"
#include "meshing/grading.h"

namespace crackfront {
namespace {

constexpr int spline_degree = 3;

// The parameters that divide a segment evenly in the measure ds / length scale.
std::vector<double> breakpoints(const FrontSegment& segment, double span) {
  std::vector<double> parameters;
  std::vector<double> arc_lengths;
  std::vector<double> scales;
  for (const FrontSample& sample : segment.samples) {
    parameters.push_back(sample.parameter);
    arc_lengths.push_back(sample.arc_length);
    scales.push_back(sample.length_scale);
  }
  const std::vector<double> measure = graded_measure(arc_lengths, scales);
  const int spans = std::max(segment.closed() ? 6 : 1, static_cast<int>(std::lround(measure.back() / span)));
  std::vector<double> points = equal_measure_breaks(measure, parameters, spans);
  points.front() = segment.first;
  points.back() = segment.last;

  // K falls away steeply at a free surface. An extra knot there keeps that from ringing along the front.
  constexpr double extra = 0.3;  // of the end span
  const double near_last = segment.last - extra * (segment.last - points[spans - 1]);
  if (segment.ends[0] == FrontEnd::free_surface)
    points.insert(points.begin() + 1, segment.first + extra * (points[1] - segment.first));
  if (segment.ends[1] == FrontEnd::free_surface) points.insert(points.end() - 1, near_last);
  return points;
}

}  // namespace

FrontSpline::FrontSpline(const std::vector<FrontSegment>& segments, double span) {
  for (const FrontSegment& segment : segments) {
    const std::vector<double> points = breakpoints(segment, span);
    const int spans = count(points) - 1;
    const Piece piece{spline_knots(points, spline_degree, segment.closed()), size_,
                      segment.closed() ? spans : spans + spline_degree, segment.ends};
    size_ += piece.functions;
    pieces_.push_back(piece);
  }
}

FrontSpline::Values FrontSpline::at(int segment, double parameter) const {
  using Spline = Eigen::Spline<double, 1, spline_degree>;
  const Piece& piece = pieces_[segment];
  const Spline::KnotVectorType knots = piece.knots.transpose();
  const double inside = std::clamp(parameter, knots[spline_degree], knots[knots.size() - 1 - spline_degree]);
  const auto span = static_cast<int>(Spline::Span(inside, spline_degree, knots));
  Values result{{}, Spline::BasisFunctions(inside, spline_degree, knots).transpose().matrix()};
  for (int i = 0; i <= spline_degree; ++i)
    result.functions[i] = piece.first_function + (span - spline_degree + i) % piece.functions;
  return result;
}

double FrontSpline::span_at(int segment, double parameter) const {
  const Eigen::ArrayXd& knots = pieces_[segment].knots;
  const auto after = std::upper_bound(knots.begin() + spline_degree + 1, knots.end() - spline_degree - 1, parameter);
  return *after - *(after - 1);
}

std::vector<std::array<int, 2>> FrontSpline::functions_by_segment() const {
  return transformed(pieces_, [](const Piece& piece) { return std::array{piece.first_function, piece.functions}; });
}

Eigen::VectorXd FrontSpline::lengths(const std::vector<FrontSegment>& segments) const {
  Eigen::VectorXd result = Eigen::VectorXd::Zero(size_);
  for (int index = 0; index < count(segments); ++index) {
    const std::vector<FrontSample>& samples = segments[index].samples;
    for (std::size_t i = 1; i < samples.size(); ++i) {
      const Values here = at(index, (samples[i - 1].parameter + samples[i].parameter) / 2);
      result(here.functions) += (samples[i].arc_length - samples[i - 1].arc_length) * here.values;
    }
  }
  return result;
}

// A coefficient belongs to the mean of its function's three inner knots.
Eigen::MatrixXd FrontSpline::bending() const {
  Eigen::MatrixXd rows = Eigen::MatrixXd::Zero(size_, size_);
  for (const Piece& piece : pieces_) {
    const int last = piece.ends[0] == FrontEnd::none ? piece.functions : piece.functions - 2;
    const auto function = [&](int i) { return piece.first_function + i % piece.functions; };
    const auto place = [&](int i) { return piece.knots.segment<spline_degree>(i + 1).mean(); };
    for (int i = 1; i <= last; ++i) {
      const double share = (place(i) - place(i - 1)) / (place(i + 1) - place(i - 1));
      rows(function(i), function(i - 1)) = share - 1;
      rows(function(i), function(i)) = 1;
      rows(function(i), function(i + 1)) = -share;
    }
  }
  return rows;
}

// At a clamped end only the first function has a value, and equal first two coefficients give zero slope.
Eigen::MatrixXd FrontSpline::mirrored_basis(bool odd) const {
  Eigen::MatrixXd basis = Eigen::MatrixXd::Identity(size_, size_);
  for (const Piece& piece : pieces_) {
    for (int end = 0; end < 2; ++end) {
      if (piece.ends[end] != FrontEnd::mirror) continue;
      const int outer = piece.first_function + end * (piece.functions - 1);
      if (!odd) basis(outer, outer + 1 - 2 * end) = 1;
      basis(outer, outer) = 0;
    }
  }
  std::vector<int> kept;
  for (int function = 0; function < size_; ++function) {
    if (basis(function, function) != 0) kept.push_back(function);
  }
  return basis(Eigen::indexing::all, kept);
}

}  // namespace crackfront
