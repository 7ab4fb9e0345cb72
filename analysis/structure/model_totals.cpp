#include "analysis/structure/model_totals.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <map>

#include "analysis/deck/deck_body.h"
#include "analysis/structure/inspected_sizes.h"
#include "analysis/structure/symmetry.h"
#include "import/cad_entities.h"
#include "meshing/outline/crack_faces.h"
#include "meshing/sheet/sheet_survey.h"
#include "solver/load_sampling.h"
#include "solver/reference_rules.h"
#include "solver/rigid_motions.h"

namespace crackfront {
namespace {

constexpr int most_parts = 4;
constexpr double round_off = 1e-9;

using CrackFaces = std::vector<std::vector<CrackedPatch>>;  // by front

Vector without_noise(const Vector& vector, double noise) { return (vector.array().abs() > noise).select(vector, 0); }

// Sums over the part of the mesh that the case describes, and over its image if that is a symmetric half.
class Tally {
 public:
  Tally(bool symmetric, const std::optional<MirrorPlane>& half) : symmetric_(symmetric), half_(half) {}
  explicit Tally(const Structure& structure) : Tally(structure.symmetric, structure.mirrored_in) {}

  bool counts(const Vector& position) const {
    return !half_ || half_->side * (position[half_->axis] - half_->coordinate) > 0;
  }

  void add_size(const Vector& position, double size) {
    if (!counts(position)) return;
    size_ += symmetric_ ? 2 * size : size;
    first_moment_ += size * (symmetric_ ? position + mirrored(position) : position);
  }

  void add_force(const Vector& position, const Vector& force) {
    if (!counts(position)) return;
    add_point_force(position, force);
    if (symmetric_) add_point_force(mirrored(position), mirrored(force));
  }

  // `reach` is the distance of the body's farthest point from the origin.
  Total total(double reach) const {
    const Vector centroid = size_ > 0 ? Vector(first_moment_ / size_) : Vector::Zero();
    return {size_, without_noise(centroid, round_off * reach), without_noise(force_, round_off * magnitude_),
            without_noise(moment_ - centroid.cross(force_), round_off * magnitude_ * reach), magnitude_};
  }

 private:
  void add_point_force(const Vector& position, const Vector& force) {
    force_ += force;
    moment_ += position.cross(force);
    magnitude_ += force.norm();
  }

