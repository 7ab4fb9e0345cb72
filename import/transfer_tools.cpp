#include "import/cad_transfer.h"

#include <fmt/format.h>
#include <Interface_EntityIterator.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Shape.hxx>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <set>

#include "meshing/elements/element_mesh.h"

namespace crackfront {

void add_label(const TopoDS_Shape& shape, const std::string& text, TransferNotes& notes) {
  const std::string label = boost::trim_copy(text);
  if (label.empty() || label == "NONE" || boost::starts_with(label, "Open CASCADE")) return;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    std::vector<std::string>& labels = notes.labels[solid.Current().TShape().get()];
    // A label that is a path also goes by its last part.
    for (const std::string& name : {label, label.substr(label.rfind('/') + 1)}) {
      if (!name.empty() && std::find(labels.begin(), labels.end(), name) == labels.end()) labels.push_back(name);
    }
  }
}

std::string first_failure(const Handle(Interface_Check) & check) {
  return !check.IsNull() && check->HasFailed() ? boost::trim_copy(std::string(check->CFail(1))) : "";
}

void warn_of_losses(const CadFile& file, const std::vector<std::string>& losses, TransferNotes& notes) {
  if (losses.empty()) return;
  notes.warnings.push_back(
      fmt::format("entities of {} could not be read, so the body may lack a part or a feature: {}. Compare its volume "
                  "with that in the CAD program, or export it again",
                  file.path.filename().string(), short_list(losses, 6, "; ")));
}

std::vector<Handle(Standard_Transient)> reached_from(const Handle(Standard_Transient) & start,
                                                     const Interface_Graph& graph, const EntityTest& leads_on) {
  std::vector<Handle(Standard_Transient)> reached{start};
  std::set<const Standard_Transient*> seen{start.get()};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    if (next > 0 && !leads_on(reached[next])) continue;
    for (Interface_EntityIterator shared = graph.Shareds(reached[next]); shared.More(); shared.Next()) {
      if (seen.insert(shared.Value().get()).second) reached.push_back(shared.Value());
    }
  }
  return reached;
}

}  // namespace crackfront
