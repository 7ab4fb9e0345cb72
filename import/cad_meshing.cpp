#include "import/cad_steps.h"

#include <fmt/format.h>
#include <gmsh.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "import/cad_faults.h"
#include "import/cad_sizes.h"
#include "meshing/containers.h"
#include "meshing/elements/base_mesh.h"
#include "meshing/elements/gmsh_elements.h"
#include "meshing/gmsh_mesher.h"
#include "meshing/model_error.h"
#include "meshing/surface_features.h"

namespace crackfront {
namespace {

constexpr double cells_per_turn = 16;  // as follow_curvature sets them
constexpr int most_surface_repairs = 7;
constexpr int most_face_repairs = 3;
constexpr int most_volume_repairs = 3;

std::vector<Focus> in_model_units(std::vector<Focus> foci, double unit) {
  for (Focus& focus : foci) focus = {focus.center / unit, focus.size / unit, focus.reach / unit};
  return foci;
}

// No name in a file starts with a line break.
std::string private_name(int face) { return fmt::format("\n{}", face); }

class CadMesher {
 public:
  CadMesher(double unit, const EntityGroups& groups, std::optional<double> cell_size, const MeshingNeeds& needs)
      : unit_(unit),
        groups_(groups),
        needs_(needs),
        foci_(in_model_units(needs.foci, unit)),
        survey_(survey_cad_model()),
        sizes_(survey_, foci_, cell_size ? std::optional(*cell_size / unit) : std::nullopt) {}

  NamedMesh uniform_mesh() const {
    limit_sizes(sizes_.largest_near());
    return mesh_gmsh_model(unit_, groups_);
  }

  NamedMesh mesh() {
    limit_sizes(sizes_.largest());
    if (sizes_.is_graded()) take_over_sizes();
    needs_.report(fmt::format("meshing {} faces{}", survey_.faces.size(),
                              sizes_.is_graded() && !foci_.empty() ? ", finely near the crack alone" : ""));
    for (int repairs = 0;; ++repairs) {
      mesh_surface();
      const bool is_last = repairs == most_volume_repairs;
      if (!fill_volume(is_last)) continue;
      NamedMesh result = read_mesh();
      const std::vector<MeshFault> gaps = find_gaps(result);
      if (!is_last && refine_at(gaps, "cells miss the curved surface")) continue;
      warn_of_gaps(gaps, result);
      needs_.report(fmt::format("{} cells", result.cells.size()));
      return result;
    }
  }

 private:
  // A script's own sizes stand where they are finer.
  void limit_sizes(double wanted) const {
    const double largest = std::min(gmsh_option("Mesh.MeshSizeMax"), wanted);
    gmsh::option::setNumber("Mesh.MeshSizeMax", largest);
    if (!survey_.is_measured()) return;
    require_few_cells(survey_.area / 2, largest);
    gmsh::option::setNumber("Mesh.MeshSizeMin",
                            std::min(survey_.wall(), largest) / 50);  // a cone's curvature has no bound
  }

  // Gmsh's own rule for curvature has no regard for the place.
  void take_over_sizes() {
    if (std::exchange(has_own_sizes_, true)) return;
    if (gmsh_option("Mesh.MeshSizeFromCurvature") == cells_per_turn)
      gmsh::option::setNumber("Mesh.MeshSizeFromCurvature", 0);
    if (gmsh_option("Mesh.MinimumCirclePoints") == cells_per_turn)
      gmsh::option::setNumber("Mesh.MinimumCirclePoints", 7);
    if (gmsh_option("Mesh.MeshSizeFromCurvature") == 0) gmsh::option::setNumber("Mesh.MeshSizeMin", 0);
    gmsh::option::setNumber("Mesh.LcIntegrationPrecision", 1e-3);
    // From Gmsh 4.9 on, the size that its other rules give comes as a further argument.
    gmsh::model::mesh::setSizeCallback([this](int dimension, int tag, double x, double y, double z, auto... others) {
      return std::min<double>({sizes_.at(dimension, tag, {x, y, z}), others...});
    });
  }

