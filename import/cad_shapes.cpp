#include "import/cad_steps.h"

#include <fmt/format.h>
#include <gmsh.h>
#include <BRep_Builder.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>

#include "import/cad_transfer.h"
#include "import/sewing.h"
#include "meshing/elements/element_mesh.h"
#include "meshing/model_error.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

// The faces and shells that are not yet taken, in their groups. Null if there are none.
TopoDS_Shape faces_beside(const TopoDS_Shape& shape, TopTools_IndexedMapOfShape& taken) {
  const int before = taken.Extent();
  if (shape.ShapeType() != TopAbs_COMPOUND) {
    TopExp::MapShapes(shape, TopAbs_FACE, taken);
    return taken.Extent() > before ? shape : TopoDS_Shape();
  }
  TopoDS_Compound group;
  BRep_Builder().MakeCompound(group);
  for (TopoDS_Iterator member(shape); member.More(); member.Next()) {
    if (const TopoDS_Shape faces = faces_beside(member.Value(), taken); !faces.IsNull())
      BRep_Builder().Add(group, faces);
  }
  return taken.Extent() > before ? TopoDS_Shape(group) : TopoDS_Shape();
}

// The faces of no solid. Wires and points are harmless.
TopoDS_Shape loose_faces(const TopoDS_Shape& shape) {
  TopTools_IndexedMapOfShape taken;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next())
    TopExp::MapShapes(solid.Current(), TopAbs_FACE, taken);
  return faces_beside(shape, taken);
}

class Loader {
 public:
  Loader(const CadFile& file, const MeshingNeeds& needs) : file_(file), needs_(needs) {}

  CadContents load() {
    const TopoDS_Shape shape = transfer_shapes(file_, notes_);
    contents_.warnings = notes_.warnings;
    if (shape.IsNull()) return contents_;
    TopTools_IndexedMapOfShape solids;
    TopExp::MapShapes(shape, TopAbs_SOLID, solids);
    for (int index = 1; index <= solids.Extent(); ++index) add_solid(solids(index));
    if (const TopoDS_Shape loose = loose_faces(shape); !loose.IsNull()) add_loose_faces(loose);
    gmsh::model::occ::synchronize();
    std::stable_sort(contents_.sheets.begin(), contents_.sheets.end(),
                     [](const Sheet& left, const Sheet& right) { return left.area > right.area; });
    return contents_;
  }

 private:
  int add_to_model(const TopoDS_Shape& solid, const std::vector<std::string>& labels = {}) {
    gmsh::vectorpair added;
    gmsh::model::occ::importShapesNativePointer(&solid, added);
    contents_.extents[added.at(0).second] = [solid, unit = file_.unit] { return box_of(solid, unit); };
    contents_.labels[added.at(0).second] = labels;
    return added.at(0).second;
  }

  std::vector<TopoDS_Shape> sew(const TopoDS_Shape& faces, SewingOutcome& outcome) {
    needs_.report("sewing the faces");
    std::vector<TopoDS_Shape> solids = sew_into_solids(faces, file_.unit, outcome);
    for (Sheet& sheet : outcome.sheets) {
      if (!sheet.gap.empty())
        sheet.gap = fmt::format("sewing to within {:g} mm leaves {}", outcome.tolerance, sheet.gap);
      contents_.sheets.push_back(sheet);
    }
    return solids;
  }

  void warn_of_sewing(const SewingOutcome& outcome, const std::vector<std::string>& names) {
    if (names.empty()) return;
    contents_.warnings.push_back(fmt::format(
        "{} face{} of {} formed no solid and {} sewn into {}{}, with a tolerance of {:g} mm", outcome.faces,
        outcome.faces == 1 ? "" : "s", file_.path.filename().string(), outcome.faces == 1 ? "was" : "were",
        short_list(names),
        outcome.cavities == 0 ? ""
                              : fmt::format(" with {} cavit{}", outcome.cavities, outcome.cavities == 1 ? "y" : "ies"),
        outcome.tolerance));
  }

