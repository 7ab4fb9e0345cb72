// The numerical part of a multifrontal Cholesky factorisation, in single or double precision.
#pragma once

#include <Eigen/Core>
#include <functional>
#include <vector>

namespace crackfront {

// Columns of the factor that are stored as one dense panel. Blocks are known by their place in the order.
struct Supernode {
  int columns = 0;
  std::vector<int> rows;  // ascending; the first are its own columns
  int parent = -1;        // the supernode of its first row below those
};

// On a unit diagonal: some units of round-off, which keep a factor of nearly dependent unknowns positive.
constexpr float single_precision_shift = 1e-6F;

long factor_entries(const std::vector<Supernode>& supernodes);

template <class Real>
class FrontalFactor {
 public:
  using Matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;
  using Values = Eigen::Matrix<Real, Eigen::Dynamic, 1>;
  // Writes a supernode's columns of the matrix, from the diagonal down, into a panel of zeros. `in_front` gives the
  // place of each block among the panel's rows.
  using Fill = std::function<void(const Supernode&, const std::vector<int>& in_front, Eigen::Map<Matrix>& panel)>;

  // Each supernode follows its descendants, with no other between them. They must outlive this.
  explicit FrontalFactor(const std::vector<Supernode>& supernodes);

  // False if the matrix is not positive definite. If the last supernode has rows below its columns, `remainder` gets
  // what the elimination adds to the lower triangle of the matrix among those rows.
  bool factorise(const Fill& fill, Matrix* remainder = nullptr);

  // The two substitutions, in place on each column. Between them, the caller solves for any rows that were not
  // eliminated.
  void forward(Eigen::Ref<Matrix> values) const;
  void backward(Eigen::Ref<Matrix> values) const;

 private:
  const std::vector<Supernode>& supernodes_;
  std::vector<long> panel_starts_{0};
  int blocks_ = 0;
  int tallest_ = 0;  // of the panels
  Values panels_;    // each by columns
};

extern template class FrontalFactor<float>;
extern template class FrontalFactor<double>;

}  // namespace crackfront
