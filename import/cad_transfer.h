#pragma once

#include <Interface_Check.hxx>
#include <Interface_Graph.hxx>

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "import/cad_reader.h"

class TopoDS_Shape;
class TopoDS_TShape;

namespace crackfront {

struct TransferNotes {
  std::map<const TopoDS_TShape*, std::vector<std::string>> labels;  // of solids; the instances of a part share theirs
  bool lacks_solid = false;                                         // what the file calls a solid has become faces
  std::vector<std::string> restated_units;                          // which Gmsh would misread
  bool has_restated_matrices = false;                               // likewise
  std::vector<std::string> warnings;
};

// The shapes of a file, in mm if it states its unit. The warnings name what has not come through.
TopoDS_Shape transfer_shapes(const CadFile& file, TransferNotes& notes);

// The shapes in the text of an IGES file, in mm.
TopoDS_Shape transfer_iges(const CadFile& file, const std::string& text, TransferNotes& notes);

// What the transfers of STEP and IGES have in common.
void add_label(const TopoDS_Shape& shape, const std::string& text, TransferNotes& notes);  // to each of its solids
std::string first_failure(const Handle(Interface_Check) & check);
void warn_of_losses(const CadFile& file, const std::vector<std::string>& losses, TransferNotes& notes);

using EntityTest = std::function<bool(const Handle(Standard_Transient)&)>;

// An entity and what it refers to, at any depth, by way of the entities that pass `leads_on`.
std::vector<Handle(Standard_Transient)> reached_from(const Handle(Standard_Transient) & start,
                                                     const Interface_Graph& graph, const EntityTest& leads_on);

// The next two warn of what OpenCASCADE reads without a word, although it may not be the body that the designer saw.

// Of the parts of `whole` that the file marks as hidden.
void warn_of_hidden(const CadFile& file, const TopoDS_Shape& whole, const std::vector<TopoDS_Shape>& hidden,
                    std::vector<std::string>& warnings);

// Of faces whose surfaces do not pass through their edges.
void warn_of_stray_faces(const CadFile& file, const TopoDS_Shape& whole, std::vector<std::string>& warnings);

}  // namespace crackfront
