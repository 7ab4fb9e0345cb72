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

  // Columns that span the splines which continue evenly (K1, K2, J) or oddly (K3) across every mirror end.
  Eigen::MatrixXd mirrored_basis(bool odd) const;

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
