// The loose ends of moved fronts, led to the surface or to each other.
#pragma once

#include "meshing/outline/body_section.h"

#include <array>

namespace crackfront {

struct PieceEnd {
  PlanePoint tangent = PlanePoint::Zero();  // the way the front runs
  PlanePoint origin = PlanePoint::Zero();   // where it was before the step
  double advance = 0;
  PlanePoint wall = PlanePoint::Zero();  // the outward normal of the surface it tore to; zero for a front
  bool is_torn = false;
  std::pair<int, int> tear{};  // the numbers of the front, and of the last marker in the tear
};

struct FrontPiece {
  Polyline points;
  std::array<PieceEnd, 2> ends;
  double thin_ligament = 0;
};

// Lines that are closed or end outside the body. Throws std::runtime_error for an end that finds nothing to join.
std::vector<FrontPiece> join_pieces(const BodySection& section, std::vector<FrontPiece> pieces);

// Where lines cross, themselves or each other, only the parts outside every cracked area are kept, and joined.
std::vector<FrontPiece> without_overlaps(const std::vector<FrontPiece>& lines);

}  // namespace crackfront