  void add_solid(const TopoDS_Shape& solid) {
    const std::vector<std::string>& labels = notes_.labels[solid.TShape().get()];
    if (is_closed(solid)) {
      const bool is_inside_out = volume_of(solid) < 0;
      const int number = add_to_model(is_inside_out ? solid.Reversed() : solid, labels);
      if (is_inside_out)
        contents_.warnings.push_back(fmt::format("solid-{} is inside out; what its faces enclose is used", number));
      return;
    }
    SewingOutcome outcome;
    std::vector<std::string> names;
    for (const TopoDS_Shape& sewn : sew(solid, outcome))
      names.push_back(fmt::format("solid-{}", add_to_model(sewn, labels)));
    warn_of_sewing(outcome, names);
    contents_.lacks_solid |= !outcome.sheets.empty();
  }

  void add_loose_faces(const TopoDS_Shape& loose) {
    const bool has_solids = !contents_.extents.empty();
    SewingOutcome outcome;
    std::vector<std::string> names;
    double closed_area = 0;
    for (const TopoDS_Shape& sewn : sew(loose, outcome)) {
      Sheet skin = sheet_of(sewn, file_.unit);
      closed_area += skin.area;
      const int number = add_to_model(sewn);
      skin.name = fmt::format("solid-{}, {}", number, skin.name);
      if (has_solids && !notes_.lacks_solid) contents_.closed_sheets[number] = skin;
      names.push_back(fmt::format("solid-{}", number));
    }
    if (contents_.closed_sheets.empty() || !file_.solids.empty()) warn_of_sewing(outcome, names);
    // Where all is loose faces, a bolt or a cavity that closes must not stand for a body that does not.
    for (const Sheet& sheet : outcome.sheets) {
      contents_.lacks_solid |=
          notes_.lacks_solid || (!has_solids && (outcome.is_sheet_around_solid || sheet.area > closed_area));
    }
  }

  const CadFile& file_;
  const MeshingNeeds& needs_;
  TransferNotes notes_;
  CadContents contents_;
};

ModelError unreadable(const CadFile& file, const Standard_Failure& failure) {
  return {ModelError::Subject::body, 0, "path",
          fmt::format("OpenCASCADE cannot read {} ({} {}); export it again", file.path.string(),
                      failure.DynamicType()->Name(), failure.GetMessageString())};
}

}  // namespace

CadContents load_cad_shapes(const CadFile& file, const MeshingNeeds& needs) try {
  return Loader(file, needs).load();
} catch (const Standard_Failure& failure) {
  throw unreadable(file, failure);
}

std::vector<std::string> inspect_cad_file(const CadFile& file, bool drops_sheets) try {
  TransferNotes notes;
  const TopoDS_Shape shape = transfer_shapes(file, notes);
  require(
      notes.restated_units.empty(), "path",
      fmt::format(
          "Gmsh would misread the length unit {} of {}; give that file itself as the path, or export it again in mm",
          short_list(notes.restated_units), file.path.string()));
  require(!notes.has_restated_matrices, "path",
          fmt::format("Gmsh would misplace the scaled or nested parts of {}; give that file itself as the path",
                      file.path.string()));
  if (shape.IsNull() || !drops_sheets || !TopExp_Explorer(shape, TopAbs_SOLID).More()) return notes.warnings;
  if (const TopoDS_Shape loose = loose_faces(shape); !loose.IsNull()) {
    Sheet sheet = sheet_of(loose, file.unit);
    sheet.name = fmt::format("in {}, {}", file.path.filename().string(), sheet.name);
    notes.warnings.push_back(dropped_sheets_warning({sheet}));
  }
  return notes.warnings;
} catch (const Standard_Failure& failure) {
  throw unreadable(file, failure);
}

}  // namespace crackfront