  bool symmetric_;
  std::optional<MirrorPlane> half_;
  double size_ = 0;
  Vector first_moment_ = Vector::Zero();
  Vector force_ = Vector::Zero();
  Vector moment_ = Vector::Zero();
  double magnitude_ = 0;
};

// A crack does not cut a patch.
Mesh without_patches(Mesh mesh) {
  const auto is_patch = [](const Cell& cell) { return cell.region != 0; };
  mesh.cells.erase(std::remove_if(mesh.cells.begin(), mesh.cells.end(), is_patch), mesh.cells.end());
  finish_base_mesh(mesh);
  return mesh;
}

std::vector<CrackFaces> find_crack_faces(const Structure& structure) {
  std::vector<CrackFaces> faces;
  if (structure.fronts.empty()) return faces;
  const Mesh plate = structure.model->body.has_patches() ? without_patches(structure.base) : Mesh();
  const Mesh& body = plate.cells.empty() ? static_cast<const Mesh&>(structure.base) : plate;
  for (int crack = 0; crack < count(structure.cracks); ++crack) {
    std::vector<const PlacedCrack*> sizes;
    sizes.reserve(structure.fronts.size());
    for (const PlacedCracks& placed : structure.fronts) sizes.push_back(&placed[crack]);
    faces.push_back(!structure.cracks[crack].surfaces.empty()
                        ? CrackFaces(sizes.size())
                        : crack_faces(body, structure.cracks[crack].plane, sizes));
  }
  return faces;
}

// None for a plane crack.
std::vector<SheetSample> curved_samples(const Structure& structure, int front, int crack) {
  const SurfaceCrack* const curved = structure.fronts[front][crack].shape->curved();
  return curved == nullptr ? std::vector<SheetSample>()
                           : samples_in_body(curved->sheet(), structure.base, CellLocator(structure.base));
}

std::vector<std::vector<double>> areas_of(const Structure& structure, const std::vector<CrackFaces>& cracks) {
  std::vector<std::vector<double>> areas;
  for (const CrackFaces& fronts : cracks) {
    areas.emplace_back();
    for (const std::vector<CrackedPatch>& patches : fronts) {
      const std::vector<SheetSample> samples = curved_samples(structure, count(areas.back()), count(areas) - 1);
      double& area = areas.back().emplace_back(patches.empty() && samples.empty() ? std::nan("") : 0);
      for (const SheetSample& sample : samples) area += structure.symmetric ? 2 * sample.area : sample.area;
      for (const CrackedPatch& patch : patches) area += structure.symmetric ? 2 * patch.area : patch.area;
    }
  }
  return areas;
}

class Surveyor {
 public:
  Surveyor(const Structure& structure, const std::vector<CrackFaces>& cracks)
      : structure_(structure),
        base_(structure.base),
        cracks_(cracks),
        faces_(boundary_faces(base_)),
        motions_(base_, structure.problem),
        reach_(motions_.center().norm() + motions_.radius()),
        volume_(structure) {
    for (const Cell& cell : base_.cells) {
      const CellGeometry geometry(base_, cell);
      if (!geometry.curved()) {
        volume_.add_size(centroid(base_, cell), geometry.volume());
        continue;
      }
      for (const auto& [point, weight] : tetrahedron_rule(5)) {
        const MappedPoint mapped = geometry.map(point);
        volume_.add_size(mapped.position, weight * mapped.volume);
      }
    }
  }

  Total body() const { return volume_.total(reach_); }

  // A plane of symmetry is no support of the whole body.
  std::vector<SupportTotal> supports() const {
    std::vector<SupportTotal> totals;
    const std::vector<Support>& all = structure_.problem.supports;
    for (auto support = all.begin() + (structure_.symmetric && !all.empty() ? 1 : 0); support != all.end(); ++support) {
      const auto is_same = [&](const Support& other) {
        return other.fixed == support->fixed && other.faces == support->faces;
      };
      const Total faces = area_of(support->faces);
      if (faces.size > 0 && std::none_of(all.begin(), support, is_same)) totals.push_back({support->fixed, faces});
    }
    return totals;
  }

  // A load case holds the loads of each kind in the order of their tables, and then those of a deck. Any inertia relief
  // comes last.
  void add_load_case(int index, ModelTotals& totals) const {
    const LoadCase& load_case = structure_.problem.load_cases[index];
    Sums sums{Tally(structure_), {}};
    std::map<LoadTotal::Action, int> taken;
    const DeckStep* step = nullptr;
    for (const Load& given : structure_.model->loads) {
      if (given.name != structure_.load_names[index] || given.as<TemperatureLoad>() != nullptr) continue;
      if (given.as<DeckLoad>() != nullptr) {
        step = &structure_.model->body.deck->deck().steps[given.as<DeckLoad>()->step];
        continue;
      }
      LoadTotal& load = totals.loads.emplace_back(LoadTotal{index, load_type(given), action_of(given)});
      int& next = taken[load.action];
      switch (load.action) {
        case LoadTotal::Action::on_faces:
          measure_on_faces(take(load_case.surface_loads, next, given.as<PinLoad>() != nullptr ? 2 : 1), load, sums);
          break;
        case LoadTotal::Action::on_volume:
          load.whole = on_volume(take(load_case.body_forces, next, 1), load_case, sums);
          break;
        case LoadTotal::Action::on_crack:
          load.whole =
              on_cracks(take(load_case.crack_face_loads, next, given.only_crack() ? 1 : count(structure_.cracks)));
          break;
        case LoadTotal::Action::displacement:
          load.whole = area_of(load_case.displacements.at(next++).support.faces);
      }
    }
    const auto add_of_deck = [&](LoadTotal::Action action) -> LoadTotal& {
      return totals.loads.emplace_back(LoadTotal{index, "deck", action});
    };
    for (int& next = taken[LoadTotal::Action::on_faces]; next < count(load_case.surface_loads);)
      measure_on_faces(take(load_case.surface_loads, next, 1), add_of_deck(LoadTotal::Action::on_faces), sums);
    if (int& next = taken[LoadTotal::Action::on_volume]; step != nullptr && !step->volume_loads.empty())
      add_of_deck(LoadTotal::Action::on_volume).whole =
          on_volume(take(load_case.body_forces, next, 1), load_case, sums);
    for (int next = taken[LoadTotal::Action::displacement]; next < count(load_case.displacements); ++next)
      add_of_deck(LoadTotal::Action::displacement).whole = area_of(load_case.displacements[next].support.faces);
    totals.load_cases.push_back(case_total(sums));
  }

