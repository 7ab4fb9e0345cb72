// The outline of cracked areas that have grown into each other.
#include "growth/outline/front_joining.h"

#include <algorithm>
#include <stdexcept>

namespace crackfront {

namespace {

struct Crossing {
  double along = 0;  // the number of the edge, plus the share of it
  int number = 0;
  bool enters_crack = false;
};

// By line, in order along it.
std::vector<std::vector<Crossing>> find_crossings(const std::vector<FrontPiece>& lines) {
  std::vector<std::vector<Crossing>> crossings(lines.size());
  int number = 0;
  for (int first = 0; first < count(lines); ++first) {
    for (int second = first; second < count(lines); ++second) {
      const Polyline& own = lines[first].points;
      const Polyline& other = lines[second].points;
      for (const auto& [i, j, share, position] : edge_crossings(own, other)) {
        if (share == 1) continue;  // a corner belongs to the edge that starts there
        const PlanePoint other_edge = other[j + 1] - other[j];
        const bool enters = cross(other_edge, own[i + 1] - own[i]) > 0;
        crossings[first].push_back({i + share, number, enters});
        crossings[second].push_back({j + (position - other[j]).norm() / other_edge.norm(), number++, !enters});
      }
    }
  }
  for (std::vector<Crossing>& of_line : crossings)
    std::sort(of_line.begin(), of_line.end(),
              [](const Crossing& left, const Crossing& right) { return left.along < right.along; });
  return crossings;
}

// A part of a line between two crossings, or -1 for an end of the line.
struct Arc {
  FrontPiece piece;
  int from = -1;
  int to = -1;
};

std::vector<Arc> outer_arcs(const std::vector<FrontPiece>& lines) {
  std::vector<Arc> arcs;
  std::vector<std::vector<Crossing>> crossings = find_crossings(lines);
  for (int line = 0; line < count(lines); ++line) {
    std::vector<Crossing>& stops = crossings[line];
    const double edges = count(lines[line].points) - 1;
    if (is_closed(lines[line].points) && !stops.empty()) {
      stops.push_back({stops.front().along + edges, stops.front().number, stops.front().enters_crack});
    } else {
      stops.insert(stops.begin(), {0, -1, false});
      stops.push_back({edges, -1, true});
    }
    for (int i = 1; i < count(stops); ++i) {
      if (stops[i - 1].enters_crack || !stops[i].enters_crack) continue;
      arcs.push_back(
          {{cut_out(lines[line].points, {stops[i - 1].along, stops[i].along}), {}, lines[line].thin_ligament},
           stops[i - 1].number,
           stops[i].number});
    }
  }
  return arcs;
}

}  // namespace

std::vector<FrontPiece> without_overlaps(const std::vector<FrontPiece>& lines) {
  std::vector<Arc> arcs = outer_arcs(lines);
  std::stable_partition(arcs.begin(), arcs.end(), [](const Arc& arc) { return arc.from >= 0; });
  std::vector<FrontPiece> joined;
  while (!arcs.empty()) {
    Arc line = std::move(arcs.back());
    arcs.pop_back();
    while (line.to >= 0 && line.to != line.from) {
      const auto next = std::find_if(arcs.begin(), arcs.end(), [&](const Arc& arc) { return arc.from == line.to; });
      if (next == arcs.end()) throw std::runtime_error("fronts overlap in a way that cannot be undone");
      line.piece.points.insert(line.piece.points.end(), next->piece.points.begin() + 1, next->piece.points.end());
      line.piece.thin_ligament = std::min(line.piece.thin_ligament, next->piece.thin_ligament);
      line.to = next->to;
      arcs.erase(next);
    }
    if (line.from >= 0 && line.to < 0) throw std::runtime_error("fronts overlap in a way that cannot be undone");
    if (line.to >= 0) line.piece.points.back() = line.piece.points.front();
    joined.push_back(std::move(line.piece));
  }
  std::reverse(joined.begin(), joined.end());
  return joined;
}

}  // namespace crackfront
