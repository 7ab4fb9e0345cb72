// Dense algebra on small matrices that are stored by columns, for float and double.
#pragma once

namespace crackfront {

// Factorises the top square of a panel, divides the rows below by that factor, and sets the lower triangle of `update`
// to minus their Gram matrix. False if the square is not positive definite.
template <class Real>
bool eliminate_panel(int rows, int columns, Real* panel, Real* update);

// The two substitutions with such a panel, on `sides` columns of `rows` values. They wait on memory, so further
// sides cost little.
template <class Real>
void substitute_forward(int rows, int columns, const Real* panel, Real* values, int sides = 1);
template <class Real>
void substitute_backward(int rows, int columns, const Real* panel, Real* values, int sides = 1);

// These add A^T A, and A^T B + B^T A, to the lower triangle of a square of that size. A and B have `rows` rows.
void add_gram(int size, int rows, const double* a, int stride, double* square);
void add_both_products(int size, int rows, const double* a, const double* b, double* square);

// y += A x, and y += A^T x. There must be a multiple of three columns.
template <class Real>
void add_product(int rows, int columns, const Real* matrix, const Real* x, Real* y);
template <class Real>
void add_transposed_product(int rows, int columns, const Real* matrix, const Real* x, Real* y);

// Between a long vector and a short one that holds some of its blocks of three.
template <class Real>
void gather(const int* blocks, int size, const Real* from, Real* to) {
  for (long i = 0; i < size; ++i) {
    for (int axis = 0; axis < 3; ++axis) to[3 * i + axis] = from[3L * blocks[i] + axis];
  }
}
template <class Real>
void scatter(const int* blocks, int size, const Real* from, Real* to) {
  for (long i = 0; i < size; ++i) {
    for (int axis = 0; axis < 3; ++axis) to[3L * blocks[i] + axis] = from[3 * i + axis];
  }
}
template <class Real>
void scatter_add(const int* blocks, int size, const Real* from, Real* to) {
  for (long i = 0; i < size; ++i) {
    for (int axis = 0; axis < 3; ++axis) to[3L * blocks[i] + axis] += from[3 * i + axis];
  }
}

}  // namespace crackfront
