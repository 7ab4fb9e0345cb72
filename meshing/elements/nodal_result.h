// What another program has computed on its own mesh.
#pragma once

#include <optional>
#include <vector>

#include "meshing/elements/element_mesh.h"

namespace crackfront {

struct ElementSection {
  double thickness = 0;       // of a shell; zero where it is not known
  double offset = 0;          // of a shell's middle from its nodes, along its normal
  double youngs_modulus = 0;  // zero where it is not known
  double poissons_ratio = 0;
};

using StressComponents = Eigen::Matrix<double, 6, 1>;  // xx, yy, zz, xy, yz, xz

// In the global axes. A list is empty if the file has no such values, and NaN at a node that has none.
struct NodalResult {
  ElementMesh mesh;                           // its flat elements are shells
  std::vector<ElementSection> sections = {};  // by element
  std::vector<Vector> translations = {};
  std::vector<Vector> rotations = {};
  std::vector<StressComponents> stresses = {};
  std::vector<double> temperatures = {};
  int digits = 15;           // significant, of the displacements
  int position_digits = 15;  // likewise
};

enum class ResultQuantity : std::uint8_t { displacement, stress, temperature };

inline Tensor tensor_of(const StressComponents& s) {
  return (Tensor() << s[0], s[3], s[5], s[3], s[1], s[4], s[5], s[4], s[2]).finished();
}

inline StressComponents components_of_stress(const Tensor& s) {
  return (StressComponents() << s(0, 0), s(1, 1), s(2, 2), s(0, 1), s(1, 2), s(0, 2)).finished();
}

}  // namespace crackfront
