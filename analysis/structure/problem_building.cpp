#include "analysis/structure/base_setup.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <variant>

#include "analysis/deck/deck_body.h"
#include "analysis/model/face_finder.h"
#include "analysis/structure/joint_checks.h"

namespace crackfront {
namespace {

constexpr double grip_stiffness = 200;  // over the plate's

Traction along_normal(const ScalarField& magnitude, double sign) {
  return [=](const Vector& position, const Vector& normal) -> Vector { return sign * magnitude(position) * normal; };
}

Traction as_traction(const VectorField& field) {
  return [=](const Vector& position, const Vector& /*normal*/) { return field(position); };
}

template <class Value>
std::optional<Sampling> sampling_for(const Profile<Value>& profile) {
  return profile.is_uniform ? std::nullopt : std::optional(Sampling{});
}

ScalarField pressure_by_depth(const std::vector<std::array<double, 2>>& rows, const CrackPlane& plane,
                              const Origin& origin) {
  std::vector<double> depths;
  std::vector<double> pressures;
  for (const auto& [depth, pressure] : rows) {
    depths.push_back(depth);
    pressures.push_back(pressure);
  }
  if (depths.size() < 2 || std::adjacent_find(depths.begin(), depths.end(), std::greater_equal<>()) != depths.end()) {
    throw InputError(origin, "the table needs two or more rows, with depths that increase");
  }
  return [=](const Vector& position) {
    const double depth = (position - plane.center).dot(plane.depth_direction);
    const double slack = 1e-3 * (depths.back() - depths.front());
    if (depth < depths.front() - slack || depth > depths.back() + slack) {
      throw InputError(origin,
                       fmt::format("the crack reaches a depth of {:.4g} mm, but the table covers only {:g} to {:g} mm",
                                   depth, depths.front(), depths.back()));
    }
    const auto i = std::upper_bound(depths.begin() + 1, depths.end() - 1, depth) - depths.begin();
    return pressures[i - 1] + (pressures[i] - pressures[i - 1]) * (depth - depths[i - 1]) / (depths[i] - depths[i - 1]);
  };
}

// Adds one load to its load case.
struct LoadPlacer {
  const Body& body;
  const Mesh& base;
  const FaceFinder& faces;
  const std::vector<CrackFamily>& cracks;
  const Source& source;
  LoadCase& load_case;
  std::vector<std::string>& warnings;

