#include "postproc/tip_fields.h"

namespace crackfront {

std::array<Tensor, 3> tip_field_gradients(const Material& material, double psi, double phi, double side) {
  const auto modes = tip_gradients_from(material, Branches<double>(psi, phi, side));
  std::array<Tensor, 3> tensors;
  for (int mode = 0; mode < 3; ++mode) {
    for (int i = 0; i < 3; ++i) tensors[mode].row(i) = Vector(modes[mode][i].data());
  }
  return tensors;
}

}  // namespace crackfront
