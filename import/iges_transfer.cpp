#include "import/cad_transfer.h"

#include <fmt/format.h>
#include <IGESBasic_SingularSubfigure.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_ToolLocation.hxx>
#include <IGESData_TransfEntity.hxx>
#include <IGESGeom_TransformationMatrix.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Static.hxx>
#include <TColStd_HArray2OfReal.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopoDS_Shape.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <boost/algorithm/string.hpp>
#include <gp_GTrsf.hxx>

#include <Eigen/Geometry>
#include <algorithm>
#include <set>

#include "import/scratch_folder.h"
#include "meshing/elements/element_mesh.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

// Surfaces, solids and the structures that hold or place them, by their type numbers in IGES 5.3.
bool is_body_type(int type) {
  const std::set<int> types{108, 114, 118, 120, 122, 124, 128, 140, 141, 142, 143, 144, 308, 408, 416, 430};
  return types.count(type) > 0 || (type >= 150 && type <= 198) || (type >= 502 && type <= 514);
}

int type_of(const Handle(Standard_Transient) & entity) {
  const auto iges = Handle(IGESData_IGESEntity)::DownCast(entity);
  return iges.IsNull() ? 0 : iges->TypeNumber();
}

bool is_surface_or_solid(int type) { return is_body_type(type) && type != 124 && type != 308 && type != 408; }

// What OpenCASCADE cannot place. It drops such an entity, or leaves it where it was drawn.
std::string misplacement(const Handle(IGESData_IGESEntity) & entity) {
  const int type = entity->TypeNumber();
  if (type == 412 || type == 414) return "an array of subfigures";
  if (type == 420) return "a network subfigure";
  if (const auto instance = Handle(IGESBasic_SingularSubfigure)::DownCast(entity);
      !instance.IsNull() && instance->HasScaleFactor() && instance->ScaleFactor() != 1)
    return fmt::format("a subfigure with the scale {:g}", instance->ScaleFactor());
  if (type == 124 || !is_body_type(type) || !entity->HasTransf()) return "";
  constexpr double precision = 1e-4;  // as in the transfer
  gp_Trsf placement;
  return IGESData_ToolLocation::ConvertLocation(precision, entity->CompoundLocation(), placement)
             ? ""
             : "a matrix that distorts";
}

// OpenCASCADE drops an instance that has a scale of its own, and applies only the first of a chain of matrices.
// Returns whether the entity had either.
bool give_one_matrix(const Handle(IGESData_IGESEntity) & entity) {
  constexpr int longest_chain = 100;
  const auto instance = Handle(IGESBasic_SingularSubfigure)::DownCast(entity);
  const bool is_scaled =
      !instance.IsNull() && instance->HasScaleFactor() && instance->ScaleFactor() > 0 && instance->ScaleFactor() != 1;
  if (entity->TypeNumber() == 124 || !(is_scaled || (entity->HasTransf() && entity->Transf()->HasTransf())))
    return false;
  Eigen::Affine3d whole(Eigen::Scaling(is_scaled ? instance->ScaleFactor() : 1.0));
  Handle(IGESData_TransfEntity) link = entity->Transf();
  for (int links = 0; !link.IsNull(); ++links, link = link->Transf()) {
    require(links < longest_chain, "path", "the matrices of this file refer to each other in a loop; export it again");
    Eigen::Affine3d step = Eigen::Affine3d::Identity();
    for (int i = 0; i < 12; ++i) step(i / 4, i % 4) = link->Value().Value(i / 4 + 1, i % 4 + 1);
    whole = step * whole;
  }
  const Handle(TColStd_HArray2OfReal) numbers = new TColStd_HArray2OfReal(1, 3, 1, 4);
  for (int i = 0; i < 12; ++i) numbers->SetValue(i / 4 + 1, i % 4 + 1, whole(i / 4, i % 4));
  const Handle(IGESGeom_TransformationMatrix) matrix = new IGESGeom_TransformationMatrix;
  matrix->Init(numbers);
  entity->InitTransf(matrix);
  if (is_scaled) instance->Init(instance->Subfigure(), instance->Translation(), false, 1);
  return true;
}

// The place of such an instance depends on which of the two comes first.
bool is_turned_and_shifted(const Handle(IGESData_IGESEntity) & entity) {
  const auto instance = Handle(IGESBasic_SingularSubfigure)::DownCast(entity);
  if (instance.IsNull() || !instance->HasTransf()) return false;
  const gp_XYZ shift = instance->Translation();
  return (shift.Multiplied(instance->Location().VectorialPart()) - shift).Modulus() > 1e-6 * shift.Modulus();
}

// Subfigures of curves and notes are harmless.
bool holds_faces(const Handle(Standard_Transient) & entity, const IGESControl_Reader& reader) {
  const auto parts = reached_from(entity, reader.WS()->Graph(), [](const auto&) { return true; });
  return std::any_of(parts.begin(), parts.end(), [](const auto& part) { return is_surface_or_solid(type_of(part)); });
}

