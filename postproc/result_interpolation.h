// Another program's result at any point of its solids, or through the walls that its shells stand for.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "meshing/elements/element_locator.h"
#include "meshing/elements/nodal_result.h"
#include "solver/problem.h"

namespace crackfront {

// Each value is empty where the elements do not reach. It throws std::invalid_argument where they do, but a node
// lacks its value.
class ResultInterpolation {
 public:
  // Displacements reach far enough beyond a wall for its welds. `material` stands in for one that is not known.
  ResultInterpolation(NodalResult result, ResultQuantity quantity, const Material& material);

  // The thermal strain of a model whose file has displacements alone. A wall swells by it, and its stress leaves it
  // out.
  void expand_by(ScalarField strain) { free_strain_ = std::move(strain); }

  const NodalResult& result() const { return result_; }
  std::optional<Vector> displacement(const Vector& position) const;
  std::optional<Tensor> stress(const Vector& position) const;
  std::optional<double> temperature(const Vector& position) const;

  // For a result of displacements: its stress from the file's own if it has one, or else from its strain.
  std::optional<Tensor> section_stress(const Vector& position) const;
  bool has_material(const Vector& position) const;

  double element_size(const Vector& position) const;  // of the nearest: its shortest edge, or a shell's thickness

 private:
  struct Nearness {
    ElementPoint point;
    double distance = 0;  // from the element's material
    double wall = 0;
  };

  std::vector<double> reaches(ResultQuantity quantity) const;
  double wall_of(int element) const;
  Material material_of(int element) const;
  std::vector<Nearness> elements_at(const Vector& position, double blend) const;
  Tensor gradient_of(const ElementPoint& point, const std::vector<Vector>& values) const;
  Vector shell_displacement(const ElementPoint& point, const Vector& position) const;
  Vector bowing(const ElementPoint& point) const;
  Tensor mean_gradient_at(int node, const Vector& normal) const;
  Tensor shell_gradient(const ElementPoint& point, double height) const;
  [[noreturn]] void refuse_missing(const ElementPoint& point, const char* what) const;

  NodalResult result_;
  Material material_;
  ScalarField free_strain_ = [](const Vector& /*position*/) { return 0.0; };
  std::vector<double> reaches_;
  ElementLocator locator_;
  mutable std::map<int, std::vector<Vector>> bows_;  // of the edges of linear shells
};

}  // namespace crackfront
