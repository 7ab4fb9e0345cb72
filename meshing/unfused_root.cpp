#include "meshing/unfused_root.h"

#include <fmt/format.h>
#include <gmsh.h>

#include <algorithm>
#include <map>

namespace crackfront {
namespace {

// Both lands of a joint, measured from its toe.
std::array<Land, 2> lands_from_toe(const Plate& plate, const Attachment& attachment) {
  const double width = attachment.unfused_width;
  const double front = -attachment.weld.toe_setback() - attachment.weld.leg;
  const double past_sides = plate.width + 4 * width;
  if (attachment.is_load_carrying) {
    const Vector middle(0, plate.thickness / 2, front);
    return {{{middle, Vector::UnitZ(), Vector::UnitY(), width, past_sides},
             {middle - attachment.thickness * Vector::UnitZ(), -Vector::UnitZ(), Vector::UnitY(), width, past_sides}}};
  }
  const Vector middle(0, 0, front + attachment.weld.leg - attachment.footprint() / 2);
  const bool is_gusset = attachment.length > 0;
  const Vector across = is_gusset ? Vector::UnitX() : Vector::UnitZ();
  const double length = is_gusset ? attachment.length - attachment.thickness + width : past_sides;
  return {{{middle, -Vector::UnitY(), across, width, length},
           {middle + plate.thickness * Vector::UnitY(), Vector::UnitY(), across, width, length}}};
}

// Each face lists its corners in order, and all turn the same way.
int add_polyhedron(const std::vector<Vector>& corners, const std::vector<std::vector<int>>& faces) {
  std::vector<int> points;
  points.reserve(corners.size());
  for (const Vector& corner : corners) points.push_back(gmsh::model::occ::addPoint(corner.x(), corner.y(), corner.z()));
  std::map<std::pair<int, int>, int> lines;
  std::vector<int> surfaces;
  for (const std::vector<int>& face : faces) {
    std::vector<int> outline;
    for (std::size_t i = 0; i < face.size(); ++i) {
      const std::pair<int, int> ends = std::minmax(face[i], face[(i + 1) % face.size()]);
      if (lines.count(ends) == 0) lines[ends] = gmsh::model::occ::addLine(points[ends.first], points[ends.second]);
      outline.push_back(lines[ends]);
    }
    surfaces.push_back(gmsh::model::occ::addPlaneSurface({gmsh::model::occ::addCurveLoop(outline)}));
  }
  return gmsh::model::occ::addVolume({gmsh::model::occ::addSurfaceLoop(surfaces)});
}

}  // namespace

bool Land::holds(const Vector& position) const {
  const Vector offset = position - middle;
  const double slack = gap() / 100;
  return std::abs(offset.dot(normal) - gap() / 2) < gap() / 2 + slack &&
         std::abs(offset.dot(across)) < width / 2 + slack &&
         std::abs(offset.dot(normal.cross(across))) < length / 2 + slack;
}

Vector origin_from_toe(const Plate& plate, const Attachment& attachment) {
  return attachment.is_root_cracked ? lands_from_toe(plate, attachment).front().middle : Vector::Zero();
}

Land first_land(const Plate& plate, const Attachment& attachment) {
  Land land = lands_from_toe(plate, attachment).front();
  land.middle -= origin_from_toe(plate, attachment);
  return land;
}

std::vector<Land> slit_lands(const Plate& plate, const Attachment& attachment) {
  if (attachment.unfused_width == 0) return {};
  const std::array<Land, 2> both = lands_from_toe(plate, attachment);
  std::vector<Land> lands;
  if (!attachment.is_root_cracked) lands.push_back(both.front());
  if (attachment.on_both_faces) lands.push_back(both.back());
  for (Land& land : lands) land.middle -= origin_from_toe(plate, attachment);
  return lands;
}

// The weld penetrates as far at the nose as at the sides, and the land runs out through the frame.
std::vector<Land> slit_lands(const BracketToe& detail) {
  if (detail.unfused_width == 0) return {};
  const double front = -detail.weld_leg - (detail.bracket_thickness - detail.unfused_width) / 2;
  const double back = detail.fixed_end() - 2 * detail.unfused_width;
  return {{Vector(0, 0, (front + back) / 2 - detail.weld().toe_setback()), -Vector::UnitY(), Vector::UnitX(),
           detail.unfused_width, front - back}};
}

void validate_unfused_width(double width, double thickness, const char* member, const GapCheck& gaps) {
  if (width == 0) return;
  gaps.not_thin(width, "unfused_width");
  require(width <= thickness, "unfused_width",
          fmt::format("{:g} mm is more than the thickness of the {}, {:g} mm, which is the width with no penetration",
                      width, member, thickness));
}

// The slit is a low hipped roof on the land.
void cut_slit(const Land& land) {
  const int solid = occ_entities(3).front().second;
  const Vector along = land.normal.cross(land.across);
  const Vector side = land.width / 2 * land.across;
  const Vector end = land.length / 2 * along;
  const Vector ridge = end - std::min(land.width / 2, land.length / 4) * along;
  const Vector top = land.middle + land.gap() * land.normal;
  cut_away(solid, add_polyhedron({land.middle - side - end, land.middle + side - end, land.middle + side + end,
                                  land.middle - side + end, top - ridge, top + ridge},
                                 {{3, 2, 1, 0}, {0, 1, 4}, {1, 2, 5, 4}, {2, 3, 5}, {3, 0, 4, 5}}));
}

}  // namespace crackfront
