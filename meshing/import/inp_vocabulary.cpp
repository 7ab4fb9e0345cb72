#include "meshing/import/inp_vocabulary.h"

#include <boost/algorithm/string/predicate.hpp>
#include <regex>

namespace crackfront {

std::string reason_to_refuse_keyword(const std::string& name) {
  static const std::vector<std::pair<std::vector<const char*>, const char*>> prefixes{
      {{"TIE", "SHELLTOSOLID", "FASTENER", "EMBEDDED"}, "ties are not supported; give the parts one conforming mesh"},
      {{"CONTACT", "GAP", "FOUNDATION"}, "contact is not supported"},
      {{"EQUATION", "MPC", "COUPLING", "KINEMATIC", "DISTRIBUTING", "RIGIDBODY", "CYCLICSYMMETRY", "PRE-TENSION"},
       "constraints between nodes are not supported; for a load on a face, take it out and use a \"resultant\" load"},
      {{"REBAR", "SUBSTRUCTUREPROPERTY", "MATRIXINPUT", "MATRIXASSEMBLE"}, "added stiffness is not supported"},
      {{"NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "IMPERFECTION", "IMPORT", "MODELCHANGE", "ADJUST",
        "SYMMETRICMODEL"},
       "it changes the mesh; write the deck with every node and element in its final place"}};
  if (name == "CONTACTPRINT" || name == "CONTACTFILE" || name == "CONTACTOUTPUT") return {};
  for (const auto& [names, reason] : prefixes) {
    if (std::any_of(names.begin(), names.end(), [&](const char* prefix) { return boost::starts_with(name, prefix); }))
      return reason;
  }
  return {};
}

InpElementType inp_element_type(const std::string& name) {
  using Shape = ElementShape;
  static const std::map<std::string, InpElementType> shapes{{"C3D4", {Shape::tetrahedron, false, 4, ""}},
                                                            {"C3D10", {Shape::tetrahedron, true, 10, ""}},
                                                            {"C3D5", {Shape::pyramid, false, 5, ""}},
                                                            {"C3D6", {Shape::wedge, false, 6, ""}},
                                                            {"C3D15", {Shape::wedge, true, 15, ""}},
                                                            {"C3D8", {Shape::hexahedron, false, 8, ""}},
                                                            {"C3D20", {Shape::hexahedron, true, 20, ""}},
                                                            {"C3D27", {Shape::hexahedron, true, 27, ""}},
                                                            // Gmsh writes these for the faces in a group.
                                                            {"CPS3", {Shape::triangle, false, 3, ""}},
                                                            {"CPS6", {Shape::triangle, true, 6, ""}},
                                                            {"CPS4", {Shape::quadrilateral, false, 4, ""}},
                                                            {"CPS8", {Shape::quadrilateral, true, 8, ""}},
                                                            {"M3D9", {Shape::quadrilateral, true, 9, ""}}};
  const std::string start = name.substr(0, 20);
  const std::size_t variant = start.find_last_not_of("RIHMST") + 1;
  if (const auto found = shapes.find(start.substr(0, variant)); found != shapes.end()) return found->second;
  // Gmsh writes trusses for the lines in a group. With a section they are refused.
  for (const char* inert : {"MASS", "ROTARYI", "HEATCAP", "D", "T3D2", "T3D3"}) {
    if (name == inert) return {};
  }
  static const std::vector<std::pair<std::regex, const char*>> families{
      {std::regex("(S[0-9C]|STRI|M3D).*"), "shells and membranes are"},
      {std::regex("(B[23]|PIPE).*"), "beams are"},
      {std::regex("(CP[ES]|CAX).*"), "plane and axisymmetric elements are"},
      {std::regex("GAP.*"), "contact is"},
      {std::regex("DCOUP.*"), "couplings are"},
      {std::regex("(SPRING|DASHPOT|CONN).*"), "springs and connectors are"}};
  for (const auto& [pattern, family] : families) {
    if (std::regex_match(start, pattern)) return {std::nullopt, false, 0, std::string(family) + " not supported"};
  }
  return {std::nullopt, false, 0,
          "only the solids C3D4, C3D10, C3D5, C3D6, C3D15, C3D8, C3D20 and their variants can be read"};
}

}  // namespace crackfront
