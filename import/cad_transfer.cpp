#include "import/cad_transfer.h"

#include <fmt/format.h>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Interface_Check.hxx>
#include <Interface_Graph.hxx>
#include <Interface_Protocol.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_UndefinedEntity.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Shape.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <boost/algorithm/string.hpp>

#include <sstream>
#include <utility>

#include "import/cad_text.h"
#include "meshing/elements/element_mesh.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

// Keeps OpenCASCADE's messages off the standard output.
class Silence {
 public:
  Silence() : printers_(Message::DefaultMessenger()->Printers()) {
    Message::DefaultMessenger()->ChangePrinters().Clear();
  }
  Silence(const Silence&) = delete;
  Silence& operator=(const Silence&) = delete;
  ~Silence() { Message::DefaultMessenger()->ChangePrinters() = printers_; }

 private:
  Message_SequenceOfPrinters printers_;
};

void add_part_names(const Handle(TDocStd_Document) & document, TransferNotes& notes) {
  TDF_LabelSequence parts;
  XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetShapes(parts);
  for (const TDF_Label& part : parts) {
    Handle(TDataStd_Name) name;
    if (XCAFDoc_ShapeTool::IsSimpleShape(part) && part.FindAttribute(TDataStd_Name::GetID(), name))
      add_label(XCAFDoc_ShapeTool::GetShape(part), TCollection_AsciiString(name->Get()).ToCString(), notes);
  }
}

// Shapes, their places in an assembly and their units, as against colours, notes and approvals.
bool shapes_the_body(const Handle(Standard_Transient) & entity) {
  const std::string type = entity->DynamicType()->Name();
  return boost::starts_with(type, "StepGeom_") || entity->IsKind("StepShape_TopologicalRepresentationItem") ||
         entity->IsKind("StepShape_SolidModel") || entity->IsKind("StepShape_ShapeRepresentation") ||
         entity->IsKind("StepRepr_ItemDefinedTransformation") || entity->IsKind("StepBasic_NamedUnit") ||
         entity->IsKind("StepShape_ContextDependentShapeRepresentation") || entity->IsKind("StepRepr_MappedItem") ||
         entity->IsKind("StepRepr_NextAssemblyUsageOccurrence") || entity->IsKind("StepBasic_LengthMeasureWithUnit");
}

// What is wrong with an entity's numbers or references. A fault in a name does no harm.
std::string syntax_fault(const Handle(StepData_StepModel) & model, int number) {
  const Handle(Interface_Check)& check = model->Check(number, true);
  for (int fail = 1; fail <= check->NbFails(); ++fail) {
    std::string text = check->CFail(fail);
    if (!boost::icontains(text, "(name)") && !boost::icontains(text, "String")) return text;
  }
  return "";
}

// A number or a reference that cannot be read becomes zero. In a face, that gives another shape or ends the process.
void require_sound_step(const CadFile& file, const STEPControl_Reader& reader) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  Interface_Graph of_faces(model, reader.WS()->Protocol());
  for (int number = 1; number <= model->NbEntities(); ++number) {
    const Handle(Standard_Transient)& entity = model->Value(number);
    if (entity->IsKind("StepShape_ManifoldSolidBrep") || entity->IsKind("StepShape_ConnectedFaceSet"))
      of_faces.GetFromEntity(entity, true);
  }
  std::vector<std::string> faults;
  for (int number = 1; number <= model->NbEntities(); ++number) {
    if (!of_faces.IsPresent(number) || !shapes_the_body(model->Value(number))) continue;
    if (const std::string fault = syntax_fault(model, number); !fault.empty())
      faults.push_back(fmt::format("#{}: {}", model->IdentLabel(model->Value(number)), fault));
  }
  require(faults.empty(), "path",
          fmt::format("{} is damaged, so export it again: {}", file.path.string(), short_list(faults, 3, "; ")));
}

void survey_step(const CadFile& file, STEPControl_Reader& reader, TransferNotes& notes) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  std::vector<std::string> losses;
  std::vector<std::pair<TopoDS_Shape, std::string>> bodies;
  int solids = 0;
  if (const std::string failure = first_failure(model->GlobalCheck()); boost::icontains(failure, "syntax"))
    losses.push_back(failure);
  for (int number = 1; number <= model->NbEntities(); ++number) {
    const Handle(Standard_Transient)& entity = model->Value(number);
    std::string loss;
    if (const auto unknown = Handle(StepData_UndefinedEntity)::DownCast(entity)) {
      const std::string type = unknown->StepType();
      if (boost::contains(type, "SOLID") || boost::ends_with(type, "_SHELL")) loss = type + " is not read";
    } else if (entity->IsKind("StepShape_SolidModel")) {
      ++solids;
      const TopoDS_Shape shape = TransferBRep::ShapeResult(process, entity);
      const auto name = Handle(StepRepr_RepresentationItem)::DownCast(entity)->Name();
      if (shape.IsNull()) {
        loss = "a solid is left out";
      } else if (!TopExp_Explorer(shape, TopAbs_SOLID).More()) {
        notes.lacks_solid = true;
      } else if (!name.IsNull() && name->ToCString()[0] != '#') {
        bodies.emplace_back(shape, name->ToCString());
      }
    }
    if (loss.empty() && shapes_the_body(entity)) loss = syntax_fault(model, number);
    // A curve in a face's parameters is made anew from the curve in space.
    if (loss.empty() && shapes_the_body(entity) && !entity->IsKind("StepGeom_Pcurve"))
      loss = first_failure(process->Check(entity));
    if (!loss.empty()) losses.push_back(fmt::format("#{}: {}", model->IdentLabel(entity), loss));
  }
  warn_of_losses(file, losses, notes);
  for (const auto& [shape, name] : bodies) {
    if (solids > 1) add_label(shape, name, notes);
  }
}