  void mesh_surface() {
    for (int repairs = 0;; ++repairs) {
      gmsh::option::setNumber("General.AbortOnError", 0);  // so that one face's failure does not hide the others
      gmsh::option::setNumber("Mesh.ElementOrder", 1);
      gmsh::model::mesh::generate(2);
      gmsh::option::setNumber("General.AbortOnError", 1);
      const std::vector<MeshFault> faults = find_surface_faults();
      if (faults.empty()) return;
      const bool has_no_mesh = faults.front().has_no_mesh();
      if (repairs >= (has_no_mesh ? most_face_repairs : most_surface_repairs) ||
          !refine_at(faults, has_no_mesh ? "a face has no cells" : "the surface's cells do not fit together"))
        refuse(faults.front());
    }
  }

  bool fill_volume(bool is_last) {
    gmsh::option::setNumber("Mesh.ElementOrder", 2);
    gmsh::model::mesh::generate(3);
    const std::string error = last_gmsh_error();
    if (error.empty()) return true;
    std::vector<std::size_t> nodes;
    gmsh::model::mesh::getLastNodeError(nodes);
    const std::vector<MeshFault> faults = survey_.is_measured() ? faults_at_nodes(nodes) : std::vector<MeshFault>();
    if (!is_last && refine_at(faults, "the volume cannot be filled")) return false;
    throw ModelError(ModelError::Subject::body, 0, "path",
                     fmt::format("Gmsh cannot fill this body with cells{}: {}; {}",
                                 faults.empty() ? "" : " near " + place_text(unit_ * faults.front().place), error,
                                 "check the solid in the CAD program for faces that touch or cross, or try another "
                                 "model.cell_size"));
  }

  std::vector<MeshFault> faults_at_nodes(const std::vector<std::size_t>& nodes) const {
    std::vector<MeshFault> faults;
    for (const auto& [tag, place] : read_gmsh_nodes()) {
      if (!holds(nodes, tag)) continue;
      faults.push_back({MeshFault::Kind::crossing, 0, place, std::min(sizes_.limit_at(place), survey_.wall())});
    }
    return faults;
  }

  NamedMesh read_mesh() const {
    EntityGroups groups = groups_;
    for (const auto& [tag, face] : survey_.faces) groups[private_name(tag)] = {{2, tag}};
    NamedMesh mesh = to_unjudged_base_mesh(read_gmsh_elements(unit_, groups));
    mesh.cad_face_of.assign(boundary_faces(mesh).size(), 0);
    for (const auto& [tag, face] : survey_.faces) {
      for (const int member : mesh.named_faces[private_name(tag)]) mesh.cad_face_of[member] = tag;
      mesh.named_faces.erase(private_name(tag));
      mesh.named_cells.erase(private_name(tag));
      mesh.cad_faces[tag] = {face.kind.name, unit_ * face.kind.radius};
    }
    mesh.is_coarse_away_from_foci = sizes_.is_graded();
    return mesh;
  }

  // Anywhere in the body, a face that is flattened by a sixth of the wall changes the stiffness.
  std::vector<MeshFault> find_gaps(const NamedMesh& mesh) const {
    std::vector<MeshFault> gaps = find_gaps_to_surface(mesh, unit_, foci_);
    const double wall = wall_thickness(mesh);
    for (const Flattening& flattening : mesh.flattenings) {
      double allowed = wall / 6;
      for (const Focus& focus : needs_.foci) {
        const double distance = std::max((flattening.place - focus.center).norm() - flattening.length / 2, focus.size);
        allowed = std::min(allowed, std::max(allowed_gap * distance, (distance - focus.reach) / 50));
      }
      if (flattening.move > allowed) {
        gaps.push_back({MeshFault::Kind::off_surface, 0, flattening.place / unit_, flattening.length / unit_,
                        flattening.move / allowed});
      }
    }
    return gaps;
  }

