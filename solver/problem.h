// Material, supports and loads on a base mesh, in mm, N and MPa.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "meshing/mesh.h"

namespace crackfront {

struct Material {
  double youngs_modulus = 0;
  double poissons_ratio = 0;
  double thermal_expansion = 0;  // per kelvin

  bool operator==(const Material& other) const {
    return youngs_modulus == other.youngs_modulus && poissons_ratio == other.poissons_ratio &&
           thermal_expansion == other.thermal_expansion;
  }
  double shear_modulus() const { return youngs_modulus / (2 * (1 + poissons_ratio)); }
  double lame_lambda() const { return 2 * shear_modulus() * poissons_ratio / (1 - 2 * poissons_ratio); }
  double plane_strain_modulus() const { return youngs_modulus / (1 - poissons_ratio * poissons_ratio); }
  Tensor stress(const Tensor& displacement_gradient) const {
    Tensor result = shear_modulus() * (displacement_gradient + displacement_gradient.transpose());
    result.diagonal().array() += lame_lambda() * displacement_gradient.trace();
    return result;
  }
  // The pressure that one kelvin causes where the material cannot expand.
  double thermal_modulus() const { return youngs_modulus * thermal_expansion / (1 - 2 * poissons_ratio); }
  Tensor stress(const Tensor& displacement_gradient, double temperature) const {
    return stress(displacement_gradient - thermal_expansion * temperature * Tensor::Identity());
  }
};

using FaceSet = std::vector<bool>;  // over the boundary faces of the base mesh
using ScalarField = std::function<double(const Vector& position)>;
using VectorField = std::function<Vector(const Vector& position)>;
using Traction = std::function<Vector(const Vector& position, const Vector& normal)>;

// Held in every load case: at zero, unless the case prescribes a displacement there.
struct Support {
  FaceSet faces;
  std::array<bool, 3> fixed{};
};

// A support that is no whole face held along an axis. It is so stiff a spring that it holds.
struct Spring {
  enum class Kind {
    faces,  // they do not move along the direction
    slope,  // they move along it, but all alike
    edge    // the one through `points` does not move along it
  };

  Kind kind = Kind::faces;
  std::vector<int> faces;  // of the base mesh, rising; for an edge, those beside it
  VectorField direction;
  std::array<Vector, 3> points{Vector::Zero(), Vector::Zero(), Vector::Zero()};  // ends and middle; alike for a point
  double reach = 0;                                                              // of a slope's faces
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
  std::vector<ScalarField> temperatures = {};  // changes from the state with no stress
  std::optional<Sampling> temperature_sampling = std::nullopt;
  std::map<int, VectorField> spring_displacements = {};  // by spring; the others hold at zero

  bool is_sampled() const { return temperature_sampling || has_sampled_forces(); }
  bool has_sampled_forces() const {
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
  double temperature(const Vector& position) const {
    double sum = 0;
    for (const ScalarField& part : temperatures) sum += part(position);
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
  std::vector<Spring> springs = {};
  // Both are empty if there are none.
  FaceSet kept_faces = {};   // a load or a spring changes from each to the next, so refinement keeps their borders
  FaceSet rough_faces = {};  // a point or a line is loaded or held there, so their stress is not the structure's

  const Material& material_of(const Cell& cell) const {
    return region_materials.empty() ? material : region_materials[cell.region];
  }

  Tensor stress(const Cell& cell, int load_case, const Vector& position, const Tensor& displacement_gradient) const {
    const double temperature = load_case < count(load_cases) ? load_cases[load_case].temperature(position) : 0;
    return material_of(cell).stress(displacement_gradient, temperature);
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
