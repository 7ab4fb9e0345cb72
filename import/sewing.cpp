#include "import/sewing.h"

#include <fmt/format.h>
#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <ShapeFix_Shell.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include <algorithm>
#include <cmath>
#include <utility>

#include "meshing/containers.h"
#include "meshing/mesh.h"

namespace crackfront {
namespace {

Vector vector_of(const gp_Pnt& point) { return {point.X(), point.Y(), point.Z()}; }

double shape_area(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(shape, properties);
  return std::abs(properties.Mass());
}

int count_faces(const TopoDS_Shape& shape) {
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(shape, TopAbs_FACE, faces);
  return faces.Extent();
}

std::string gap_of(const TopoDS_Shape& faces, double unit) {
  TopTools_IndexedMapOfShape edges;
  std::vector<int> uses(1);
  for (TopExp_Explorer edge(faces, TopAbs_EDGE); edge.More(); edge.Next()) {
    const int index = edges.Add(edge.Current());
    uses.resize(edges.Extent() + 1);
    ++uses[index];
  }
  int free = 0;
  double longest = -1;
  Vector place = Vector::Zero();
  Box extent;
  for (int index = 1; index <= edges.Extent(); ++index) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges(index));
    if (uses[index] % 2 == 0 || BRep_Tool::Degenerated(edge)) continue;
    ++free;
    const Box box = box_of(edge, unit);
    extent.extend(box);
    if (box.diagonal().norm() <= longest) continue;
    longest = box.diagonal().norm();
    const BRepAdaptor_Curve curve(edge);
    place = unit * vector_of(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2));
  }
  if (free == 0) return "";
  return fmt::format("{} free edge{} within {}, the longest through {}", free, free == 1 ? "" : "s",
                     extent_text(extent), place_text(place));
}

TopoDS_Shape solid_within(const TopoDS_Shape& shell) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  BRep_Builder().Add(solid, shell);
  return solid;
}

struct Shells {
  std::vector<TopoDS_Shape> closed;  // facing outward
  std::vector<TopoDS_Shape> open;

  // A face that is sewn to its own copy has no free edge, and encloses nothing.
  bool add_if_closed(const TopoDS_Shape& shell, double tolerance) {
    if (!is_closed(shell)) return false;
    ShapeFix_Shell turning(TopoDS::Shell(shell));
    turning.FixFaceOrientation(TopoDS::Shell(shell));
    if (turning.NbShells() > 1 || !is_closed(turning.Shell())) return false;
    const double volume = volume_of(solid_within(turning.Shell()));
    if (std::abs(volume) < tolerance * shape_area(shell)) return false;
    closed.push_back(volume > 0 ? TopoDS_Shape(turning.Shell()) : turning.Shell().Reversed());
    return true;
  }
};

using Faces = std::vector<TopoDS_Shape>;  // single ones, and open shells

void sew_together(const Faces& faces, double tolerance, Shells& shells) {
  if (faces.empty()) return;
  BRepBuilderAPI_Sewing sewing(tolerance);
  for (const TopoDS_Shape& face : faces) sewing.Add(face);
  sewing.Perform();
  for (TopExp_Explorer shell(sewing.SewedShape(), TopAbs_SHELL); shell.More(); shell.Next()) {
    if (!shells.add_if_closed(shell.Current(), tolerance)) shells.open.push_back(shell.Current());
  }
  // A sphere or a torus is closed by itself.
  for (TopExp_Explorer face(sewing.SewedShape(), TopAbs_FACE, TopAbs_SHELL); face.More(); face.Next()) {
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    BRep_Builder().Add(shell, face.Current());
    if (!shells.add_if_closed(shell, tolerance)) shells.open.push_back(shell);
  }
}

// Each group of the file is first sewn alone, since where two solids touch, an edge has four faces to choose from.
Shells sew(const std::vector<Faces>& groups, double tolerance, Shells shells) {
  for (const Faces& group : groups) sew_together(group, tolerance, shells);
  if (groups.size() > 1) sew_together(std::exchange(shells.open, {}), tolerance, shells);
  return shells;
}

// Shells that are closed already need no sewing.
void gather(const TopoDS_Shape& shape, double tolerance, Shells& closed, std::vector<Faces>& groups) {
  Faces own;
  const auto add = [&](const TopoDS_Shape& member) {
    if (member.ShapeType() == TopAbs_COMPOUND) return gather(member, tolerance, closed, groups);
    if (member.ShapeType() != TopAbs_SHELL || !closed.add_if_closed(member, tolerance)) own.push_back(member);
  };
  if (shape.ShapeType() >= TopAbs_SHELL) {
    add(shape);
  } else {
    for (TopoDS_Iterator member(shape); member.More(); member.Next()) add(member.Value());
  }
  if (!own.empty()) groups.push_back(own);
}

