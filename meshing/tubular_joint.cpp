#include "meshing/tubular_joint.h"

#include <fmt/format.h>
#include <gmsh.h>

#include <algorithm>
#include <cmath>

#include "meshing/solids.h"

// The joint is built upright: its axes meet at the origin, the brace points along -y, and the site is on its +z side.

namespace crackfront {
namespace {

constexpr double widest_brace = 0.9;  // over the chord's diameter; beyond it the weld at the saddle lies almost flat
constexpr double steepest_saddle = 80 * pi / 180;

// The angle round the chord from its top to the toe at the saddle.
double saddle_angle(const TubularJoint& joint) {
  return std::asin(joint.brace_diameter / joint.chord_diameter) +
         2 * std::asin(std::min(1.0, joint.weld_leg / joint.chord_diameter));
}

double site_angle(const TubularJoint& joint) {
  return joint.site == TubularJoint::Site::saddle ? saddle_angle(joint) : 0;
}

void validate_tubes(const TubularJoint& joint) {
  const GapCheck gaps(joint.chord_thickness);
  gaps.not_thin(joint.brace_thickness, "brace_thickness");
  gaps.not_thin(joint.weld_leg, "weld_leg");
  require(joint.chord_thickness <= joint.chord_diameter / 4, "chord_thickness",
          fmt::format("this may be at most a quarter of chord_diameter, {:g} mm", joint.chord_diameter / 4));
  require(joint.brace_thickness <= joint.brace_diameter / 4, "brace_thickness",
          fmt::format("this may be at most a quarter of brace_diameter, {:g} mm", joint.brace_diameter / 4));
  require(joint.brace_diameter <= widest_brace * joint.chord_diameter * (1 + 1e-9), "brace_diameter",
          fmt::format("this may be at most {:g} of chord_diameter, {:g} mm, to leave room for the weld at the saddle",
                      widest_brace, widest_brace * joint.chord_diameter));
  require(saddle_angle(joint) <= steepest_saddle, "weld_leg",
          fmt::format("the weld would run down the chord's side; with this brace its leg may be at most {:.3g} mm",
                      joint.chord_diameter *
                          std::sin((steepest_saddle - std::asin(joint.brace_diameter / joint.chord_diameter)) / 2)));
  gaps.above(joint.chord_length, joint.brace_diameter + 2 * (joint.weld_leg + joint.chord_thickness), "chord_length",
             "to reach a wall thickness past the weld on both sides");
  gaps.above(joint.brace_length, 2 * joint.weld_leg + joint.brace_thickness, "brace_length",
             "to stand clear of the weld");
}

// The ends of the weld's flank, on the chord and on the brace, at this angle round the brace from the site.
std::pair<Vector, Vector> flank_ends(const TubularJoint& joint, double angle) {
  const Vector outward(std::sin(angle), 0, std::cos(angle));
  const double across_chord = outward.cross(joint.chord_axis()).norm();
  const auto on_chord = [&](double radius) -> Vector {
    const double height =
        std::sqrt(std::max(0.0, std::pow(joint.chord_diameter / 2, 2) - std::pow(radius * across_chord, 2)));
    return radius * outward - height * Vector::UnitY();
  };
  const Vector foot = on_chord(joint.brace_diameter / 2);
  double inner = joint.brace_diameter / 2;
  double outer = inner + joint.weld_leg;
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (inner + outer) / 2;
    ((on_chord(middle) - foot).norm() < joint.weld_leg ? inner : outer) = middle;
  }
  return {on_chord(inner), foot - joint.weld_leg * Vector::UnitY()};
}

// A solid whose side is the flank. That runs on a little into both tubes, and to flat ends within them, so that every
// pair of faces crosses cleanly.
int add_ring_weld(const TubularJoint& joint) {
  constexpr int points = 48;
  const double overrun =
      0.2 * std::min({joint.weld_leg, joint.brace_thickness, joint.chord_thickness}) / joint.weld_leg;
  std::array<std::vector<int>, 4> rings;
  for (int point = 0; point < points; ++point) {
    const auto [on_chord, on_brace] = flank_ends(joint, 2 * pi * point / points);
    const Vector low = on_chord + overrun * (on_chord - on_brace);
    const Vector high = on_brace + overrun * (on_brace - on_chord);
    const std::array<Vector, 4> places{Vector(low.x(), 0, low.z()), low, high,
                                       Vector(high.x(), -joint.chord_diameter / 2 - 2 * joint.weld_leg, high.z())};
    for (int ring = 0; ring < 4; ++ring)
      rings[ring].push_back(gmsh::model::occ::addPoint(places[ring].x(), places[ring].y(), places[ring].z()));
  }
  std::vector<int> wires;
  for (std::vector<int>& ring : rings) {
    ring.push_back(ring.front());
    wires.push_back(gmsh::model::occ::addWire({gmsh::model::occ::addSpline(ring)}));
  }
  gmsh::vectorpair made;
  gmsh::model::occ::addThruSections(wires, made, -1, true, true);
  require(made.size() == 1, "weld_leg", "the weld cannot be built");
  return made.front().second;
}

// The seam of its face lies toward `seam`.
int add_rod(const Vector& start, const Vector& axis, double diameter, const Vector& seam) {
  const int rod = gmsh::model::occ::addCylinder(0, 0, 0, 0, 0, axis.norm(), diameter / 2);
  Tensor axes;
  axes << seam, axis.normalized().cross(seam), axis.normalized();
  const Eigen::AngleAxisd turn(axes);
  gmsh::model::occ::rotate({{3, rod}}, 0, 0, 0, turn.axis().x(), turn.axis().y(), turn.axis().z(), turn.angle());
  gmsh::model::occ::translate({{3, rod}}, start.x(), start.y(), start.z());
  return rod;
}

void add_tubular_joint(const TubularJoint& joint) {
  const Vector up = -Vector::UnitY();
  const Vector chord = joint.chord_length * joint.chord_axis();
  const Vector brace = (joint.chord_diameter / 2 + joint.brace_length) * up;
  const int stub =
      fuse({add_rod(-up / 2, brace + up / 2, joint.brace_diameter, Vector::UnitZ()), add_ring_weld(joint)});
  cut_away(stub, add_rod(-up, brace + 2 * up, joint.brace_diameter - 2 * joint.brace_thickness, Vector::UnitZ()));
  const int whole = fuse({add_rod(-chord / 2, chord, joint.chord_diameter, -up), stub});
  cut_away(whole, add_rod(-chord, 2 * chord, joint.chord_diameter - 2 * joint.chord_thickness, -up));
  for (int dimension = 1; dimension >= 0; --dimension)  // what the weld was drawn with; the rest is in use, and stays
    gmsh::model::occ::remove(occ_entities(dimension));
  gmsh::model::occ::rotate(occ_entities(3), 0, 0, 0, 1, 0, 0, site_angle(joint));
  gmsh::model::occ::translate(occ_entities(3), 0, joint.center().y(), joint.center().z());
}

// A tube bends over a length of about sqrt(r t), and a cell of this size bulges by a fifth of the wall.
double tube_cell(double diameter, double thickness) {
  return std::min(1.3 * std::sqrt(diameter / 2 * thickness), pi * diameter / 14);
}

double joint_cell(const TubularJoint& joint, const Vector& position) {
  const Vector from_center = position - joint.center();
  const double above_chord = from_center.cross(joint.chord_axis()).norm() - joint.chord_diameter / 2;
  const double height = from_center.dot(joint.brace_axis());
  const double beside_brace =
      (from_center - std::max(0.0, height) * joint.brace_axis()).norm() - joint.brace_diameter / 2;
  const double brace = tube_cell(joint.brace_diameter, joint.brace_thickness);
  const double chord = tube_cell(joint.chord_diameter, joint.chord_thickness);
  const double at_weld = std::min({brace, chord, pi * joint.brace_diameter / 32, 4 * joint.weld_leg});
  const double from_weld = std::max(0.0, std::hypot(above_chord, beside_brace) - joint.weld_leg);
  return std::min(above_chord > joint.chord_thickness / 100 ? brace : chord, at_weld + from_weld / 2);
}

void name_tube_ends(const TubularJoint& joint, bool is_chord_halved, NamedMesh& mesh) {
  const auto name = [&](const char* text, const Vector& outward, double distance) {
    const auto is_in_end = [&](const Vector& corner) {
      return std::abs((corner - joint.center()).dot(outward) - distance) < 1e-4 * joint.chord_thickness;
    };
    for (const CellFace face : boundary_faces(mesh)) {
      const auto corners = face_corners(mesh, face);
      if (std::all_of(corners.begin(), corners.end(), is_in_end))
        mesh.named_faces[text].push_back(mesh.cells[face.cell].boundary[face.face]);
    }
  };
  name("brace-end", joint.brace_axis(), joint.chord_diameter / 2 + joint.brace_length);
  for (const auto& [text, side] : {std::pair{"chord-start", -1.0}, {"chord-end", 1.0}}) {
    name("chord-ends", side * joint.chord_axis(), joint.chord_length / 2);
    // One end would stand for both.
    if (!is_chord_halved) name(text, side * joint.chord_axis(), joint.chord_length / 2);
  }
}

}  // namespace

