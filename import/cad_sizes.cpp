#include "import/cad_sizes.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "meshing/gmsh_mesher.h"

namespace crackfront {
namespace {

constexpr double unlimited = 1e22;
constexpr double fine_angle = 2 * pi / 16;   // of a cell; a quadratic edge then misses a circle by 5e-5 radii
constexpr double coarse_angle = 2 * pi / 7;  // by 1e-3 radii
constexpr double most_even_triangles = 3000;
constexpr double far_cell_in_walls = 16;
constexpr double growth = 0.6;          // of the cell size with distance
constexpr double fillet_growth = 0.35;  // of the cells' length along a fillet
constexpr double focus_cell = 4;        // in crack sizes

double arc(double angle, double curvature) { return curvature * unlimited > angle ? angle / curvature : unlimited; }

}  // namespace

CadSizes::CadSizes(const CadSurvey& survey, std::vector<Focus> foci, std::optional<double> cell_size)
    : survey_(survey),
      foci_(std::move(foci)),
      largest_near_(cell_size.value_or(unlimited)),
      largest_far_(largest_near_) {
  if (!survey.is_measured()) return;
  largest_near_ = largest_far_ = cell_size.value_or(largest_cell_in_walls * survey.wall());
  smallest_ = std::min(survey.wall(), largest_near_) / 50;
  is_graded_ = even_triangle_count() > most_even_triangles;
  if (is_graded_) largest_far_ = cell_size.value_or(far_cell_in_walls * survey.wall());
}

double CadSizes::even_triangle_count() const {
  double triangles = 0;
  for (const auto& [tag, face] : survey_.faces) {
    const std::vector<double> curvatures = face.samples.curvatures.empty() ? std::vector{0.0} : face.samples.curvatures;
    for (const double curvature : curvatures) {
      const double size = std::clamp(arc(fine_angle, curvature), smallest_, largest_near_);
      triangles += face.area / count(curvatures) / (std::sqrt(3) / 4 * size * size);
    }
  }
  return triangles;
}

// With no focus, every place is taken to be a wall from one.
double CadSizes::distance_beyond_foci(const Vector& position) const {
  double least = foci_.empty() ? survey_.wall() : unlimited;
  for (const Focus& focus : foci_) least = std::min(least, (position - focus.center).norm() - focus.reach);
  return std::max(least, 0.0);
}

// A curved wall bends over the length sqrt(radius * wall), and larger cells would lock it.
double CadSizes::in_bulk(const Vector& position, double curvature) const {
  if (!is_graded_) return largest_near_;
  const double far = foci_.empty() ? largest_far_ / 2 : growth * distance_beyond_foci(position);
  double size = std::clamp(std::min(far, std::sqrt(arc(survey_.wall(), curvature))), largest_near_, largest_far_);
  for (const Focus& focus : foci_)
    size = std::min(size, focus_cell * focus.size + growth * (position - focus.center).norm());
  return size;
}

// Where a fillet of radius r runs along a curve of radius R, a chord of sqrt(r R) strays by an eighth of r.
double CadSizes::on_face(int tag, const Vector& position, double edge_curvature) const {
  const SurveyedFace& face = survey_.faces.at(tag);
  const double curvature = face.samples.at(position);
  double size = std::max(arc(fine_angle, curvature), smallest_);
  if (is_graded_) {
    const double longest = face.wraps ? arc(coarse_angle, curvature) : std::sqrt(arc(1, curvature * edge_curvature));
    size = std::max(size, std::min({fillet_growth * distance_beyond_foci(position), longest, arc(30, curvature)}));
  }
  size = std::min(size, in_bulk(position, curvature));
  const auto shrinkings = shrinkings_.find(tag);
  if (shrinkings == shrinkings_.end()) return size;
  return std::min(size, face.area > 0 ? std::sqrt(face.area) : size) * std::pow(0.7, shrinkings->second);
}

double CadSizes::at(int dimension, int tag, const Vector& position) const {
  double size = std::min(limit_at(position), in_bulk(position, 0));
  if (dimension == 2 && survey_.faces.count(tag) > 0) return std::min(size, on_face(tag, position, 0));
  const auto edge = survey_.edges.find(tag);
  if (dimension != 1 || edge == survey_.edges.end()) return size;
  const double curvature = edge->second.samples.at(position);
  const double far = is_graded_ ? fillet_growth * distance_beyond_foci(position) : 0;
  size = std::min(size, std::max({arc(fine_angle, curvature), std::min(far, arc(coarse_angle, curvature)), smallest_}));
  for (const int face : edge->second.faces) size = std::min(size, on_face(face, position, curvature));
  return size;
}

double CadSizes::limit_at(const Vector& position) const {
  double size = unlimited;
  for (const Limit& limit : limits_)
    size = std::min(size, limit.size + growth * std::max((position - limit.place).norm() - limit.size, 0.0));
  return size;
}

bool CadSizes::limit(const Vector& place, double size) {
  if (limit_at(place) < 1.3 * size) return false;
  limits_.push_back({place, size});
  return true;
}

}  // namespace crackfront
