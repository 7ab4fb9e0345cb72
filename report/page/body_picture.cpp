#include "report/page/body_picture.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "analysis/structure/symmetry.h"
#include "report/page/depth_buffer.h"

namespace crackfront {
namespace {

constexpr int width = 720;
constexpr int close_up_width = 290;
constexpr int height = 360;
constexpr const char* crack_colour = "#d55e00";
constexpr int shades = 24;
constexpr double sharp_edge = 0.94;  // the cosine of the least turn that is drawn as an edge, 20 degrees

enum Role { plain, held, loaded };
const std::array<Vector, 3> role_colours{Vector(226, 229, 233), Vector(125, 185, 235), Vector(135, 215, 175)};

struct Facet {
  std::array<Vector, 3> corners;
  Role role = plain;
};

// The surface of the whole body, even if a half was meshed.
struct Surface {
  std::vector<Facet> facets;
  std::vector<std::array<Vector, 2>> edges;
};

Role role_of(const Problem& problem, int face) {
  for (const LoadCase& load_case : problem.load_cases) {
    for (const SurfaceLoad& load : load_case.surface_loads) {
      if (load.faces[face]) return loaded;
    }
    for (const PrescribedDisplacement& load : load_case.displacements) {
      if (load.support.faces[face]) return loaded;
    }
  }
  for (const Spring& spring : problem.springs) {
    if (spring.kind == Spring::Kind::faces && std::binary_search(spring.faces.begin(), spring.faces.end(), face))
      return held;
  }
  return problem.fixed_on(face) == std::array<bool, 3>{} ? plain : held;
}

// A face on the plane of symmetry is not drawn; across its border lies the image of its neighbour.
Surface surface_of(const Structure& structure) {
  const Mesh& mesh = structure.base;
  const double tolerance = 1e-7 * bounding_box(mesh).diagonal().norm();
  const auto is_on_mirror = [&](const Vector& point) { return structure.symmetric && std::abs(point.x()) < tolerance; };
  Surface surface;
  std::unordered_map<EdgeKey, Vector> first_normals;
  for (const CellFace face : boundary_faces(mesh)) {
    const Cell& cell = mesh.cells[face.cell];
    const std::array<Vector, 3> corners = face_corners(mesh, face);
    if (std::all_of(corners.begin(), corners.end(), is_on_mirror)) continue;
    const Role role = role_of(structure.problem, cell.boundary[face.face]);
    for (const std::array<Vector, 3>& facet : facets(mesh, face)) surface.facets.push_back({facet, role});

    const CellGeometry geometry(mesh, cell);
    for (int side = 0; side < 3; ++side) {
      const int from = face_vertices[face.face][side];
      const int to = face_vertices[face.face][(side + 1) % 3];
      const auto along = [&](double share) -> Barycentric {
        return (1 - share) * Barycentric::Unit(from) + share * Barycentric::Unit(to);
      };
      const Vector normal = surface_normal(mesh, face, along(0.5));
      const auto [first, is_new] = first_normals.try_emplace(edge_key(cell.vertices[from], cell.vertices[to]), normal);
      const bool meets_image = is_on_mirror(corners[side]) && is_on_mirror(corners[(side + 1) % 3]);
      if (meets_image ? normal.dot(mirrored(normal)) > sharp_edge : is_new || normal.dot(first->second) > sharp_edge)
        continue;
      const double pieces = geometry.curved() ? 4 : 1;
      for (int piece = 0; piece < pieces; ++piece)
        surface.edges.push_back(
            {geometry.position(along(piece / pieces)), geometry.position(along((piece + 1) / pieces))});
    }
  }
  if (!structure.symmetric) return surface;
  const Surface half = surface;
  for (const auto& [corners, role] : half.facets)
    surface.facets.push_back({{mirrored(corners[0]), mirrored(corners[1]), mirrored(corners[2])}, role});
  for (const auto& [from, to] : half.edges) surface.edges.push_back({mirrored(from), mirrored(to)});
  return surface;
}

// A parallel projection onto a view of some width.
class Camera {
 public:
  Camera(const Vector& toward_eye, const Vector& up) {
    const Vector right = up.cross(toward_eye).normalized();
    axes_ << right.transpose(), right.cross(toward_eye).transpose(), toward_eye.transpose();
  }