Vector TubularJoint::center() const {
  return {0, chord_diameter / 2, site == Site::crown ? -brace_diameter / 2 - weld_leg : 0};
}

Vector TubularJoint::chord_axis() const { return site == Site::saddle ? Vector::UnitX() : Vector::UnitZ(); }

Vector TubularJoint::brace_axis() const { return {0, -std::cos(site_angle(*this)), -std::sin(site_angle(*this))}; }

double TubularJoint::brace_lever(const Vector& position) const {
  return (position - center()).dot(brace_axis().cross(Vector::UnitX())) / (brace_diameter / 2);
}

double TubularJoint::toe_bend_radius() const {
  if (site == Site::crown) return brace_diameter / 2 + weld_leg;
  return chord_diameter / 2 * std::sin(saddle_angle(*this)) * std::cos(saddle_angle(*this));
}

NamedMesh mesh_tubular_joint(const TubularJoint& joint, const Box& kept) {
  validate_tubes(joint);
  const double unit = joint.chord_thickness;
  TubularJoint scaled = joint;
  for (double* dimension : {&scaled.chord_diameter, &scaled.chord_thickness, &scaled.chord_length,
                            &scaled.brace_diameter, &scaled.brace_thickness, &scaled.brace_length, &scaled.weld_leg})
    *dimension /= unit;
  const double chord_cell = tube_cell(scaled.chord_diameter, 1);
  const double brace_cell = tube_cell(scaled.brace_diameter, scaled.brace_thickness);
  require_few_cells(pi * scaled.chord_diameter * scaled.chord_length, chord_cell);
  require_few_cells(pi * scaled.brace_diameter * scaled.brace_length, brace_cell);
  NamedMesh mesh = mesh_solid(
      [&] {
        add_tubular_joint(scaled);
        // Newer releases of Gmsh pass their own size too.
        gmsh::model::mesh::setSizeCallback(
            [&](int /*dimension*/, int /*tag*/, double x, double y, double z, auto... own) {
              return std::min({joint_cell(scaled, {x, y, z}), own...});
            });
      },
      {unit, std::max(chord_cell, brace_cell), false, kept});
  name_tube_ends(joint, joint.site == TubularJoint::Site::saddle && kept.min().x() == 0, mesh);
  return mesh;
}

}  // namespace crackfront