// Whether one closed shell lies within another, and clear of it.
bool encloses(const TopoDS_Shape& outer, const TopoDS_Shape& inner, double tolerance) {
  const TopExp_Explorer vertex(inner, TopAbs_VERTEX);
  if (!vertex.More()) return false;
  const gp_Pnt point = BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current()));
  if (BRepClass3d_SolidClassifier(solid_within(outer), point, tolerance).State() != TopAbs_IN) return false;
  const BRepExtrema_DistShapeShape distance(outer, inner, Extrema_ExtFlag_MIN);
  return !distance.IsDone() || distance.Value() > tolerance;
}

// A shell that an odd number of others enclose is a cavity of the innermost of them.
std::vector<TopoDS_Shape> nest(const std::vector<TopoDS_Shape>& shells, const std::vector<Box>& boxes,
                               double tolerance) {
  std::vector<std::vector<int>> around(shells.size());
  std::vector<TopoDS_Shape> solids(shells.size());
  for (int inner = 0; inner < count(shells); ++inner) {
    for (int outer = 0; outer < count(shells); ++outer) {
      if (outer != inner && boxes[outer].contains(boxes[inner]) && encloses(shells[outer], shells[inner], tolerance))
        around[inner].push_back(outer);
    }
    if (around[inner].size() % 2 == 0) solids[inner] = solid_within(shells[inner]);
  }
  for (int inner = 0; inner < count(shells); ++inner) {
    const auto holder = std::find_if(around[inner].begin(), around[inner].end(),
                                     [&](int outer) { return around[outer].size() + 1 == around[inner].size(); });
    if (around[inner].size() % 2 == 0) continue;
    if (holder == around[inner].end()) {  // the shells around it cross each other
      solids[inner] = solid_within(shells[inner]);
    } else {
      BRep_Builder().Add(solids[*holder], shells[inner].Reversed());
    }
  }
  return filtered(solids, [](const TopoDS_Shape& solid) { return !solid.IsNull(); });
}

}  // namespace

std::optional<double> widest_seam(const TopoDS_Shape& part, double unit) {
  Bnd_Box box;
  BRepBndLib::Add(part, box);
  if (box.IsVoid()) return std::nullopt;
  return std::min(0.1, 1e-3 * (std::sqrt(box.SquareExtent()) * unit));
}

Box box_of(const TopoDS_Shape& shape, double unit) {
  Bnd_Box box;
  BRepBndLib::AddOptimal(shape, box, false, false);
  if (box.IsVoid()) return Box(Vector::Zero());
  return {unit * vector_of(box.CornerMin()), unit * vector_of(box.CornerMax())};
}

bool is_closed(const TopoDS_Shape& shape) {
  bool has_shell = false;
  for (TopExp_Explorer shell(shape, TopAbs_SHELL); shell.More(); shell.Next()) {
    if (shell.Current().Orientation() == TopAbs_INTERNAL) continue;
    bool bounds = false;
    for (TopExp_Explorer face(shell.Current(), TopAbs_FACE); face.More(); face.Next())
      bounds = bounds || face.Current().Orientation() != TopAbs_INTERNAL;
    if (bounds && !BRep_Tool::IsClosed(shell.Current())) return false;
    has_shell = has_shell || bounds;
  }
  return has_shell;
}

double volume_of(const TopoDS_Shape& solid) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(solid, properties);
  return properties.Mass();
}

Sheet sheet_of(const TopoDS_Shape& faces, double unit) {
  const int size = count_faces(faces);
  return {size == 1 ? "a sheet" : fmt::format("a sheet with {} faces,", size), box_of(faces, unit),
          shape_area(faces) * unit * unit, gap_of(faces, unit)};
}

std::vector<TopoDS_Shape> sew_into_solids(const TopoDS_Shape& loose, double unit, SewingOutcome& outcome) {
  const std::optional<double> widest = widest_seam(loose, unit);
  if (!widest) return {};
  const double widest_power = std::pow(10, std::floor(std::log10(*widest) + 1e-9));
  outcome.tolerance = 1e-3 * widest_power;

  Shells given;
  std::vector<Faces> groups;
  gather(loose, outcome.tolerance / unit, given, groups);
  Shells best = sew(groups, outcome.tolerance / unit, given);
  Shells last = best;
  for (const double tolerance : {1e-2 * widest_power, 1e-1 * widest_power, widest_power}) {
    if (best.open.empty()) break;
    last = sew(groups, tolerance / unit, given);
    if (last.closed.size() <= best.closed.size()) continue;
    best = last;
    outcome.tolerance = tolerance;
  }
  if (best.closed.empty()) {  // the widest tolerance leaves only the true gaps
    best = last;
    outcome.tolerance = widest_power;
  }

  std::vector<Box> boxes;
  for (const TopoDS_Shape& shell : best.closed) {
    boxes.push_back(box_of(shell, unit));
    outcome.faces += count_faces(shell);
  }
  for (const TopoDS_Shape& shell : best.open) {
    outcome.sheets.push_back(sheet_of(shell, unit));
    for (const Box& box : boxes) outcome.is_sheet_around_solid |= outcome.sheets.back().extent.contains(box);
  }
  std::vector<TopoDS_Shape> solids = nest(best.closed, boxes, outcome.tolerance / unit);
  outcome.cavities = count(best.closed) - count(solids);
  return solids;
}

}  // namespace crackfront