  // The same direction, with these points filling that share of the view.
  Camera framing(const SpaceLine& points, int view_width, double share) const {
    Box box;
    for (const Vector& point : points) box.extend(axes_ * point);
    Camera camera = *this;
    camera.width_ = view_width;
    camera.scale_ = share * std::min(view_width / box.sizes().x(), height / box.sizes().y());
    camera.shift_ = Vector(view_width / 2.0, height / 2.0, 0) - camera.scale_ * box.center();
    return camera;
  }

  Vector operator()(const Vector& position) const { return scale_ * axes_ * position + shift_; }
  Vector direction(const Vector& vector) const { return axes_ * vector; }
  int view_width() const { return width_; }

 private:
  Tensor axes_;  // rows: right, down, toward the eye
  int width_ = width;
  double scale_ = 1;
  Vector shift_ = Vector::Zero();
};

DepthBuffer render(const Surface& surface, const Camera& camera) {
  const Vector light = Vector(-0.35, -0.7, 0.62).normalized();
  DepthBuffer buffer(camera.view_width(), height);
  for (const auto& [corners, role] : surface.facets) {
    const Vector normal = camera.direction((corners[1] - corners[0]).cross(corners[2] - corners[0]).normalized());
    const double brightness = std::max(0.0, (normal.z() < 0 ? -1 : 1) * normal.dot(light));
    buffer.fill({camera(corners[0]), camera(corners[1]), camera(corners[2])},
                role * shades + std::min(shades - 1, static_cast<int>(brightness * shades)));
  }
  return buffer;
}

Vector nearest_axis(const Vector& direction) {
  int axis = 0;
  direction.cwiseAbs().maxCoeff(&axis);
  return std::copysign(1.0, direction[axis]) * Vector::Unit(axis);
}

// The first of eight oblique views that shows the focus, or else the first.
Camera choose_camera(const Surface& surface, const SpaceLine& corners, const CrackPlane& focus) {
  const Vector out = nearest_axis(-focus.depth_direction);
  const Vector ahead = nearest_axis(focus.normal - focus.normal.dot(out) * out);
  const auto view = [&](int number) {
    const auto sign = [&](int bit) { return (number & bit) == 0 ? 1.0 : -1.0; };
    const Vector up = sign(4) * out;
    return Camera((0.5 * up + 0.55 * sign(2) * ahead - 0.7 * sign(1) * up.cross(ahead)).normalized(), up)
        .framing(corners, width, 0.8);
  };
  for (int number = 0; number < 8; ++number) {
    Camera camera = view(number);
    if (render(surface, camera).is_visible(camera(focus.center))) return camera;
  }
  return view(0);
}

std::string colour_text(const Vector& colour) {
  return fmt::format("rgb({:.0f},{:.0f},{:.0f})", colour.x(), colour.y(), colour.z());
}

std::string draw_axes(const Camera& camera) {
  const Vector origin(44, height - 24, 0);
  std::string text;
  for (int axis = 0; axis < 3; ++axis) {
    const Vector arm = camera.direction(Vector::Unit(axis));
    const Vector name = origin + 30 * arm + 10 * Vector(arm.x(), arm.y(), 0).normalized();
    text += fmt::format(
        R"(<path d="M{} {}l{:.1f} {:.1f}" stroke="#333"/><text x="{:.1f}" y="{:.1f}" text-anchor="middle">{}</text>)",
        origin.x(), origin.y(), 30 * arm.x(), 30 * arm.y(), name.x(), name.y() + 4, "xyz"[axis]);
  }
  return text + "\n";
}

std::string draw_legend(const Surface& surface, const char* focus_name) {
  std::string text;
  int x = 100;
  const auto entry = [&](const std::string& colour, const char* name) {
    text += fmt::format(R"(<rect x="{}" y="{}" width="14" height="11" fill="{}"/><text x="{}" y="{}">{}</text>)", x,
                        height + 7, colour, x + 19, height + 17, name);
    x += 90;
  };
  entry(crack_colour, focus_name);
  for (const Role role : {held, loaded}) {
    if (std::any_of(surface.facets.begin(), surface.facets.end(),
                    [&](const Facet& facet) { return facet.role == role; }))
      entry(colour_text(0.9 * role_colours[role]), role == held ? "held" : "loaded");
  }
  return text + "\n";
}

std::string draw_view(const Surface& surface, const Camera& camera, const std::vector<SpaceLine>& crack_borders) {
  const DepthBuffer buffer = render(surface, camera);
  std::string text;
  // Strokes overlap their neighbours, so that no seams show when the picture is scaled.
  for (const auto& [colour, path] : buffer.strokes()) {
    text += fmt::format("<path d=\"{}\" stroke=\"{}\" stroke-width=\"1.9\"/>\n", path,
                        colour_text((0.6 + 0.45 * (colour % shades) / shades) * role_colours[colour / shades]));
  }
  std::string edges;
  for (const auto& [from, to] : surface.edges) edges += buffer.visible_parts(camera(from), camera(to));
  std::string crack;
  std::string mouths;
  for (const SpaceLine& border : crack_borders) {
    for (int i = 0; i < count(border); ++i) {
      const Vector point = camera(border[i]);
      crack += fmt::format("{}{:.1f} {:.1f}", i == 0 ? 'M' : 'L', point.x(), point.y());
      if (i > 0) mouths += buffer.visible_parts(camera(border[i - 1]), point);
    }
  }
  return text + fmt::format(R"(<path class="edges" d="{0}" fill="none" stroke="#333" stroke-width="1.2"/>
<path class="crack" d="{1}" fill="{3}" fill-opacity="0.3" fill-rule="evenodd" stroke="{3}" stroke-dasharray="2 4"/>
<path class="mouths" d="{2}" fill="none" stroke="{3}" stroke-width="2.5"/>
)",
                            edges, crack, mouths, crack_colour);
}

std::string draw_circle(const Vector& center, int radius, bool is_filled) {
  return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}" stroke="{}" stroke-width="1.5"/>)", center.x(),
                     center.y(), radius, is_filled ? crack_colour : "none", crack_colour);
}

}  // namespace

