#pragma once

#include <array>
#include <vector>

#include "meshing/front.h"

namespace crackfront {

// Cubic B-splines along all segments of one crack, numbered through. K and J are sought in their span.
class FrontSpline {
 public:
  struct Values {
    std::array<int, 4> functions{};
    Eigen::Vector4d values;
  };

  // Knots lie `span` length scales apart.
  FrontSpline(const std::vector<FrontSegment>& segments, double span);

  int size() const { return size_; }
  Values at(int segment, double parameter) const;
  double span_at(int segment, double parameter) const;  // the range of the parameter between the knots around it

  // Columns that span the splines which continue evenly (K1, K2, J) or oddly (K3) across every mirror end.
  Eigen::MatrixXd mirrored_basis(bool odd) const;

  std::vector<std::array<int, 2>> functions_by_segment() const;              // the first, and how many
  Eigen::VectorXd lengths(const std::vector<FrontSegment>& segments) const;  // of the front under each function

  // A row for each function between two others: how far its coefficient lies off the straight line through theirs.
  Eigen::MatrixXd bending() const;

 private:
  struct Piece {
    Eigen::ArrayXd knots;
    int first_function = 0;
    int functions = 0;
    std::array<FrontEnd, 2> ends{};
  };

  std::vector<Piece> pieces_;
  int size_ = 0;
};

}  // namespace crackfront
