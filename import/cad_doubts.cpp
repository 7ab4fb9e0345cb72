#include "import/cad_transfer.h"

#include <fmt/format.h>
#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include <algorithm>
#include <set>

#include "import/sewing.h"
#include "meshing/elements/element_mesh.h"
#include "meshing/mesh.h"

namespace crackfront {
namespace {

constexpr int samples_along_edge = 9;

struct Gap {
  double width = 0;
  Vector place = Vector::Zero();
};

// Healing widens an edge's tolerance to cover the gap, but for other reasons too, so the gap itself is measured.
Gap widest_gap(const TopoDS_Face& face, double allowed) {
  Gap widest;
  for (TopExp_Explorer member(face, TopAbs_EDGE); member.More(); member.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(member.Current());
    if (BRep_Tool::Tolerance(edge) < allowed / 2 || BRep_Tool::Degenerated(edge)) continue;
    ShapeAnalysis_Surface surface(BRep_Tool::Surface(face));
    const BRepAdaptor_Curve curve(edge);
    for (int sample = 0; sample < samples_along_edge; ++sample) {
      const double share = (sample + 0.5) / samples_along_edge;
      const gp_Pnt point = curve.Value((1 - share) * curve.FirstParameter() + share * curve.LastParameter());
      const double width = surface.Value(surface.ValueOfUV(point, allowed / 100)).Distance(point);
      if (width > widest.width) widest = {width, {point.X(), point.Y(), point.Z()}};
    }
  }
  return widest;
}

}  // namespace

void warn_of_hidden(const CadFile& file, const TopoDS_Shape& whole, const std::vector<TopoDS_Shape>& hidden,
                    std::vector<std::string>& warnings) {
  std::set<const TopoDS_TShape*> faces;
  for (const TopoDS_Shape& shape : hidden) {
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
      faces.insert(face.Current().TShape().get());
  }
  if (faces.empty()) return;
  const auto hidden_extent = [&](const TopoDS_Shape& shape, TopAbs_ShapeEnum avoided) {
    Box extent;
    for (TopExp_Explorer face(shape, TopAbs_FACE, avoided); face.More(); face.Next()) {
      if (faces.count(face.Current().TShape().get()) > 0) extent.extend(box_of(face.Current(), file.unit));
    }
    return extent;
  };
  std::vector<std::string> places;
  for (TopExp_Explorer solid(whole, TopAbs_SOLID); solid.More(); solid.Next()) {
    if (const Box extent = hidden_extent(solid.Current(), TopAbs_SHAPE); !extent.isEmpty())
      places.push_back("a solid at " + extent_text(extent));
  }
  if (const Box extent = hidden_extent(whole, TopAbs_SOLID); !extent.isEmpty())
    places.push_back("faces within " + extent_text(extent));
  warnings.push_back(
      fmt::format("what {} marks as hidden is read like the rest{}{}. If it is no part of the structure, name the "
                  "other solids in model.solid",
                  file.path.filename().string(), places.empty() ? "" : ": ", short_list(places, 6, "; ")));
}

void warn_of_stray_faces(const CadFile& file, const TopoDS_Shape& whole, std::vector<std::string>& warnings) {
  const std::optional<double> seam = widest_seam(whole, file.unit);
  if (!seam) return;
  const double allowed = *seam / file.unit;
  std::vector<Gap> gaps;
  for (TopExp_Explorer face(whole, TopAbs_FACE); face.More(); face.Next()) {
    if (const Gap gap = widest_gap(TopoDS::Face(face.Current()), allowed); gap.width > allowed) gaps.push_back(gap);
  }
  if (gaps.empty()) return;
  std::stable_sort(gaps.begin(), gaps.end(),
                   [](const Gap& left, const Gap& right) { return left.width > right.width; });
  std::vector<std::string> places;
  places.reserve(gaps.size());
  for (const Gap& gap : gaps)
    places.push_back(fmt::format("by {:.2g} mm at {}", file.unit * gap.width, place_text(file.unit * gap.place)));
  warnings.push_back(
      fmt::format("faces of {} miss their own edges, so the body's shape is in doubt there: {}. Heal it in the CAD "
                  "program, and export it again",
                  file.path.filename().string(), short_list(places, 6, "; ")));
}

}  // namespace crackfront
