// Cracks as they are given, made into a surface that can grow.
#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <stdexcept>

#include "growth/surface/grown_surface.h"
#include "meshing/containers.h"
#include "meshing/outline/triangulation.h"
#include "meshing/sheet/rim_fronts.h"
#include "meshing/sheet/sheet_survey.h"

namespace crackfront {
namespace {

// A border without points that add nothing, and for each edge whether it is part of a front.
std::pair<Polyline, std::vector<bool>> thinned_border(const SplineCrack& crack, Polyline border, double size) {
  const auto is_same = [&](const PlanePoint& left, const PlanePoint& right) {
    return (left - right).norm() < 1e-4 * size;
  };
  border.erase(std::unique(border.begin(), border.end(), is_same), border.end());
  if (is_same(border.front(), border.back())) border.pop_back();
  const int points = count(border);
  const auto edge = [&](int i) -> PlanePoint { return border[(i + 1) % points] - border[i]; };
  const std::vector<bool> is_front = transformed(consecutive(0, points), [&](int i) {
    const PlanePoint middle = border[i] + edge(i) / 2;
    const FrontLocation near = crack.nearest_in_plane(middle);
    const PlaneCurve& curve = crack.fronts()[near.curve];
    const CurvePoint foot =
        curve.at(curve.closed() ? near.parameter : std::clamp(near.parameter, curve.first(), curve.last()));
    return (foot.position - middle).norm() < 0.05 * edge(i).norm() && foot.tangent().dot(edge(i).normalized()) > 0.9;
  });
  std::pair<Polyline, std::vector<bool>> kept;
  for (int i = 0, last = 0; i < points; ++i) {
    const bool is_end = i == 0 || is_front[i] != is_front[i - 1];
    const bool ends_soon = is_front[(i + 1) % points] != is_front[i] || i + 1 == points;
    const bool is_due =
        edge(i).normalized().dot(edge(last).normalized()) < 0.996 || (border[i] - border[last]).norm() > size / 10;
    if (!is_end && (!is_due || (is_front[i] && ends_soon && 2 * edge(i).norm() < (border[i] - border[last]).norm())))
      continue;
    kept.first.push_back(border[i]);
    kept.second.push_back(is_front[i]);
    last = i;
  }
  return kept;
}

// Of the one border whose vertices start at `first`.
void add_border_fronts(const std::vector<bool>& is_front, int first,
                       std::vector<std::pair<std::vector<int>, bool>>& fronts) {
  const int points = count(is_front);
  const auto mouth = static_cast<int>(std::find(is_front.begin(), is_front.end(), false) - is_front.begin());
  if (mouth == points) fronts.emplace_back(consecutive(first, points), true);
  for (int i = mouth + 1; i < mouth + points && mouth < points; ++i) {
    if (!is_front[i % points]) continue;
    if (!is_front[(i - 1) % points]) fronts.emplace_back(std::vector{first + i % points}, false);
    fronts.back().first.push_back(first + (i + 1) % points);
  }
}

// Splits the triangles along a front until its points are close enough to follow a twist.
void divide_long_edges(GrownSurface& surface, int front, double longest) {
  std::vector<RimPoint>& rim = surface.fronts[front].rim;
  Facets& facets = surface.facets;
  for (int i = 0; i < count(rim) - (surface.fronts[front].closed ? 0 : 1);) {
    const RimPoint& next = rim[(i + 1) % count(rim)];
    if ((next.position - rim[i].position).norm() < longest) {
      ++i;
      continue;
    }
    int edge = 0;
    while (facets.vertex(edge) != rim[i].vertex || facets.vertex(Facets::next(edge)) != next.vertex) ++edge;
    RimPoint middle = blend(rim[i], next, 0.5);
    middle.position = surface.crack->front_point(surface.crack->nearest(middle.position)).position;
    surface.add_vertex(middle);
    const int second = Facets::next(edge);
    facets.triangles.push_back({middle.vertex, next.vertex, facets.vertex(Facets::next(second))});
    surface.normals.insert(surface.normals.end(),
                           {middle.normal, surface.normals[second], surface.normals[Facets::next(second)]});
    facets.triangles[second / 3][second % 3] = middle.vertex;
    surface.normals[second] = middle.normal;
    rim.insert(rim.begin() + i + 1, middle);
  }
}

// Each front's chart starts at its point nearest the plane's centre, and follows the surface from there.
void draw_chart(GrownSurface& surface) {
  for (GrownFront& front : surface.fronts) {
    std::vector<RimPoint>& rim = front.rim;
    const auto along = [&](const RimPoint& point) { return std::abs(surface.plane.project(point.position).x()); };
    const auto start = static_cast<int>(
        std::min_element(rim.begin(), rim.end(),
                         [&](const RimPoint& left, const RimPoint& right) { return along(left) < along(right); }) -
        rim.begin());
    rim[start].chart = surface.plane.project(rim[start].position);
    for (const int step : {-1, 1}) {
      for (int i = start + step; i >= 0 && i < count(rim); i += step)
        rim[i].chart = surface.moved(rim[i - step], rim[i].position, rim[i].normal).chart;
    }
  }
}

// Which connected crack each front belongs to, and the area, the mouths and the extent of each within the body.
void measure_flaws(const SheetBody& body, GrownSurface& surface) {
  boost::disjoint_sets_with_storage<> joined(surface.facets.points.size());
  for (int edge = 0; edge < surface.facets.corners(); ++edge)
    joined.union_set(surface.facets.vertex(edge), surface.facets.vertex(Facets::next(edge)));
  std::map<std::size_t, int> flaw_of;
  std::vector<RimPoint> known;
  for (GrownFront& front : surface.fronts) {
    front.flaw = flaw_of.try_emplace(joined.find_set(front.rim.front().vertex), count(flaw_of)).first->second;
    known.insert(known.end(), front.rim.begin(), front.rim.end());
  }
  surface.flaws.assign(flaw_of.size(), {});
  const auto add = [&](int flaw, const Vector& position, const Vector& normal, double skin) {
    const RimPoint& near =
        *std::min_element(known.begin(), known.end(), [&](const RimPoint& left, const RimPoint& right) {
          return (left.position - position).squaredNorm() < (right.position - position).squaredNorm();
        });
    surface.flaws[flaw].box.extend(surface.moved(near, position, normal).chart);
    const SurfacePoint wall = body.nearest(position);
    const Vector within = wall.normal - wall.normal.dot(normal) * normal;
    const Vector mouth = position + (wall.position - position).dot(wall.normal) / within.squaredNorm() * within;
    if ((mouth - position).norm() < skin && within.norm() > 0.5 && surface.crack->front_distance(mouth) < 0.01 * skin)
      surface.add_mouth(flaw, surface.moved(near, mouth, normal), wall.normal);
  };
  const Sheet& sheet = surface.crack->sheet();
  double spacing = 0;
  for (const SheetSample& sample : samples_in_body(sheet, body.base(), CellLocator(body.base()))) {
    const auto flaw = flaw_of.find(joined.find_set(sheet.facets().vertex(3 * sample.triangle)));
    if (flaw == flaw_of.end()) continue;
    surface.flaws[flaw->second].area += sample.area;
    spacing = std::max(spacing, sample.size);
    if (body.depth(sample.position) < sample.size) add(flaw->second, sample.position, sample.normal, sample.size);
  }
  for (int index = 0; index < count(surface.fronts); ++index) {
    const SpaceCurve& curve = surface.crack->fronts()[index];
    for (int i = 0; i <= 720; ++i) {
      const CurveFrame frame = curve.at(curve.length() * i / 720);
      if (body.contains(frame.position))
        add(surface.fronts[index].flaw, frame.position, frame.normal, curve.closed() ? 0 : spacing / 4);
    }
  }
}

void add_first_front(GrownSurface& surface, const std::vector<int>& vertices, bool closed) {
  GrownFront& front = surface.fronts.emplace_back(GrownFront{{}, closed});
  for (const int vertex : vertices) {
    const Vector& position = surface.facets.points[vertex];
    front.rim.push_back({position, surface.crack ? surface.crack->front_point(surface.crack->nearest(position)).normal
                                                 : surface.plane.normal});
    front.rim.back().vertex = vertex;
  }
}

GrownSurface ready_to_grow(const SheetBody& body, GrownSurface surface) {
  draw_chart(surface);
  measure_flaws(body, surface);
  for (int front = 0; front < count(surface.fronts); ++front) {
    const double size = surface.flaws[surface.fronts[front].flaw].box.sizes().minCoeff();
    divide_long_edges(surface, front, std::max(size / 5, surface.crack->fronts()[front].length() / 200));
  }
  return surface;
}

}  // namespace

GrownSurface surface_to_grow(const SheetBody& body, const SplineCrack& crack) {
  GrownSurface surface{crack.plane(), {}, {}, {}, {}};
  std::vector<std::pair<std::vector<int>, bool>> fronts;
  for (const CrackedPatch& patch : crack.patches()) {
    const int first = count(surface.facets.points);
    std::vector<Polyline> borders;
    for (const Polyline& border : patch.borders) {
      const auto [points, is_front] = thinned_border(crack, border, patch.box.sizes().minCoeff());
      add_border_fronts(is_front, count(surface.facets.points), fronts);
      for (const PlanePoint& point : borders.emplace_back(points))
        surface.facets.points.push_back(crack.plane().position(point));
    }
    for (const auto& [a, b, c] : triangulate(borders))
      surface.facets.triangles.push_back({first + a, first + b, first + c});
  }
  surface.normals.assign(surface.facets.corners(), crack.plane().normal);
  if (fronts.size() != crack.fronts().size()) throw std::runtime_error("its fronts cannot be told from its mouths");
  for (const auto& [vertices, closed] : fronts) add_first_front(surface, vertices, closed);
  surface.flaws.resize(1);
  surface.build_crack(body);
  return ready_to_grow(body, std::move(surface));
}

GrownSurface surface_to_grow(const SheetBody& body, const std::shared_ptr<const SurfaceCrack>& crack) {
  GrownSurface surface{crack->plane(), crack->sheet().facets(), crack->sheet().normals(), {}, {}, crack};
  for (const RimFront& front : rim_fronts(crack->sheet(), body))
    add_first_front(surface, front.vertices, front.curve.closed());
  if (surface.fronts.size() != crack->fronts().size())
    throw std::runtime_error("it breaks out of the body in several places");
  return ready_to_grow(body, std::move(surface));
}

}  // namespace crackfront
