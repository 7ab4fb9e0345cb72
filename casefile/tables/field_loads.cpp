#include "casefile/tables/field_loads.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <memory>
#include <stdexcept>
#include <unordered_map>

#include "analysis/fronts/model_identity.h"
#include "casefile/data/foreign_result.h"
#include "casefile/data/global_model.h"
#include "casefile/tables/model_tables.h"
#include "meshing/containers.h"
#include "meshing/elements/grid_elements.h"
#include "postproc/result_interpolation.h"
#include "postproc/sampled_field.h"
#include "postproc/section_forces.h"

namespace crackfront {
namespace {

constexpr double largest_usual_field_stress = 5000;  // MPa

// Gives the value at a position of the model, or an error that says where it was sought.
template <class Value>
Value value_in_file(const Section& load, const Eigen::Isometry3d& placement, const Vector& position, const char* what,
                    const std::function<std::optional<Value>(const Vector&)>& field) {
  const auto place = [&] {
    const Vector global = placement * position;
    return fmt::format("{} at {} mm{}", what, place_text(position),
                       global == position ? "" : fmt::format(", which is {} mm in the file", place_text(global)));
  };
  try {
    if (const std::optional<Value> value = field(placement * position)) return *value;
  } catch (const std::invalid_argument& error) {
    throw load.error("path", fmt::format("for {}, {}", place(), error.what()));
  }
  throw load.error(
      "path",
      fmt::format("the global model does not reach {}; check origin, x_axis, z_axis and length_unit, and that shells "
                  "or solids model that place, and no beams",
                  place()));
}

class GlobalModel {
 public:
  GlobalModel(Section load, const Material& material, std::vector<ScalarField> temperatures)
      : load_(std::move(load)),
        material_(material),
        temperatures_(std::move(temperatures)),
        placement_(read_placement(load_)) {}

  void read(std::vector<std::string>& warnings) {
    if (!field_) load_file();
    warnings.insert(warnings.end(), warnings_.begin(), warnings_.end());
  }

  // The same points are asked for on every mesh.
  Vector displacement(const Vector& position) {
    const std::array<double, 3> key{position.x(), position.y(), position.z()};
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    if (known_.size() > most_remembered) known_.clear();
    return known_[key] = placement_.linear().transpose() *
                         value_in_file<Vector>(load_, placement_, position, "the cut face", field_);
  }

  std::string describe() const { return elements_ ? account_ : describe_global_model(load_); }

  std::shared_ptr<const GlobalSection> section() const {
    if (!elements_) return nullptr;
    const auto stress = [elements = elements_, placement = placement_,
                         scale = load_.number("scale")](const Vector& position) -> std::optional<Tensor> {
      const std::optional<Tensor> global = elements->section_stress(placement * position);
      return global ? std::optional<Tensor>(scale * placement.linear().transpose() * *global * placement.linear())
                    : std::nullopt;
    };
    const auto has_material = [elements = elements_, placement = placement_](const Vector& position) {
      return elements->has_material(placement * position);
    };
    return std::make_shared<const GlobalSection>(GlobalSection{stress, has_material, elements_->result().digits,
                                                               elements_->result().position_digits,
                                                               placement_.translation()});
  }

 private:
  static constexpr std::size_t most_remembered = 1'000'000;

  void load_file() {
    std::optional<ForeignResult> read = read_foreign_result(load_, ResultQuantity::displacement);
    if (!read) {
      field_ = read_global_points(load_, warnings_);
      return;
    }
    account_ = read->account;
    warnings_ = read->warnings;
    const auto interpolation =
        std::make_shared<ResultInterpolation>(std::move(read->result), ResultQuantity::displacement, material_);
    if (!temperatures_.empty() && load_.number("scale") != 0) {
      interpolation->expand_by(
          [temperatures = temperatures_, back = placement_.inverse(),
           expansion = material_.thermal_expansion / load_.number("scale")](const Vector& position) {
            double sum = 0;
            for (const ScalarField& temperature : temperatures) sum += temperature(back * position);
            return expansion * sum;
          });
    }
    elements_ = interpolation;
    field_ = [elements = elements_, scale = load_.number("scale")](const Vector& position) -> std::optional<Vector> {
      const std::optional<Vector> value = elements->displacement(position);
      return value ? std::optional<Vector>(scale * *value) : std::nullopt;
    };
  }

