// BLAS does the factorisation. Its matrix-vector routines spend longer on entry than on work of this size, so those
// are written out, three columns at a time.
#include "solver/dense_kernels.h"

#include <array>
#include <type_traits>

#include "meshing/wide_vectors.h"

// PETSc declares these for its own precision only.
extern "C" {
void spotrf_(const char* triangle, const int* size, float* matrix, const int* stride, int* failed_column);
void dpotrf_(const char* triangle, const int* size, double* matrix, const int* stride, int* failed_column);
void strsm_(const char* side, const char* triangle, const char* transpose, const char* diagonal, const int* rows,
            const int* columns, const float* scale, const float* factor, const int* factor_stride, float* matrix,
            const int* stride);
void dtrsm_(const char* side, const char* triangle, const char* transpose, const char* diagonal, const int* rows,
            const int* columns, const double* scale, const double* factor, const int* factor_stride, double* matrix,
            const int* stride);
void ssyrk_(const char* triangle, const char* transpose, const int* size, const int* rank, const float* scale,
            const float* panel, const int* panel_stride, const float* keep, float* matrix, const int* stride);
void dsyrk_(const char* triangle, const char* transpose, const int* size, const int* rank, const double* scale,
            const double* panel, const int* panel_stride, const double* keep, double* matrix, const int* stride);
}

namespace crackfront {
namespace {

template <class Real, class Single, class Double>
constexpr auto in_precision(Single single, Double twice) {
  if constexpr (std::is_same_v<Real, float>) {
    return single;
  } else {
    return twice;
  }
}

// y += the three columns at `first`, times the three factors.
template <class Real>
void add_three(int rows, const Real* __restrict first, long stride, Real a, Real b, Real c, Real* __restrict y) {
#pragma omp simd
  for (int i = 0; i < rows; ++i) y[i] += a * first[i] + b * first[stride + i] + c * first[2 * stride + i];
}

template <class Real>
std::array<Real, 3> three_dots(int rows, const Real* __restrict first, long stride, const Real* __restrict x) {
  Real a = 0;
  Real b = 0;
  Real c = 0;
#pragma omp simd reduction(+ : a, b, c)
  for (int i = 0; i < rows; ++i) {
    a += first[i] * x[i];
    b += first[stride + i] * x[i];
    c += first[2 * stride + i] * x[i];
  }
  return {a, b, c};
}

template <class Real>
CRACKFRONT_WIDE void forward_kernel(int rows, int columns, const Real* panel, Real* values) {
  const long stride = rows;
  for (int j = 0; j < columns; j += 3) {
    const Real* const corner = panel + j * stride + j;
    Real* const x = values + j;
    x[0] /= corner[0];
    x[1] = (x[1] - corner[1] * x[0]) / corner[stride + 1];
    x[2] = (x[2] - corner[2] * x[0] - corner[stride + 2] * x[1]) / corner[2 * stride + 2];
    add_three(rows - j - 3, corner + 3, stride, -x[0], -x[1], -x[2], x + 3);
  }
}

template <class Real>
CRACKFRONT_WIDE void backward_kernel(int rows, int columns, const Real* panel, Real* values) {
  const long stride = rows;
  for (int j = columns - 3; j >= 0; j -= 3) {
    const Real* const corner = panel + j * stride + j;
    Real* const x = values + j;
    const std::array<Real, 3> later = three_dots(rows - j - 3, corner + 3, stride, x + 3);
    x[2] = (x[2] - later[2]) / corner[2 * stride + 2];
    x[1] = (x[1] - later[1] - corner[stride + 2] * x[2]) / corner[stride + 1];
    x[0] = (x[0] - later[0] - corner[1] * x[1] - corner[2] * x[2]) / corner[0];
  }
}

template <class Real>
CRACKFRONT_WIDE void product_kernel(int rows, int columns, const Real* matrix, const Real* x, Real* y) {
  for (long j = 0; j < columns; j += 3) add_three(rows, matrix + j * rows, rows, x[j], x[j + 1], x[j + 2], y);
}

template <class Real>
CRACKFRONT_WIDE void transposed_kernel(int rows, int columns, const Real* matrix, const Real* x, Real* y) {
  for (long j = 0; j < columns; j += 3) {
    const std::array<Real, 3> dots = three_dots(rows, matrix + j * rows, rows, x);
    for (int k = 0; k < 3; ++k) y[j + k] += dots[k];
  }
}

}  // namespace

template <class Real>
bool eliminate_panel(int rows, int columns, Real* panel, Real* update) {
  constexpr Real one = 1;
  constexpr Real minus_one = -1;
  constexpr Real zero = 0;
  int failed_column = 0;
  in_precision<Real>(spotrf_, dpotrf_)("L", &columns, panel, &rows, &failed_column);
  const int below = rows - columns;
  if (failed_column != 0 || below == 0) return failed_column == 0;
  in_precision<Real>(strsm_, dtrsm_)("R", "L", "T", "N", &below, &columns, &one, panel, &rows, panel + columns, &rows);
  in_precision<Real>(ssyrk_, dsyrk_)("L", "N", &below, &columns, &minus_one, panel + columns, &rows, &zero, update,
                                     &below);
  return true;
}

template <class Real>
void substitute_forward(int rows, int columns, const Real* panel, Real* values) {
  forward_kernel(rows, columns, panel, values);
}

template <class Real>
void substitute_backward(int rows, int columns, const Real* panel, Real* values) {
  backward_kernel(rows, columns, panel, values);
}

template <class Real>
void add_product(int rows, int columns, const Real* matrix, const Real* x, Real* y) {
  product_kernel(rows, columns, matrix, x, y);
}

template <class Real>
void add_transposed_product(int rows, int columns, const Real* matrix, const Real* x, Real* y) {
  transposed_kernel(rows, columns, matrix, x, y);
}

template bool eliminate_panel(int, int, float*, float*);
template bool eliminate_panel(int, int, double*, double*);
template void substitute_forward(int, int, const float*, float*);
template void substitute_forward(int, int, const double*, double*);
template void substitute_backward(int, int, const float*, float*);
template void substitute_backward(int, int, const double*, double*);
template void add_product(int, int, const float*, const float*, float*);
template void add_product(int, int, const double*, const double*, double*);
template void add_transposed_product(int, int, const float*, const float*, float*);
template void add_transposed_product(int, int, const double*, const double*, double*);

}  // namespace crackfront
