#include "analysis/structure/crack_placing.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <tuple>

#include "meshing/body_surface.h"
#include "meshing/ray.h"
#include "postproc/corner_clearance.h"
#include "postproc/surface_stress.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

constexpr double same_face_cosine = 0.985;  // 10 degrees
constexpr double steepest_normal = 0.9;     // the cosine between a crack's normal and the surface's

// One normal for each face that meets at the point; the cells of a curved face differ a little, and are averaged.
std::vector<Vector> normals_at(const BodySurface& surface, const Vector& point, double size) {
  std::vector<Vector> normals;
  for (const SurfacePoint& near : surface.within(point, 1e-3 * size)) {
    const auto same = std::find_if(normals.begin(), normals.end(), [&](const Vector& sum) {
      return sum.normalized().dot(near.normal) > same_face_cosine;
    });
    if (same == normals.end()) {
      normals.push_back(near.normal);
    } else {
      *same += near.normal;
    }
  }
  for (Vector& normal : normals) normal.normalize();
  return normals;
}

// On an edge or a weld toe, that of the face under which the wall is thinnest.
Vector inward_normal(const Mesh& base, const std::vector<Vector>& normals, const Vector& point, double size) {
  if (normals.size() == 1) return -normals.front();
  const CellLocator locator(base);
  Vector best = -normals.front();
  double least = std::numeric_limits<double>::infinity();
  for (const Vector& normal : normals) {
    const double wall = follow_ray(base, locator, point, -normal, size).distance;
    if (wall > 0.01 * size && wall < 0.999 * least) std::tie(best, least) = std::pair{Vector(-normal), wall};
  }
  return best;
}

Vector square_to(const Vector& direction, const Vector& unit) {
  return (direction - direction.dot(unit) * unit).normalized();
}

// As the plane of a half model does. It has no corner to stand clear of.
bool ends_body(const Mesh& base, const CrackPlane& plane) {
  const double tolerance = 1e-5 * bounding_box(base).diagonal().norm();
  const auto has_material = [&](double side) {
    return std::any_of(base.vertices.begin(), base.vertices.end(), [&](const Vector& vertex) {
      return side * (vertex - plane.center).dot(plane.normal) > tolerance;
    });
  };
  return !has_material(1) || !has_material(-1);
}

void warn_of_direction(const SurfaceStress& stress, const std::string& crack, std::vector<std::string>& warnings) {
  const double scale = std::max(std::abs(stress.largest), std::abs(stress.smallest));
  if (stress.largest < 0.5 * scale) {
    warnings.push_back(fmt::format(
        "{} lies across a principal stress of {:.3g} MPa, but the other in the surface is {:.3g} MPa; if the load "
        "reverses, a crack across that one is worse, so give its normal",
        crack, stress.largest, stress.smallest));
  } else if (stress.largest - stress.smallest < 0.05 * scale) {
    warnings.push_back(
        fmt::format("the principal stresses at {} are nearly equal, {:.3g} and {:.3g} MPa, so they hardly fix its "
                    "plane; give its normal if that matters",
                    crack, stress.largest, stress.smallest));
  }
}

}  // namespace

BodySurface outer_surface(const Structure& structure) {
  const FaceSet mirrors = mirror_faces(structure.base, structure.problem);
  std::vector<CellFace> faces;
  for (const CellFace face : boundary_faces(structure.base)) {
    if (!mirrors[structure.base.cells[face.cell].boundary[face.face]]) faces.push_back(face);
  }
  return faces.empty() ? BodySurface(structure.base) : BodySurface(structure.base, faces);
}

std::vector<std::string> move_cracks_to_surface(Structure& structure) {
  std::vector<std::string> warnings;
  for (int index = 0; index < count(structure.cracks); ++index) {
    CrackFamily& crack = structure.cracks[index];
    if (!crack.near) continue;
    const auto [size, reach] = size_range(crack);
    const BodySurface surface = outer_surface(structure);
    const SurfacePoint nearest = surface.nearest(*crack.near);
    const Vector offset = nearest.position - *crack.near;
    if (offset.norm() > 2 * reach) {
      warnings.push_back(fmt::format("crack {} is moved by {:.3g} mm, from {} to the nearest point of the surface, {}",
                                     index + 1, offset.norm(), place_text(*crack.near), place_text(nearest.position)));
    }
    std::vector<Vector> normals = normals_at(surface, nearest.position, size);
    CrackPlane& plane = crack.plane;
    if (crack.has_normal) {
      normals.erase(
          std::remove_if(normals.begin(), normals.end(),
                         [&](const Vector& normal) { return std::abs(normal.dot(plane.normal)) > steepest_normal; }),
          normals.end());
    }
    if (normals.empty()) {
      throw crack.source.error("normal",
                               fmt::format("the crack would lie along the surface at {}, whose normal is {}; this "
                                           "key is the normal of the crack's own plane",
                                           place_text(nearest.position), place_text(nearest.normal)));
    }
    const Vector inward = inward_normal(structure.base, normals, nearest.position, size);
    if (!crack.has_normal) plane.normal = inward.unitOrthogonal();
    plane.center = nearest.position;
    plane.depth_direction = square_to(inward, plane.normal);
  }
  return warnings;
}

std::vector<std::string> stand_cracks_clear_of_corners(Structure& structure) {
  std::vector<std::string> warnings;
  for (int index = 0; index < count(structure.cracks) && structure.model->body.is_file(); ++index) {
    CrackFamily& crack = structure.cracks[index];
    if (crack.is_at_hot_spot || crack.sheet || ends_body(structure.base, crack.plane)) continue;
    const double size = size_range(crack).first;
    const double half_length = crack.shape == "ellipse" ? crack.half_lengths.front() : size;
    const std::optional<Clearance> clearance = clear_of_corner(structure.base, crack.plane, size, half_length);
    if (!clearance) continue;
    warnings.push_back(
        fmt::format("crack {} lies in a square corner at {}, so it is stood {:.2g} mm from the corner's other face; if "
                    "the part has a fillet or a weld there, model it",
                    index + 1, place_text(crack.plane.center), clearance->distance));
    crack.plane.center = clearance->center;
  }
  return warnings;
}

bool needs_stress_directions(const Structure& structure) {
  return !std::all_of(structure.cracks.begin(), structure.cracks.end(), std::mem_fn(&CrackFamily::has_normal));
}

void turn_cracks_across_stress(MPI_Comm communicator, Structure& structure, const ResolutionObserver& observer) {
  const int load = structure.assessed_loads().front();
  for (int index = 0; index < count(structure.cracks); ++index) {
    if (structure.cracks[index].has_normal) continue;
    CrackPlane& plane = structure.cracks[index].plane;
    const SurfaceStress stress =
        surface_stress_at(communicator, structure.base, structure.problem, load, plane.center, -plane.depth_direction,
                          size_range(structure.cracks[index]).first, structure.accuracy, observer);
    if (stress.largest == 0 && stress.smallest == 0) {
      throw structure.cracks[index].source.error(
          "normal", fmt::format("this key is missing: load case \"{}\" does not stress the uncracked "
                                "body, so it gives the crack no plane",
                                structure.load_names[load]));
    }
    warn_of_direction(stress, fmt::format("crack {}", index + 1), structure.warnings);
    // Digits that hang on the number of ranks would make each run a new model to the stored fronts.
    plane.normal = square_to((stress.direction * 1e4).array().round() / 1e4 + 0.0, plane.depth_direction);
  }
}

}  // namespace crackfront
