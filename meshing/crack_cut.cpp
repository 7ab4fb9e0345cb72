#include "meshing/crack_cut.h"

#include <set>
#include <utility>

#include "meshing/containers.h"
#include "meshing/crack_section.h"
#include "meshing/sheet/bent_cells.h"

namespace crackfront {
namespace {

bool is_cut_through(const CrackSection& section, const Crack& crack, int cell) {
  for (int face = 0; face < 4; ++face) {
    const auto line = section.trace_on({cell, face});
    if (!line) continue;
    const auto& [from, to] = *line;
    for (const Vector& point : {from, to, Vector((from + to) / 2)}) {
      if (crack.front_distance(point) >= 0) return false;
    }
  }
  return true;
}

std::vector<Cut> classify_cells(const Mesh& mesh, const CrackSection& section, const PlacedCrack& crack) {
  const CellLocator locator(mesh, section.crossed_cells());
  std::set<int> cracked_pieces;
  for (const FrontSegment& segment : crack.segments) {
    for (std::size_t i = 1; i + 1 < segment.samples.size(); i += 4) {
      // The search holds crossed cells only, which lie just below the surface where it runs through vertices.
      const FrontPoint point = crack.shape->front_point({segment.curve, segment.samples[i].parameter});
      for (const double offset : {0.0, -1e-4 * segment.samples[i].detail_size}) {
        const auto found = locator.find(point.position + offset * point.normal);
        if (found) cracked_pieces.insert(section.piece_of(found->cell));
      }
    }
  }
  std::vector<Cut> cuts(mesh.cells.size(), Cut::none);
  for (const int cell : section.crossed_cells()) {
    if (!section.has_cracked_face(cell)) {
      cuts[cell] = Cut::ligament;
    } else if (cracked_pieces.count(section.piece_of(cell)) == 0) {
      cuts[cell] = Cut::foreign;
    } else {
      cuts[cell] = is_cut_through(section, *crack.shape, cell) ? Cut::through : Cut::partial;
    }
  }
  return cuts;
}

// The branch functions jump wherever phi = 0 and psi < 0, so their support must keep clear of foreign cells.
std::vector<bool> tip_zone(const Mesh& mesh, const std::vector<Cut>& cuts, int crack, const SizeField& sizes) {
  auto zone = transformed(mesh.vertices, [&](const Vector& vertex) { return sizes.in_tip_zone(crack, vertex); });
  for (const Cut cut : {Cut::partial, Cut::foreign}) {
    for (std::size_t cell = 0; cell < cuts.size(); ++cell) {
      if (cuts[cell] != cut) continue;
      for (const int vertex : mesh.cells[cell].vertices) zone[vertex] = cut == Cut::partial;
    }
  }
  return zone;
}

}  // namespace

CutMesh cut_mesh(Mesh mesh, const PlacedCracks& cracks, const SizeField& sizes) {
  bend_cells(mesh, cracks, sizes);
  const auto neighbours = face_neighbours(mesh);
  std::vector<CrackCut> cuts;
  for (int crack = 0; crack < count(cracks); ++crack) {
    const CrackSection section(mesh, neighbours, *cracks[crack].shape);
    std::vector<Cut> cells = classify_cells(mesh, section, cracks[crack]);
    cuts.push_back({section.phi(), tip_zone(mesh, cells, crack, sizes), std::move(cells)});
  }
  return {std::move(mesh), std::move(cuts)};
}

}  // namespace crackfront
