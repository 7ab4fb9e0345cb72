// Material, supports and loads on a base mesh, in mm, N and MPa.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "meshing/mesh.h"

namespace crackfront {

struct Material {
  double youngs_modulus = 0;
  double poissons_ratio = 0;

  double shear_modulus() const { return youngs_modulus / (2 * (1 + poissons_ratio)); }
  double lame_lambda() const { return 2 * shear_modulus() * poissons_ratio / (1 - 2 * poissons_ratio); }
  double plane_strain_modulus() const { return youngs_modulus / (1 - poissons_ratio * poissons_ratio); }
  Tensor stress(const Tensor& displacement_gradient) const {
    Tensor result = shear_modulus() * (displacement_gradient + displacement_gradient.transpose());
    result.diagonal().array() += lame_lambda() * displacement_gradient.trace();
    return result;
  }
};

using FaceSet = std::vector<bool>;  // over the boundary faces of the base mesh
using VectorField = std::function<Vector(const Vector& position)>;
using Traction = std::function<Vector(const Vector& position, const Vector& normal)>;

// Held in every load case: at zero, unless the case prescribes a displacement there.
struct Support {
  FaceSet faces;
  std::array<bool, 3> fixed{};
};

// How a load that varies from place to place is integrated. Such a load starts with an empty one: see load_sampling.h.
struct Sampling {
  double size = 0;  // of the largest piece
  double peak = 0;  // the largest magnitude of the load
};

struct SurfaceLoad {
  FaceSet faces;
  Traction traction;  // given the outward normal
  std::optional<Sampling> sampling = std::nullopt;
};

// The traction acts on the face on the side that the crack's normal points to, and its opposite on the other face.
struct CrackFaceLoad {
  int crack = 0;
  Traction traction;  // given the crack's normal; a pressure p is p times that normal
};

struct PrescribedDisplacement {
  Support support;  // must also be held by the problem's supports
  VectorField displacement;
  bool from_global_model = false;  // so it is continuous, but has kinks that no mesh need follow to the end
};

struct LoadCase {
  std::vector<SurfaceLoad> surface_loads;
  std::vector<CrackFaceLoad> crack_face_loads;
  std::vector<VectorField> body_forces;
  std::vector<PrescribedDisplacement> displacements;
  std::optional<Sampling> body_force_sampling = std::nullopt;

  bool is_sampled() const {
    return body_force_sampling || std::any_of(surface_loads.begin(), surface_loads.end(),
                                              [](const SurfaceLoad& load) { return load.sampling.has_value(); });
  }
  Vector traction(int face, const Vector& position, const Vector& normal) const {
    Vector sum = Vector::Zero();
    for (const SurfaceLoad& load : surface_loads) {
      if (load.faces[face]) sum += load.traction(position, normal);
    }
    return sum;
  }
  Vector crack_face_traction(int crack, const Vector& position, const Vector& normal) const {
    Vector sum = Vector::Zero();
    for (const CrackFaceLoad& load : crack_face_loads) {
      if (load.crack == crack) sum += load.traction(position, normal);
    }
    return sum;
  }
  Vector body_force(const Vector& position) const {
    Vector sum = Vector::Zero();
    for (const VectorField& force : body_forces) sum += force(position);
    return sum;
  }
};

// One displacement component of one base-mesh vertex, held to remove a rigid-body motion.
struct Pin {
  int vertex = 0;
  int component = 0;
};

enum class SolverMethod { automatic, direct, iterative };

struct Problem {
  Material material;  // at the cracks' fronts; and everywhere, unless there are `region_materials`
  std::vector<Support> supports;
  std::vector<LoadCase> load_cases;
  std::vector<Pin> pins;
  SolverMethod method = SolverMethod::automatic;
  std::vector<Material> region_materials = {};

  const Material& material_of(const Cell& cell) const {
    return region_materials.empty() ? material : region_materials[cell.region];
  }

  bool has_crack_face_loads() const {
    return std::any_of(load_cases.begin(), load_cases.end(),
                       [](const LoadCase& load_case) { return !load_case.crack_face_loads.empty(); });
  }

  std::array<bool, 3> fixed_on(int face) const {
    std::array<bool, 3> fixed{};
    for (const Support& support : supports) {
      for (int axis = 0; axis < 3; ++axis) fixed[axis] = fixed[axis] || (support.faces[face] && support.fixed[axis]);
    }
    return fixed;
  }
};

}  // namespace crackfront