void require_placeable_iges(const CadFile& file, const IGESControl_Reader& reader) {
  const Handle(IGESData_IGESModel) model = reader.IGESModel();
  std::vector<std::string> faults;
  for (int number = 1; number <= model->NbEntities(); ++number) {
    const std::string fault = misplacement(model->Entity(number));
    if (!fault.empty() && holds_faces(model->Value(number), reader))
      faults.push_back(fmt::format("{} (type {} at D{})", fault, type_of(model->Value(number)), 2 * number - 1));
  }
  require(
      faults.empty(), "path",
      fmt::format("{} places faces in a way that is not read: {}. Export it with its instances exploded, or as STEP",
                  file.path.string(), short_list(faults, 3, "; ")));
}

// Programs hide the surface of which a face is a part, and that hides no face.
std::vector<TopoDS_Shape> hidden_in_iges(const IGESControl_Reader& reader) {
  const Handle(IGESData_IGESModel) model = reader.IGESModel();
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  std::vector<TopoDS_Shape> hidden;
  for (int number = 1; number <= model->NbEntities() && !process.IsNull(); ++number) {
    const Handle(IGESData_IGESEntity) entity = model->Entity(number);
    if (entity->BlankStatus() != 1 || entity->TypeNumber() == 308) continue;
    bool is_part = false;
    for (Interface_EntityIterator user = reader.WS()->Graph().Sharings(entity); user.More(); user.Next())
      is_part = is_part || is_surface_or_solid(type_of(user.Value()));
    if (const TopoDS_Shape shape = TransferBRep::ShapeResult(process, entity); !is_part && !shape.IsNull())
      hidden.push_back(shape);
  }
  return hidden;
}

}  // namespace

TopoDS_Shape transfer_iges(const CadFile& file, const std::string& text, TransferNotes& notes) {
  IGESControl_Reader reader;
  Interface_Static::SetCVal("xstep.cascade.unit", "MM");
  ScratchFolder scratch;
  require(reader.ReadFile(scratch.write("model.iges", text).c_str()) == IFSelect_RetDone, "path",
          file.path.string() + " does not keep to the syntax of IGES; export it again");
  const Handle(IGESData_IGESModel) model = reader.IGESModel();
  const IGESData_GlobalSection& header = model->GlobalSection();
  const std::string unit = header.UnitName().IsNull() ? "" : header.UnitName()->ToCString();
  // The names of the units that the flags 1 to 11 stand for. With flag 3, the name alone gives the unit.
  const std::vector<std::string> names{"IN", "MM", "", "FT", "MI", "M", "KM", "MIL", "UM", "CM", "UIN"};
  const long named_flag =
      std::find(names.begin(), names.end(), unit == "INCH" ? "IN" : boost::to_upper_copy(unit)) - names.begin() + 1;
  const bool is_named = !unit.empty() && named_flag <= count(names);
  const int flag = header.UnitFlag();
  require(flag == 3 ? is_named : flag >= 1 && flag <= count(names) && (!is_named || named_flag == flag), "path",
          fmt::format("the unit of {} is unclear, as its flag is {} and its name \"{}\"; export it again, in mm",
                      file.path.string(), flag, unit));
  if (flag == 3) {
    IGESData_GlobalSection flagged = header;
    flagged.SetUnitFlag(static_cast<int>(named_flag));
    model->SetGlobalSection(flagged);
  }
  if (header.Scale() != 1 && header.Scale() != 0) {
    notes.warnings.push_back(
        fmt::format("{} states a model scale of {:g}, which is not applied; check the body's extent",
                    file.path.filename().string(), header.Scale()));
  }

  std::vector<std::string> turned;
  for (int number = 1; number <= model->NbEntities(); ++number) {
    if (is_turned_and_shifted(model->Entity(number)) && holds_faces(model->Value(number), reader))
      turned.push_back(fmt::format("D{}", 2 * number - 1));
    if (give_one_matrix(model->Entity(number))) notes.has_restated_matrices = true;
  }
  if (!turned.empty()) {
    notes.warnings.push_back(
        fmt::format("subfigures of {} have both a matrix and a translation, and the matrix is applied first: {}; check "
                    "their places",
                    file.path.filename().string(), short_list(turned)));
  }
  require_placeable_iges(file, reader);
  reader.TransferRoots();
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  std::vector<std::string> losses;
  for (int number = 1; number <= model->NbEntities(); ++number) {
    const Handle(IGESData_IGESEntity) entity = model->Entity(number);
    const int type = entity->TypeNumber();
    if (!is_body_type(type)) continue;
    std::string loss = first_failure(model->Check(number, true));
    if (loss.empty() && !process.IsNull()) loss = first_failure(process->Check(entity));
    if ((type >= 150 && type <= 184) || type == 430) loss = "solids of primitives are not read";
    if (loss.empty() && type == 408 && !process.IsNull() && TransferBRep::ShapeResult(process, entity).IsNull() &&
        holds_faces(entity, reader))
      loss = "a subfigure is left out";
    if (type == 416) loss = "parts in other files are not read";
    if (!loss.empty()) losses.push_back(fmt::format("type {} at D{}: {}", type, 2 * number - 1, loss));
    if (type != 186 || process.IsNull()) continue;
    const TopoDS_Shape solid = TransferBRep::ShapeResult(process, entity);
    if (!solid.IsNull() && entity->HasName()) add_label(solid, entity->NameValue()->ToCString(), notes);
  }
  warn_of_losses(file, losses, notes);
  warn_of_hidden(file, reader.OneShape(), hidden_in_iges(reader), notes.warnings);
  return reader.OneShape();
}

}  // namespace crackfront
