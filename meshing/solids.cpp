#include "meshing/solids.h"

#include <fmt/format.h>
#include <gmsh.h>

#include "meshing/model_error.h"

namespace crackfront {
namespace {

namespace occ = gmsh::model::occ;

constexpr double length_tolerance = 1e-5;  // in units of the wall

Box occ_bounds(const std::pair<int, int>& entity) {
  Box box;
  occ::getBoundingBox(entity.first, entity.second, box.min().x(), box.min().y(), box.min().z(), box.max().x(),
                      box.max().y(), box.max().z());
  return box;
}

int add_point(const Vector& position) { return occ::addPoint(position.x(), position.y(), position.z()); }

int extrude(const std::vector<int>& outline, const Vector& extrusion) {
  gmsh::vectorpair made;
  occ::extrude({{2, occ::addPlaneSurface({occ::addCurveLoop(outline)})}}, extrusion.x(), extrusion.y(), extrusion.z(),
               made);
  return made.at(1).second;  // the far face comes first, then the volume
}

// A quarter cone with its base on the face, turning from the direction `start` about -y.
int add_quarter_cone(const Vector& base, const FilletWeld& weld, double start) {
  const int cone = occ::addCone(0, 0, 0, 0, 0, weld.height(), weld.leg, 0, -1, pi / 2);
  occ::rotate({{3, cone}}, 0, 0, 0, 0, 0, 1, start);
  occ::rotate({{3, cone}}, 0, 0, 0, 1, 0, 0, pi / 2);  // z becomes -y, and y becomes z
  occ::translate({{3, cone}}, base.x(), base.y(), base.z());
  return cone;
}

}  // namespace

void require(bool condition, const std::string& dimension, const std::string& message) {
  if (!condition) throw ModelError(ModelError::Subject::body, 0, dimension, message);
}

void GapCheck::above(double value, double bound, const char* dimension, const char* reason) const {
  require(value >= bound + sliver_, dimension,
          fmt::format("{:g} mm is too small: it must be at least {:g} mm, {}", value, bound + sliver_, reason));
}

gmsh::vectorpair occ_entities(int dimension) {
  gmsh::vectorpair all;
  occ::getEntities(all, dimension);
  return all;
}

int add_box(const Vector& low, const Vector& high) {
  const Vector size = high - low;
  return occ::addBox(low.x(), low.y(), low.z(), size.x(), size.y(), size.z());
}

int add_prism(const std::vector<Vector>& polygon, const Vector& extrusion, const ArcSide& arc) {
  std::vector<int> points(polygon.size());
  std::transform(polygon.begin(), polygon.end(), points.begin(), add_point);
  std::vector<int> sides;
  for (int i = 0; i < count(points); ++i) {
    const int next = points[(i + 1) % points.size()];
    if (i != arc.corner) {
      sides.push_back(occ::addLine(points[i], next));
      continue;
    }
    const int center = add_point(arc.center);
    sides.push_back(occ::addCircleArc(points[i], center, next));
    occ::remove({{0, center}});
  }
  return extrude(sides, extrusion);
}

int fuse(const std::vector<int>& solids) {
  gmsh::vectorpair others;
  for (std::size_t i = 1; i < solids.size(); ++i) others.emplace_back(3, solids[i]);
  gmsh::vectorpair fused;
  std::vector<gmsh::vectorpair> origins;
  occ::fuse({{3, solids.front()}}, others, fused, origins);
  require(fused.size() == 1, "", "the parts of this body do not join");
  return fused.front().second;
}

void drill(int solid, const Vector& center, const Vector& axis, double diameter) {
  const Vector across = Vector::UnitZ().cross(axis).normalized();
  const int middle = add_point(center);
  std::vector<int> points;
  for (const Vector& direction : {across, Vector(Vector::UnitZ()), Vector(-across), Vector(-Vector::UnitZ())})
    points.push_back(add_point(center + diameter / 2 * direction));
  std::vector<int> arcs(4);
  for (int i = 0; i < 4; ++i) arcs[i] = occ::addCircleArc(points[i], middle, points[(i + 1) % 4]);
  occ::remove({{0, middle}});
  cut_away(solid, extrude(arcs, axis));
}

void cut_away(int solid, int tool) {
  gmsh::vectorpair left;
  std::vector<gmsh::vectorpair> origins;
  occ::cut({{3, solid}}, {{3, tool}}, left, origins);
}

void glue_solids() {
  if (occ_entities(3).size() > 1) occ::removeAllDuplicates();
}

void keep_within(const Box& box) {
  const gmsh::vectorpair solids = occ_entities(3);
  Box whole;
  for (const auto& solid : solids) whole.extend(occ_bounds(solid));
  const Box tool = box.intersection({whole.min() - whole.sizes(), whole.max() + whole.sizes()});
  gmsh::vectorpair left;
  std::vector<gmsh::vectorpair> origins;
  if (tool.sizes().minCoeff() > length_tolerance)
    occ::intersect(solids, {{3, add_box(tool.min(), tool.max())}}, left, origins);
  require(!left.empty(), "clip_min", "no part of the body lies between clip_min and clip_max");
}

void validate_toe_radius(double radius, const GapCheck& gaps) {
  require(radius == 0 || radius >= gaps.sliver() / 2, "toe_radius",
          fmt::format("a radius under {:g} mm cannot be meshed; give 0, for a sharp toe", gaps.sliver() / 2));
}

double FilletWeld::height() const { return flank_angle == 45 ? leg : leg * std::tan(flank_angle * pi / 180); }

double FilletWeld::toe_setback() const { return toe_radius * std::tan(flank_angle * pi / 360); }

void FilletWeld::validate(const GapCheck& gaps) const {
  gaps.not_thin(leg, "weld_leg");
  require(height() >= gaps.sliver() / 2, "flank_angle",
          fmt::format("this leaves the weld only {:.3g} mm high", height()));
  validate_toe_radius(toe_radius, gaps);
  require(toe_setback() < 0.8 * std::hypot(leg, height()), "toe_radius",
          "this radius would take up the weld's whole flank");
}

int add_side_welds(const FilletWeld& weld, double side, double z, double length) {
  return add_prism(
      {{-side - weld.leg, 0, z}, {side + weld.leg, 0, z}, {side, -weld.height(), z}, {-side, -weld.height(), z}},
      {0, 0, length});
}

int add_end_weld(const FilletWeld& weld, double side, double z, double outward) {
  return add_prism({{-side, 0, z}, {-side, 0, z + outward * weld.leg}, {-side, -weld.height(), z}}, {2 * side, 0, 0});
}

std::vector<int> add_weld_corners(const FilletWeld& weld, double side, double z, double outward) {
  const double start = outward > 0 ? 0 : pi;
  return {add_quarter_cone({outward * side, 0, z}, weld, start),
          add_quarter_cone({-outward * side, 0, z}, weld, start + pi / 2)};
}

void round_toes(int solid, double radius, const std::vector<Box>& faces) {
  if (radius == 0) return;
  std::vector<int> toes;
  for (const auto& curve : occ_entities(1)) {
    const Box box = occ_bounds(curve);
    const auto holds_curve = [&](const Box& face) {
      const Vector rim(length_tolerance, -length_tolerance, length_tolerance);
      return box.sizes().y() < length_tolerance && Box(face.min() + rim, face.max() - rim).contains(box.center());
    };
    if (std::any_of(faces.begin(), faces.end(), holds_curve)) toes.push_back(curve.second);
  }
  gmsh::vectorpair rounded;
  occ::fillet({solid}, toes, {radius}, rounded);
  require(rounded.size() == 1, "toe_radius", "the toe cannot be rounded to this radius");
}

void move_along_z(double distance) {
  if (distance != 0) occ::translate(occ_entities(3), 0, 0, distance);
}

}  // namespace crackfront