  void operator()(const MembraneLoad& load) const {
    pull_ends([](const Vector& /*position*/) { return 1.0; }, load.stress);
  }
  void operator()(const BendingLoad& load) const {
    if (const auto* const tubes = body.as<TubularJoint>()) {
      pull_ends([joint = *tubes](const Vector& position) { return joint.brace_lever(position); }, load.stress);
      return;
    }
    const auto* const joint = body.as<PlateWithAttachment>();
    const double face = joint != nullptr ? -origin_from_toe(joint->plate, joint->attachment).y() : 0;
    const double thickness = body.plate() != nullptr ? body.plate()->thickness : 0;
    if (thickness == 0 && body.as<CompactTension>() == nullptr)
      throw source.error("type", R"("bending" belongs to the plates; give this model a "resultant" with a moment)");
    pull_ends([=](const Vector& position) { return 1 - 2 * (position.y() - face) / thickness; }, load.stress);
  }
  void operator()(const StressLoad& load) const {
    load_case.surface_loads.push_back(
        {faces.outer(),
         [load](const Vector& /*position*/, const Vector& normal) -> Vector { return load.stress * normal; }});
  }
  void operator()(const TractionLoad& load) const {
    load_case.surface_loads.push_back(
        {faces.chosen(load.on, source), as_traction(load.traction.at), sampling_for(load.traction)});
  }
  void operator()(const PressureLoad& load) const {
    load_case.surface_loads.push_back(
        {faces.chosen(load.on, source), along_normal(load.pressure.at, -1), sampling_for(load.pressure)});
  }
  void operator()(const ResultantLoad& load) const {
    if (load.resultant.force.isZero(0) && load.resultant.moment.isZero(0))
      throw source.error("force", "give a force, a moment, or both");
    load_case.surface_loads.push_back(
        spread_resultant(base, faces.chosen(load.on, source), load.resultant, body.is_half));
  }
  void operator()(const PinLoad& load) const {
    if (body.as<CompactTension>() == nullptr)
      throw source.error("type", R"("pin" belongs to the compact-tension specimen; give this model a "resultant")");
    for (const auto& [name, side] : {std::pair{"upper-pin", 1.0}, {"lower-pin", -1.0}})
      load_case.surface_loads.push_back(pin_bearing(base, faces.named(source, name),
                                                    side * load.force * Vector::UnitZ(), Vector::Zero(), body.is_half));
  }
  void operator()(const BodyLoad& load) const {
    load_case.body_forces.push_back(load.force.at);
    if (!load.force.is_uniform) load_case.body_force_sampling.emplace();
  }
  void operator()(const DisplacementLoad& load) const {
    load_case.displacements.push_back({{faces.chosen(load.hold.on, source), load.hold.fixed}, load.displacement.at});
  }
  void operator()(const SubmodelLoad& load) const {
    if (body.is_half)
      throw body.source.error("symmetry", "a global model's field is not checked for symmetry; set symmetry = false");
    load_case.displacements.push_back(
        {{faces.chosen(load.hold.on, source), load.hold.fixed}, load.read(warnings), true});
  }
  void operator()(const CrackPressure& load) const {
    for (const int crack : loaded_cracks(load.crack)) {
      if (!load.by_depth.empty() && cracks[crack].is_cracked_outside)
        throw source.error(
            "table",
            "a table runs along one direction, and a ring crack deepens from all sides; give the pressure "
            "as a formula of x, y and z");
      const ScalarField pressure = load.by_depth.empty()
                                       ? load.pressure.at
                                       : pressure_by_depth(load.by_depth, cracks[crack].plane, source.of("table"));
      load_case.crack_face_loads.push_back({crack, along_normal(pressure, 1)});
    }
  }
  void operator()(const CrackTraction& load) const {
    for (const int crack : loaded_cracks(load.crack))
      load_case.crack_face_loads.push_back({crack, as_traction(load.traction.at)});
  }
  void operator()(const StressFieldLoad& load) const {
    for (const int crack : loaded_cracks(std::nullopt))
      load_case.crack_face_loads.push_back(
          {crack, [stress = load.stress.at](const Vector& position, const Vector& normal) -> Vector {
             return stress(position) * normal;
           }});
  }
  void operator()(const TemperatureLoad& load) const {
    load_case.temperatures.push_back(load.change.at);
    if (!load.change.is_uniform) load_case.temperature_sampling.emplace();
  }
  void operator()(const DeckLoad& /*load*/) const {}  // the steps of a deck come after all other loads