  Section load_;
  Material material_;
  std::vector<ScalarField> temperatures_;
  Eigen::Isometry3d placement_;
  SampledField field_;  // in the global axes
  std::shared_ptr<const ResultInterpolation> elements_;
  std::string account_;
  std::vector<std::string> warnings_;
  std::unordered_map<std::array<double, 3>, Vector, boost::hash<std::array<double, 3>>> known_;
};

FileUse use_of(const ForeignResult& read) {
  const NodalResult& result = read.result;
  return {read.account,
          digest(result.mesh.nodes) + digest(result.mesh.connectivity) + digest(result.stresses) +
              digest(result.temperatures),
          read.warnings};
}

// Returns whether the file has no elements, and its points form no grid to take their place.
bool is_left_scattered(const Section& load, NodalResult& result, FileUse& use) {
  if (!result.mesh.elements.empty() || add_grid_elements(result.mesh)) return false;
  use.warnings.emplace_back(
      load.error("path",
                 "these points form no grid, so a local fit interpolates them; it smooths a steep field where they are "
                 "unevenly spaced, which the error column does not count; if you can, give the values by node, with a "
                 "mesh")
          .what());
  return true;
}

}  // namespace

SubmodelLoad read_submodel_load(const Section& load, const Material& material,
                                const std::vector<ScalarField>& temperatures) {
  const auto model = std::make_shared<GlobalModel>(load, material, temperatures);
  const auto read = [model](std::vector<std::string>& warnings) -> VectorField {
    model->read(warnings);
    return [model](const Vector& position) { return model->displacement(position); };
  };
  return {read_hold(load), read, [model] { return model->describe(); }, [model] { return model->section(); }};
}

Load read_stress_field_load(const Section& load) {
  ForeignResult read = read_foreign_result(load, ResultQuantity::stress).value_or(ForeignResult{});
  FileUse use = use_of(read);
  const double scale = load.number("scale");
  double peak = 0;
  for (const StressComponents& stress : read.result.stresses)
    peak = std::fmax(peak, std::abs(scale) * stress.cwiseAbs().maxCoeff());
  use.account += fmt::format("; stresses up to {:.4g} MPa", peak);
  if (peak > largest_usual_field_stress)
    use.warnings.emplace_back(
        load.error("path",
                   fmt::format("the stress reaches {:.4g} MPa, which is unusually large; check stress_unit", peak))
            .what());
  std::function<std::optional<Tensor>(const Vector&)> field;
  Profile<double> element_size;
  const Eigen::Isometry3d placement = read_placement(load);
  const std::vector<Element>& own = read.result.mesh.elements;
  const bool has_linear_elements =
      2 * std::count_if(own.begin(), own.end(), [](const Element& one) { return one.is_solid() && one.is_quadratic; }) <
      std::count_if(
          own.begin(), own.end(), [](const Element& one) { return one.is_solid(); });
  if (is_left_scattered(load, read.result, use)) {
    const auto part = [&](int first) {
      return scattered_field(read.result.mesh.nodes,
                             transformed(read.result.stresses, [&](const StressComponents& stress) -> Vector {
                               return stress.segment<3>(first);
                             }));
    };
    field = [normal = part(0), shear = part(3)](const Vector& position) -> std::optional<Tensor> {
      const std::optional<Vector> normals = normal(position);
      if (!normals) return std::nullopt;
      return tensor_of((StressComponents() << *normals, shear(position).value_or(Vector::Zero())).finished());
    };
  } else {
    const auto elements =
        std::make_shared<const ResultInterpolation>(std::move(read.result), ResultQuantity::stress, Material{});
    field = [elements](const Vector& position) { return elements->stress(position); };
    element_size.at = [elements, placement](const Vector& position) {
      return elements->element_size(placement * position);
    };
  }
  const auto stress = [load, placement, field, scale](const Vector& position) -> Tensor {
    return scale * placement.linear().transpose() *
           value_in_file<Tensor>(load, placement, position, "the crack", field) * placement.linear();
  };
  return {StressFieldLoad{{stress}, element_size, has_linear_elements}, load.text("name"), false, load, use};
}

Load read_temperature_file_load(const Section& load) {
  ForeignResult read = read_foreign_result(load, ResultQuantity::temperature).value_or(ForeignResult{});
  FileUse use = use_of(read);
  double lowest = infinity;
  double highest = -infinity;
  for (double& temperature : read.result.temperatures) {
    temperature = load.number("scale") * (temperature - load.number("reference"));
    lowest = std::fmin(lowest, temperature);
    highest = std::fmax(highest, temperature);
  }
  use.account += fmt::format("; changes of {:.4g} to {:.4g} K from the state with no stress", lowest, highest);
  std::function<std::optional<double>(const Vector&)> field;
  if (is_left_scattered(load, read.result, use)) {
    field = [points = scattered_field(read.result.mesh.nodes,
                                      transformed(read.result.temperatures, [](double value) -> Vector {
                                        return Vector::Constant(value);
                                      }))](const Vector& position) -> std::optional<double> {
      const std::optional<Vector> value = points(position);
      return value ? std::optional(value->x()) : std::nullopt;
    };
  } else {
    field = [elements = std::make_shared<const ResultInterpolation>(std::move(read.result), ResultQuantity::temperature,
                                                                    Material{})](const Vector& position) {
      return elements->temperature(position);
    };
  }
  const auto temperature = [load, placement = read_placement(load), field](const Vector& position) {
    return value_in_file<double>(load, placement, position, "the body", field);
  };
  return {TemperatureLoad{{temperature}}, load.text("name"), false, load, use};
}

}  // namespace crackfront