std::string body_picture(const Structure& structure, const CrackPlane& focus,
                         const std::vector<SpaceLine>& crack_borders) {
  const Surface surface = surface_of(structure);
  SpaceLine corners;
  for (const Facet& facet : surface.facets) corners.insert(corners.end(), facet.corners.begin(), facet.corners.end());
  Camera camera = choose_camera(surface, corners, focus);
  SpaceLine crack{focus.center};
  for (const SpaceLine& border : crack_borders) crack.insert(crack.end(), border.begin(), border.end());
  Box extent;
  for (const Vector& position : crack) extent.extend(position);

  std::string close_up;
  if (!crack_borders.empty() && extent.diagonal().norm() < 0.15 * bounding_box(structure.base).diagonal().norm()) {
    camera = camera.framing(corners, width - close_up_width, 0.85);
    close_up = draw_circle(camera(extent.center()), 20, false) +
               fmt::format(R"(<svg x="{0}" width="{1}" height="{2}">{3}<rect width="{1}" height="{2}" fill="none" )"
                           R"(stroke="{4}" stroke-width="3"/></svg>)",
                           camera.view_width(), close_up_width, height,
                           draw_view(surface, camera.framing(crack, close_up_width, 0.4), crack_borders), crack_colour);
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" width=\"{0}\" "
      "font-family=\"sans-serif\" font-size=\"13\" stroke-linecap=\"round\">\n{2}{3}{4}{5}</svg>\n",
      width, height + 24, draw_view(surface, camera, crack_borders),
      crack_borders.empty() ? draw_circle(camera(focus.center), 4, true) : close_up, draw_axes(camera),
      draw_legend(surface, structure.cracks.empty() ? "hot spot" : "crack"));
}

}  // namespace crackfront