  void pull_ends(const ScalarField& shape, double stress) const {
    if (body.as<CompactTension>() != nullptr)
      throw source.error("type", R"(a compact-tension specimen takes a load of type "pin")");
    load_case.surface_loads.push_back({faces.loaded_ends(), along_normal(shape, stress)});
  }
  std::vector<int> loaded_cracks(std::optional<int> only) const {
    if (cracks.empty()) throw source.error("type", "this loads a crack, and the case has none");
    if (only && (*only < 0 || *only >= count(cracks)))
      throw source.error("crack", fmt::format("there is no crack {}; the case has {}", *only + 1, cracks.size()));
    std::vector<int> numbers(only ? 1 : cracks.size());
    std::iota(numbers.begin(), numbers.end(), only.value_or(0));
    return numbers;
  }
};

// All load cases share one matrix, so a face with a prescribed displacement is held in all of them. The user must have
// asked for that, by a support or by a displacement in each case.
void require_held_in_every_case(const Source& load, const Support& wanted, const Problem& problem,
                                const std::vector<std::string>& names) {
  for (int index = 0; index < count(names); ++index) {
    Problem held{problem.material, problem.supports, {}, {}};
    for (const PrescribedDisplacement& other : problem.load_cases[index].displacements)
      held.supports.push_back(other.support);
    for (int face = 0; face < count(wanted.faces); ++face) {
      for (int axis = 0; axis < 3 && wanted.faces[face]; ++axis) {
        if (!wanted.fixed[axis] || held.fixed_on(face)[axis]) continue;
        throw load.error("on", fmt::format("these faces would be held at zero in load case \"{}\" too; add a "
                                           "[[support]] on them if that is meant, or run the two cases apart",
                                           names[index]));
      }
    }
  }
}

// The plate is region 0, and each patch and the grips have one of their own.
std::vector<Material> assign_repair_regions(const RepairedBody& body, const Material& plate, NamedMesh& base) {
  std::vector<Material> materials{plate};
  const auto add = [&](const std::string& name, const Material& material) {
    if (base.named_cells.count(name) == 0) return;
    for (const int cell : base.named_cells.at(name)) base.cells[cell].region = count(materials);
    materials.push_back(material);
  };
  for (int patch = 0; patch < count(body.patch_materials); ++patch) add(patch_name(patch), body.patch_materials[patch]);
  add("grips", {grip_stiffness * plate.youngs_modulus, plate.poissons_ratio, plate.thermal_expansion});
  return materials.size() > 1 ? materials : std::vector<Material>{};
}

}  // namespace

Problem build_problem(const Model& model, const Mesh& base, const NamedSets& named_faces,
                      const std::vector<CrackFamily>& cracks, std::vector<std::string>& warnings) {
  require_root_crack(model.body, cracks);
  for (const std::string& warning : joint_warnings(model, cracks)) warnings.push_back(warning);
  const FaceFinder faces(model.body, base, named_faces);
  const std::vector<std::string> names = load_case_names(model.loads);
  Problem problem{model.material.value_or(Material{1, 0}),
                  faces.built_in_supports(),
                  std::vector<LoadCase>(names.size()),
                  {},
                  model.method};
  for (const Hold& hold : model.supports) problem.supports.push_back({faces.chosen(hold.on, hold.source), hold.fixed});
  for (const Load& load : model.loads) {
    LoadCase& load_case = problem.load_cases[std::find(names.begin(), names.end(), load.name) - names.begin()];
    std::visit(LoadPlacer{model.body, base, faces, cracks, load.source, load_case, warnings}, load.action);
  }
  for (const Load& load : model.loads) {
    if (load.hold() == nullptr) continue;
    const Support support{faces.chosen(load.hold()->on, load.source), load.hold()->fixed};
    require_held_in_every_case(load.source, support, problem, names);
    problem.supports.push_back(support);
  }
  if (model.body.deck) {
    const std::vector<DeckStep>& steps = model.body.deck->deck().steps;
    std::vector<int> case_of_step(steps.size(), -1);
    for (const Load& load : model.loads) {
      if (const auto* const step = load.as<DeckLoad>())
        case_of_step[step->step] = static_cast<int>(std::find(names.begin(), names.end(), load.name) - names.begin());
    }
    if (std::count(case_of_step.begin(), case_of_step.end(), -1) > 0)
      throw model.body.source.error("steps", "each step that is read needs its load");
    apply_deck(model.body.deck, case_of_step, problem, warnings);
  }
  return problem;
}

std::vector<Material> assign_regions(const Model& model, NamedMesh& base) {
  if (!model.material) return {};
  if (const auto* const repaired = model.body.as<RepairedBody>())
    return assign_repair_regions(*repaired, *model.material, base);
  std::vector<Material> materials{*model.material};
  if (const std::shared_ptr<const DeckBody>& deck = model.body.deck) {
    materials.insert(materials.end(), deck->materials.begin() + 1, deck->materials.end());
    for (int cell = 0; cell < count(base.cells); ++cell) base.cells[cell].region = deck->material_of_cell[cell];
  }
  std::vector<const Region*> claimed_by(base.cells.size(), nullptr);
  for (const Region& region : model.regions) {
    const Material& material = region.material;
    const auto index = static_cast<int>(std::find(materials.begin(), materials.end(), material) - materials.begin());
    if (index == count(materials)) materials.push_back(material);
    for (const int cell : find_named(base.named_cells, region.name, "cells", region.source.of("name"))) {
      if (claimed_by[cell] != nullptr && base.cells[cell].region != index)
        throw region.source.error(
            "name", fmt::format("this shares cells with \"{}\", which has another material", claimed_by[cell]->name));
      claimed_by[cell] = &region;
      base.cells[cell].region = index;
    }
  }
  return materials.size() > 1 ? materials : std::vector<Material>{};
}

}  // namespace crackfront