std::vector<TopoDS_Shape> hidden_in_step(const STEPControl_Reader& reader) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  const auto holds_items = [](const Handle(Standard_Transient) & entity) {
    return entity->IsKind("StepVisual_StyledItem") || entity->IsKind("StepVisual_PresentationLayerAssignment") ||
           entity->IsKind("StepShape_ShapeRepresentation");
  };
  std::vector<TopoDS_Shape> hidden;
  for (int number = 1; number <= model->NbEntities(); ++number) {
    if (!model->Value(number)->IsKind("StepVisual_Invisibility")) continue;
    for (const auto& entity : reached_from(model->Value(number), reader.WS()->Graph(), holds_items)) {
      if (const TopoDS_Shape shape = TransferBRep::ShapeResult(process, entity); !shape.IsNull())
        hidden.push_back(shape);
    }
  }
  return hidden;
}

void settle_step_units(const CadFile& file, std::string& text, TransferNotes& notes) {
  const StepUnits units = restate_step_units(file.path.string(), text);
  require(!units.is_stated || !file.is_unit_given, "length_unit",
          "this STEP file states its own unit, which is used; leave this out");
  notes.restated_units = units.restated;
  const std::string name = file.path.filename().string();
  if (!units.is_stated && !file.is_unit_given) {
    notes.warnings.push_back(name + " states no length unit, so mm is taken; if that is wrong, set model.length_unit");
  } else if (units.is_stated && !units.without_unit.empty()) {
    notes.warnings.push_back(
        fmt::format("{} states no length unit for the shapes {}, so mm is taken; check their extent", name,
                    short_list(units.without_unit)));
  }
}

TopoDS_Shape transfer_step(const CadFile& file, std::string whole_text, TransferNotes& notes) {
  settle_step_units(file, whole_text, notes);
  std::istringstream text(whole_text);
  STEPCAFControl_Reader parts;
  STEPControl_Reader& reader = parts.ChangeReader();
  Interface_Static::SetCVal("xstep.cascade.unit", "MM");
  parts.SetColorMode(false);
  parts.SetLayerMode(false);
  parts.SetPropsMode(false);
  parts.SetGDTMode(false);
  parts.SetMatMode(false);
  parts.SetViewMode(false);
  require(reader.ReadStream(file.path.c_str(), text) == IFSelect_RetDone, "path",
          file.path.string() + " does not keep to the syntax of STEP; export it again");
  require_sound_step(file, reader);
  Handle(TDocStd_Document) document = new TDocStd_Document("XmlXCAF");
  if (!parts.Transfer(document)) return {};
  add_part_names(document, notes);
  survey_step(file, reader, notes);
  std::vector<std::string> others;
  for (auto other = parts.ExternFiles().cbegin(); other != parts.ExternFiles().cend(); ++other)
    others.emplace_back(other.Iterator().Key().ToCString());
  if (!others.empty()) {
    notes.warnings.push_back(
        fmt::format("the parts that {} keeps in other files are left out: {}. Export it as one file",
                    file.path.filename().string(), short_list(others)));
  }
  warn_of_hidden(file, reader.OneShape(), hidden_in_step(reader), notes.warnings);
  return reader.OneShape();
}

TopoDS_Shape transfer_brep(const CadFile& file, const std::string& whole_text) {
  std::istringstream text(whole_text);
  TopoDS_Shape shape;
  text.exceptions(std::ios::failbit);  // or the reader goes on with numbers that it has not read
  try {
    BRepTools::Read(shape, text, BRep_Builder());
  } catch (const std::ios::failure&) {
    shape.Nullify();
  }
  require(!shape.IsNull(), "path", file.path.string() + " does not keep to the syntax of BREP; export it again");
  BRepTools::Clean(shape);
  return shape;
}

}  // namespace

TopoDS_Shape transfer_shapes(const CadFile& file, TransferNotes& notes) {
  const Silence silence;
  TopoDS_Shape shape = file.format == CadFormat::iges   ? transfer_iges(file, whole_cad_text(file), notes)
                       : file.format == CadFormat::step ? transfer_step(file, whole_cad_text(file), notes)
                                                        : transfer_brep(file, whole_cad_text(file));
  if (!shape.IsNull()) warn_of_stray_faces(file, shape, notes.warnings);
  return shape;
}

}  // namespace crackfront
