#include "app/report/body_picture.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "app/report/depth_buffer.h"
#include "app/study/symmetry.h"
#include "meshing/cell_geometry.h"
#include "meshing/surface_features.h"

namespace crackfront {
namespace {

constexpr int width = 720;
constexpr int height = 400;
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
  return problem.fixed_on(face) == std::array<bool, 3>{} ? plain : held;
}

// A face on the plane of symmetry is not drawn; across its border lies the image of its neighbour.
Surface surface_of(const Study& study) {
  const Mesh& mesh = study.base;
  const double tolerance = 1e-7 * bounding_box(mesh).diagonal().norm();
  const auto is_on_mirror = [&](const Vector& point) { return study.symmetric && std::abs(point.x()) < tolerance; };
  Surface surface;
  std::unordered_map<EdgeKey, Vector> first_normals;
  for (const CellFace face : boundary_faces(mesh)) {
    const Cell& cell = mesh.cells[face.cell];
    const std::array<Vector, 3> corners = face_corners(mesh, face);
    if (std::all_of(corners.begin(), corners.end(), is_on_mirror)) continue;
    const Role role = role_of(study.problem, cell.boundary[face.face]);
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
  if (!study.symmetric) return surface;
  const Surface half = surface;
  for (const auto& [corners, role] : half.facets)
    surface.facets.push_back({{mirrored(corners[0]), mirrored(corners[1]), mirrored(corners[2])}, role});
  for (const auto& [from, to] : half.edges) surface.edges.push_back({mirrored(from), mirrored(to)});
  return surface;
}

// A parallel projection that fits the surface into the picture.
class Camera {
 public:
  Camera(const Surface& surface, const Vector& toward_eye, const Vector& up) {
    const Vector right = up.cross(toward_eye).normalized();
    axes_ << right.transpose(), right.cross(toward_eye).transpose(), toward_eye.transpose();
    Box box;
    for (const Facet& facet : surface.facets) {
      for (const Vector& corner : facet.corners) box.extend(axes_ * corner);
    }
    scale_ = std::min((width - 160) / box.sizes().x(), (height - 30) / box.sizes().y());
    shift_ = Vector(width / 2.0, height / 2.0, 0) - scale_ * box.center();
  }

  Vector operator()(const Vector& position) const { return scale_ * axes_ * position + shift_; }
  Vector direction(const Vector& vector) const { return axes_ * vector; }

 private:
  Tensor axes_;  // rows: right, down, toward the eye
  double scale_ = 1;
  Vector shift_;
};

DepthBuffer render(const Surface& surface, const Camera& camera) {
  const Vector light = Vector(-0.35, -0.7, 0.62).normalized();
  DepthBuffer buffer(width, height);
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

// The first of four oblique views that shows the focus, or else the first.
Camera choose_camera(const Surface& surface, const CrackPlane& focus) {
  const Vector up = nearest_axis(-focus.depth_direction);
  const Vector ahead = nearest_axis(focus.normal - focus.normal.dot(up) * up);
  const auto view = [&](double sideways, double forward) {
    return Camera(surface, (0.7 * sideways * up.cross(ahead) + 0.55 * forward * ahead + 0.5 * up).normalized(), up);
  };
  for (const double forward : {1, -1}) {
    for (const double sideways : {-1, 1}) {
      Camera camera = view(sideways, forward);
      if (render(surface, camera).is_visible(camera(focus.center))) return camera;
    }
  }
  return view(-1, 1);
}

std::string colour_text(const Vector& colour) {
  return fmt::format("rgb({:.0f},{:.0f},{:.0f})", colour.x(), colour.y(), colour.z());
}

std::string draw_axes(const Camera& camera) {
  const Vector origin(48, height - 48, 0);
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

std::string draw_legend(const Surface& surface, bool has_crack) {
  std::string text;
  int y = 4;
  const auto entry = [&](const std::string& colour, const char* name) {
    y += 18;
    text += fmt::format(R"(<rect x="{}" y="{}" width="14" height="11" fill="{}"/><text x="{}" y="{}">{}</text>)",
                        width - 76, y - 10, colour, width - 57, y, name);
  };
  if (has_crack) entry("#d55e00", "crack");
  for (const Role role : {held, loaded}) {
    if (std::any_of(surface.facets.begin(), surface.facets.end(),
                    [&](const Facet& facet) { return facet.role == role; }))
      entry(colour_text(0.9 * role_colours[role]), role == held ? "held" : "loaded");
  }
  return text + "\n";
}

}  // namespace

std::string body_picture(const Study& study, const CrackPlane& focus, const std::vector<SpaceLine>& cracked_areas) {
  const Surface surface = surface_of(study);
  const Camera camera = choose_camera(surface, focus);
  const DepthBuffer buffer = render(surface, camera);
  std::string text;
  // Strokes overlap their neighbours, so that no seams show when the picture is scaled.
  for (const auto& [colour, path] : buffer.strokes()) {
    text += fmt::format("<path d=\"{}\" stroke=\"{}\" stroke-width=\"1.9\" stroke-linecap=\"round\"/>\n", path,
                        colour_text((0.6 + 0.45 * (colour % shades) / shades) * role_colours[colour / shades]));
  }
  std::string edges;
  for (const auto& [from, to] : surface.edges) edges += buffer.visible_parts(camera(from), camera(to));
  text += fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"#333\" stroke-width=\"1.2\" stroke-linecap=\"round\"/>\n",
                      edges);

  Box extent(camera(focus.center));
  for (const SpaceLine& area : cracked_areas) {
    std::string points;
    for (const Vector& position : area) {
      points += fmt::format("{:.1f},{:.1f} ", camera(position).x(), camera(position).y());
      extent.extend(camera(position));
    }
    text += fmt::format(
        "<polygon class=\"crack\" points=\"{}\" fill=\"#d55e00\" fill-opacity=\"0.85\" fill-rule=\"evenodd\"/>\n",
        points);
  }
  if (extent.sizes().head<2>().norm() < 40) {
    text += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="24" fill="none" stroke="#d55e00" stroke-width="1.5"/>)",
                        extent.center().x(), extent.center().y());
  }
  if (cracked_areas.empty())
    text += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" fill="#d55e00"/>)", extent.center().x(),
                        extent.center().y());
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" width=\"{0}\" font-family=\"sans-serif\" "
      "font-size=\"13\">\n{2}{3}{4}</svg>\n",
      width, height, text, draw_axes(camera), draw_legend(surface, !cracked_areas.empty()));
}

}  // namespace crackfront
