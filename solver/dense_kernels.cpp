// BLAS does the products of matrices. Its triangular and matrix-vector routines are several times slower at these
// sizes, so those are written out, three columns at a time.
#include "solver/dense_kernels.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <type_traits>

#include "meshing/wide_vectors.h"

// PETSc declares these for its own precision only.
extern "C" {
void sgemm_(const char* transpose_first, const char* transpose_second, const int* rows, const int* columns,
            const int* rank, const float* scale, const float* first, const int* first_stride, const float* second,
            const int* second_stride, const float* keep, float* matrix, const int* stride);
void dgemm_(const char* transpose_first, const char* transpose_second, const int* rows, const int* columns,
            const int* rank, const double* scale, const double* first, const int* first_stride, const double* second,
            const int* second_stride, const double* keep, double* matrix, const int* stride);
void ssyrk_(const char* triangle, const char* transpose, const int* size, const int* rank, const float* scale,
            const float* panel, const int* panel_stride, const float* keep, float* matrix, const int* stride);
void dsyrk_(const char* triangle, const char* transpose, const int* size, const int* rank, const double* scale,
            const double* panel, const int* panel_stride, const double* keep, double* matrix, const int* stride);
void dsyr2k_(const char* triangle, const char* transpose, const int* size, const int* rank, const double* scale,
             const double* first, const int* first_stride, const double* second, const int* second_stride,
             const double* keep, double* matrix, const int* stride);
}

namespace crackfront {
namespace {

constexpr int narrow_panel = 24;  // in columns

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
CRACKFRONT_WIDE void forward_kernel(int rows, int columns, const Real* panel, Real* values, int sides) {
  const long stride = rows;
  for (int j = 0; j < columns; j += 3) {
    const Real* const corner = panel + j * stride + j;
    for (Real* x = values + j; x < values + sides * stride; x += stride) {
      x[0] /= corner[0];
      x[1] = (x[1] - corner[1] * x[0]) / corner[stride + 1];
      x[2] = (x[2] - corner[2] * x[0] - corner[stride + 2] * x[1]) / corner[2 * stride + 2];
      add_three(rows - j - 3, corner + 3, stride, -x[0], -x[1], -x[2], x + 3);
    }
  }
}

template <class Real>
CRACKFRONT_WIDE void backward_kernel(int rows, int columns, const Real* panel, Real* values, int sides) {
  const long stride = rows;
  for (int j = columns - 3; j >= 0; j -= 3) {
    const Real* const corner = panel + j * stride + j;
    for (Real* x = values + j; x < values + sides * stride; x += stride) {
      const std::array<Real, 3> later = three_dots(rows - j - 3, corner + 3, stride, x + 3);
      x[2] = (x[2] - later[2]) / corner[2 * stride + 2];
      x[1] = (x[1] - later[1] - corner[stride + 2] * x[2]) / corner[stride + 1];
      x[0] = (x[0] - later[0] - corner[1] * x[1] - corner[2] * x[2]) / corner[0];
    }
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

// Cholesky's method on a panel of a few columns, in runs of rows that stay in the cache.
template <class Real>
CRACKFRONT_WIDE bool factorise_narrow(int rows, int columns, Real* panel, long stride) {
  constexpr int run = 256;
  for (int j = 0; j < columns; ++j) {
    Real* const column = panel + j * stride;
    for (int k = 0; k < j; ++k) {
      for (int i = j; i < columns; ++i) column[i] -= panel[k * stride + j] * panel[k * stride + i];
    }
    if (!(column[j] > 0)) return false;
    column[j] = std::sqrt(column[j]);
    for (int i = j + 1; i < columns; ++i) column[i] /= column[j];
  }
  for (int first = columns; first < rows; first += run) {
    const int length = std::min(run, rows - first);
    for (int j = 0; j < columns; j += 3) {
      Real* __restrict const x = panel + j * stride + first;
      Real* __restrict const y = x + stride;
      Real* __restrict const z = y + stride;
      for (int k = 0; k < j; k += 3) {
        for (int i = 0; i < 3; ++i) {
          const Real* const factors = panel + k * stride + j + i;
          add_three(length, panel + k * stride + first, stride, -factors[0], -factors[stride], -factors[2 * stride],
                    x + i * stride);
        }
      }
      const Real* const corner = panel + j * stride + j;
      const std::array<Real, 3> over{1 / corner[0], 1 / corner[stride + 1], 1 / corner[2 * stride + 2]};
      const std::array<Real, 3> lower{corner[1], corner[2], corner[stride + 2]};
#pragma omp simd
      for (int i = 0; i < length; ++i) {
        x[i] *= over[0];
        y[i] = (y[i] - lower[0] * x[i]) * over[1];
        z[i] = (z[i] - lower[1] * x[i] - lower[2] * y[i]) * over[2];
      }
    }
  }
  return true;
}

// By halves, so that nearly all the work is in products of matrices.
template <class Real>
bool factorise_panel(int rows, int columns, Real* panel, int stride) {
  constexpr Real one = 1;
  constexpr Real minus_one = -1;
  if (columns <= narrow_panel) return factorise_narrow(rows, columns, panel, stride);
  const int left = (columns + narrow_panel) / (2 * narrow_panel) * narrow_panel;
  const int right = columns - left;
  const int below = rows - columns;
  if (!factorise_panel(rows, left, panel, stride)) return false;
  Real* const rest = panel + static_cast<long>(left) * stride + left;
  in_precision<Real>(ssyrk_, dsyrk_)("L", "N", &right, &left, &minus_one, panel + left, &stride, &one, rest, &stride);
  if (below > 0) {
    in_precision<Real>(sgemm_, dgemm_)("N", "T", &below, &right, &left, &minus_one, panel + columns, &stride,
                                       panel + left, &stride, &one, rest + right, &stride);
  }
  return factorise_panel(rows - left, right, rest, stride);
}

}  // namespace

template <class Real>
bool eliminate_panel(int rows, int columns, Real* panel, Real* update) {
  constexpr Real minus_one = -1;
  constexpr Real zero = 0;
  const int below = rows - columns;
  if (!factorise_panel(rows, columns, panel, rows)) return false;
  if (below == 0) return true;
  in_precision<Real>(ssyrk_, dsyrk_)("L", "N", &below, &columns, &minus_one, panel + columns, &rows, &zero, update,
                                     &below);
  return true;
}

template <class Real>
void substitute_forward(int rows, int columns, const Real* panel, Real* values, int sides) {
  forward_kernel(rows, columns, panel, values, sides);
}

template <class Real>
void substitute_backward(int rows, int columns, const Real* panel, Real* values, int sides) {
  backward_kernel(rows, columns, panel, values, sides);
}

void add_gram(int size, int rows, const double* a, int stride, double* square) {
  constexpr double one = 1;
  dsyrk_("L", "T", &size, &rows, &one, a, &stride, &one, square, &size);
}

void add_both_products(int size, int rows, const double* a, const double* b, double* square) {
  constexpr double one = 1;
  dsyr2k_("L", "T", &size, &rows, &one, a, &rows, b, &rows, &one, square, &size);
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
template void substitute_forward(int, int, const float*, float*, int);
template void substitute_forward(int, int, const double*, double*, int);
template void substitute_backward(int, int, const float*, float*, int);
template void substitute_backward(int, int, const double*, double*, int);
template void add_product(int, int, const float*, const float*, float*);
template void add_product(int, int, const double*, const double*, double*);
template void add_transposed_product(int, int, const float*, const float*, float*);
template void add_transposed_product(int, int, const double*, const double*, double*);

}  // namespace crackfront
