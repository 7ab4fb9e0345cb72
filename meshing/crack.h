// What the rest of the product may ask of a crack. The solver and the integrals know nothing of its shape.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "meshing/geometry.h"
#include "meshing/lanes.h"

namespace crackfront {

// A place on one of the crack's front curves.
struct FrontLocation {
  int curve = 0;
  double parameter = 0;
};

// The parameter range of a front curve. It may run outside the body; a closed curve repeats itself past its range.
struct FrontCurve {
  double first = 0;
  double last = 0;
  bool closed = false;
};

struct FrontPoint {
  Vector position;
  Vector advance;    // e1
  Vector normal;     // e2
  double speed = 0;  // arc length per unit of the parameter
  double reach = 0;  // how far behind the front this stays the nearest front point; at most the curvature radius
  double angle = 0;  // in radians: pi/2 where the front advances along the depth direction
};

// The crack is where phi = 0 and psi < 0; its front is where both vanish.
struct LevelSets {
  double phi = 0;        // signed distance to the crack's surface, extended past the front
  double psi = 0;        // signed distance within that surface to the front
  Vector normal;         // the gradient of phi
  Vector advance;        // the gradient of psi
  double curvature = 0;  // of the curve of constant psi through the point: the divergence of `advance`

  double distance_to_crack() const { return std::hypot(phi, std::max(psi, 0.0)); }
};

// The same at four points, but for phi.
struct LevelLanes {
  Lanes psi;
  Triple<Lanes> normal;
  Triple<Lanes> advance;
  Lanes curvature;

  void set(int lane, const LevelSets& levels) {
    psi.at[lane] = levels.psi;
    curvature.at[lane] = levels.curvature;
    for (int axis = 0; axis < 3; ++axis) {
      normal[axis].at[lane] = levels.normal[axis];
      advance[axis].at[lane] = levels.advance[axis];
    }
  }
};

inline Vector in_lane(const Triple<Lanes>& vectors, int lane) {
  return {vectors[0].at[lane], vectors[1].at[lane], vectors[2].at[lane]};
}

class SurfaceCrack;

class Crack {
 public:
  virtual ~Crack() = default;

  virtual double surface_distance(const Vector& position) const = 0;  // phi alone, which is cheaper
  virtual LevelSets level_sets(const Vector& position) const = 0;
  virtual double front_distance(const Vector& position) const { return level_sets(position).psi; }  // psi alone
  virtual LevelLanes level_lanes(const Triple<Lanes>& positions) const {
    LevelLanes levels{};
    for (int lane = 0; lane < Lanes::size; ++lane) levels.set(lane, level_sets(in_lane(positions, lane)));
    return levels;
  }
  virtual FrontLocation nearest(const Vector& position) const = 0;
  virtual FrontPoint front_point(FrontLocation location) const = 0;
  virtual std::vector<FrontCurve> curves(const Box& body) const = 0;  // ranges that cover at least the box

  // Where the crack's outline crosses several separate pieces of the body, it cuts the one nearest this point.
  virtual Vector origin() const = 0;

  // Whether the curves were drawn in this body. Then each is a front, wherever the origin is, and its parameter is no
  // guide to where K changes.
  virtual bool is_drawn() const { return false; }

  virtual const SurfaceCrack* curved() const { return nullptr; }  // null if it is plane
};

using Cracks = std::vector<std::shared_ptr<const Crack>>;

// The axes of a planar crack.
struct CrackPlane {
  Vector center;
  Vector normal;           // unit
  Vector depth_direction;  // unit, and in the plane

  Vector length_direction() const { return depth_direction.cross(normal); }

  // To and from coordinates along the length and the depth.
  Eigen::Vector2d project(const Vector& position) const {
    return {(position - center).dot(length_direction()), (position - center).dot(depth_direction)};
  }
  Vector position(const Eigen::Vector2d& point) const {
    return center + point.x() * length_direction() + point.y() * depth_direction;
  }
};

class PlanarCrack : public Crack {
 public:
  explicit PlanarCrack(const CrackPlane& plane) : plane_(plane), length_direction_(plane.length_direction()) {}

  double surface_distance(const Vector& position) const final { return (position - plane_.center).dot(plane_.normal); }
  Vector origin() const final { return plane_.center; }
  const CrackPlane& plane() const { return plane_; }

 protected:
  // Coordinates in the plane: along the length, then along the depth.
  Eigen::Vector2d project(const Vector& position) const { return plane_.project(position); }
  Vector direction(const Eigen::Vector2d& in_plane) const {
    return in_plane.x() * length_direction_ + in_plane.y() * plane_.depth_direction;
  }
  const Vector& normal() const { return plane_.normal; }

  using PlaneLanes = std::array<Lanes, 2>;
  PlaneLanes project_lanes(const Triple<Lanes>& positions) const {
    const Triple<Lanes> offsets{positions[0] - plane_.center[0], positions[1] - plane_.center[1],
                                positions[2] - plane_.center[2]};
    return {dot_of(offsets, length_direction_), dot_of(offsets, plane_.depth_direction)};
  }
  LevelLanes in_space(const Lanes& psi, const PlaneLanes& advance, const Lanes& curvature) const {
    LevelLanes levels{psi, {normal()[0], normal()[1], normal()[2]}, {}, curvature};
    for (int axis = 0; axis < 3; ++axis)
      levels.advance[axis] = advance[0] * length_direction_[axis] + advance[1] * plane_.depth_direction[axis];
    return levels;
  }

 private:
  CrackPlane plane_;
  Vector length_direction_;
};

}  // namespace crackfront