  void warn_of_gaps(const std::vector<MeshFault>& gaps, NamedMesh& mesh) const {
    const auto worst = std::max_element(gaps.begin(), gaps.end(), [](const MeshFault& left, const MeshFault& right) {
      return left.excess < right.excess;
    });
    if (worst == gaps.end() || worst->excess < 3) return;
    mesh.warnings.push_back(fmt::format(
        "the mesh could not be made to follow the curved surface near {}, so K or the stress close to that place is in "
        "doubt by more than its error estimate; look there for a sliver face or a knife edge in the CAD model",
        place_text(unit_ * worst->place)));
  }

  // Returns false if there is nothing new to try.
  bool refine_at(const std::vector<MeshFault>& faults, const std::string& reason) {
    int places = 0;
    for (const MeshFault& fault : faults) {
      if (fault.has_no_mesh() || fault.kind == MeshFault::Kind::open) {
        constexpr int mesh_adapt = 1;  // the slowest of Gmsh's methods for a face, and the most robust
        if (adapted_.insert(fault.face).second) {
          gmsh::model::mesh::setAlgorithm(2, fault.face, mesh_adapt);
          ++places;
          continue;
        }
      }
      if (fault.has_no_mesh()) {
        sizes_.shrink_on(fault.face);
        ++places;
        continue;
      }
      // The gap of a quadratic cell falls as the cube of its size.
      const double shrinkage = std::clamp(0.6 / std::cbrt(fault.excess + 1e-9), 0.1, 0.45);
      places += sizes_.limit(fault.place, shrinkage * fault.cell_size) ? 1 : 0;
    }
    if (places == 0) return false;
    needs_.report(fmt::format("refining near {}{}, where {}", place_text(unit_ * faults.front().place),
                              places > 1 ? fmt::format(" and at {} more places", places - 1) : "", reason));
    take_over_sizes();
    gmsh::model::mesh::clear();
    return true;
  }

  [[noreturn]] void refuse(const MeshFault& fault) const {
    const std::map<MeshFault::Kind, std::string> causes{
        {MeshFault::Kind::unmeshed, "Gmsh finds no cells for it; split that face in two, or export the part again"},
        {MeshFault::Kind::minute_edge,
         "it has a minute edge there, as where a hole or a fillet just touches another face; move the two apart, or "
         "let them overlap clearly"},
        {MeshFault::Kind::open, "its cells do not meet those of the next face; heal the solid"},
        {MeshFault::Kind::crossing,
         "it touches or crosses another face there; remove the sliver or the wall of no thickness"}};
    throw ModelError(
        ModelError::Subject::body, 0, "path",
        fmt::format("the face {} ({}) cannot be meshed near {}: {} in the CAD program", face_name(fault.face),
                    survey_.faces.at(fault.face).kind.name, place_text(unit_ * fault.place), causes.at(fault.kind)));
  }

  // Joining solids renumbers their faces, but not their names.
  std::string face_name(int tag) const {
    for (const auto& [name, entities] : groups_) {
      if (name.rfind("face-", 0) == 0 && holds(entities, {2, tag})) return fmt::format("\"{}\"", name);
    }
    return std::to_string(tag);
  }

  double unit_;
  const EntityGroups& groups_;
  const MeshingNeeds& needs_;
  std::vector<Focus> foci_;
  CadSurvey survey_;
  CadSizes sizes_;
  bool has_own_sizes_ = false;
  std::set<int> adapted_;  // faces that are meshed by the other method
};

}  // namespace

NamedMesh mesh_cad_model(double unit, const EntityGroups& groups, std::optional<double> cell_size,
                         const MeshingNeeds& needs) {
  CadMesher mesher(unit, groups, cell_size, needs);
  return needs.is_uniform ? mesher.uniform_mesh() : mesher.mesh();
}

}  // namespace crackfront