 private:
  struct Sums {
    Tally described;
    LoadSum solved;  // over the mesh as it is
  };

  static LoadTotal::Action action_of(const Load& load) {
    if (load.as<BodyLoad>() != nullptr) return LoadTotal::Action::on_volume;
    if (load.hold() != nullptr) return LoadTotal::Action::displacement;
    return load.is_on_crack() ? LoadTotal::Action::on_crack : LoadTotal::Action::on_faces;
  }

  template <class Load>
  static std::vector<Load> take(const std::vector<Load>& loads, int& next, int number) {
    std::vector<Load> taken;
    taken.reserve(number);
    for (int i = 0; i < number; ++i) taken.push_back(loads.at(next++));
    return taken;
  }

  void add_force(const Vector& position, const Vector& force, Sums& sums) const {
    sums.described.add_force(position, force);
    sums.solved.wrench += motions_.wrench(position, force);
    sums.solved.magnitude += force.norm();
  }

  void visit_area(const FaceSet& faces, const ForceVisitor& visit) const {
    visit_forces(base_, {faces, [](const Vector& /*position*/, const Vector& /*normal*/) { return Vector::UnitX(); }},
                 visit);
  }

  Total area_of(const FaceSet& faces) const {
    Tally tally(structure_);
    visit_area(faces,
               [&](int /*face*/, const Vector& position, const Vector& unit) { tally.add_size(position, unit.x()); });
    return tally.total(reach_);
  }

  // For each face of the loads, a vertex that stands for the connected set it lies in.
  std::vector<int> connected_parts(const std::vector<SurfaceLoad>& loads) const {
    boost::disjoint_sets_with_storage<> sets(base_.vertices.size());
    const auto vertex = [&](int face, int corner) -> std::size_t {
      return base_.cells[faces_[face].cell].vertices[face_vertices[faces_[face].face][corner]];
    };
    for (const SurfaceLoad& load : loads) {
      for (int face = 0; face < count(faces_); ++face) {
        for (int corner = 1; corner < 3 && load.faces[face]; ++corner)
          sets.union_set(vertex(face, 0), vertex(face, corner));
      }
    }
    std::vector<int> parts(faces_.size());
    for (int face = 0; face < count(faces_); ++face) parts[face] = static_cast<int>(sets.find_set(vertex(face, 0)));
    return parts;
  }

  void measure_on_faces(const std::vector<SurfaceLoad>& loads, LoadTotal& total, Sums& sums) const {
    const std::vector<int> part_of = connected_parts(loads);
    Tally whole(structure_);
    std::map<int, Tally> parts;
    const auto part = [&](int face) -> Tally& { return parts.try_emplace(part_of[face], structure_).first->second; };
    for (const SurfaceLoad& load : loads) {
      visit_area(load.faces, [&](int face, const Vector& position, const Vector& unit) {
        for (Tally* const tally : {&whole, &part(face)}) tally->add_size(position, unit.x());
      });
      visit_forces(base_, load, [&](int face, const Vector& position, const Vector& force) {
        for (Tally* const tally : {&whole, &part(face)}) tally->add_force(position, force);
        add_force(position, force, sums);
      });
    }
    total.whole = whole.total(reach_);
    for (const auto& [vertex, tally] : parts) {
      if (const Total found = tally.total(reach_); found.size > 0) total.parts.push_back(found);
    }
    if (total.parts.size() < 2 || count(total.parts) > most_parts) total.parts.clear();
    std::sort(total.parts.begin(), total.parts.end(),
              [](const Total& left, const Total& right) { return left.centroid.sum() < right.centroid.sum(); });
  }

  Total on_volume(std::vector<VectorField> forces, const LoadCase& load_case, Sums& sums) const {
    Tally tally = volume_;
    visit_body_forces(base_, {{}, {}, std::move(forces), {}, load_case.body_force_sampling},
                      [&](int /*face*/, const Vector& position, const Vector& force) {
                        tally.add_force(position, force);
                        add_force(position, force, sums);
                      });
    return tally.total(reach_);
  }

  Total on_cracks(const std::vector<CrackFaceLoad>& loads) const {
    Tally tally(structure_.symmetric, std::nullopt);  // the crack lies in any plane that the model was mirrored in
    for (const CrackFaceLoad& load : loads) {
      if (cracks_.empty()) break;
      for (const SheetSample& sample : curved_samples(structure_, 0, load.crack)) {
        tally.add_size(sample.position, sample.area);
        tally.add_force(sample.position, sample.area * load.traction(sample.position, sample.normal));
      }
      const CrackPlane& plane = structure_.cracks[load.crack].plane;
      for (const CrackedPatch& patch : cracks_[load.crack].front()) {
        visit_patch(patch, [&](const PlanePoint& point, double area) {
          const Vector position = plane.position(point);
          tally.add_size(position, area);
          tally.add_force(position, area * load.traction(position, plane.normal));
        });
      }
    }
    return tally.total(reach_);
  }

  LoadCaseTotal case_total(const Sums& sums) const {
    const double halves = structure_.symmetric ? 2 : 1;
    const double magnitude = halves * sums.solved.magnitude;
    const Wrench unheld = halves * motions_.unheld(sums.solved.wrench);
    const Vector middle =
        structure_.symmetric ? (motions_.center() + mirrored(motions_.center())) / 2 : motions_.center();
    const Total remainder{0, without_noise(middle, round_off * reach_),
                          without_noise(unheld.head<3>(), round_off * magnitude),
                          motions_.radius() * without_noise(unheld.tail<3>(), round_off * magnitude), magnitude};
    const bool is_noise = remainder.force.isZero(0) && remainder.moment.isZero(0);
    return {sums.described.total(reach_), remainder, is_noise ? 0 : 2 * unheld.norm() / magnitude};
  }

  const Structure& structure_;
  const Mesh& base_;
  const std::vector<CrackFaces>& cracks_;
  std::vector<CellFace> faces_;
  RigidMotions motions_;
  double reach_;
  Tally volume_;
};

}  // namespace

ModelTotals measure_model(const Structure& structure) {
  if (structure.base.cells.empty()) return {};
  const std::vector<CrackFaces> cracks = find_crack_faces(structure);
  const Surveyor surveyor(structure, cracks);
  ModelTotals totals{surveyor.body(),           surveyor.supports(), {}, {}, areas_of(structure, cracks),
                     inspected_sizes(structure)};
  for (int index = 0; index < count(structure.problem.load_cases); ++index) surveyor.add_load_case(index, totals);
  return totals;
}

void measure_cracks_again(const Structure& structure, ModelTotals& totals) {
  totals.crack_areas = areas_of(structure, find_crack_faces(structure));
  totals.wall_sizes = inspected_sizes(structure);
}

}  // namespace crackfront
