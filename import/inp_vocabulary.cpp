#include "import/inp_vocabulary.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <iterator>
#include <regex>
#include <sstream>

#include "meshing/containers.h"

namespace crackfront {
namespace {

using Names = std::vector<std::string>;

Names words(const char* text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

const std::map<std::string, Names>& read_keywords() {
  static const std::map<std::string, Names> keywords{
      {"INCLUDE", words("INPUT")},
      {"NODE", words("NSET INPUT SYSTEM")},
      {"ELEMENT", words("TYPE ELSET INPUT")},
      {"NSET", words("NSET ELSET GENERATE INSTANCE INTERNAL UNSORTED INPUT")},
      {"ELSET", words("ELSET GENERATE INSTANCE INTERNAL UNSORTED INPUT")},
      {"SURFACE", words("NAME TYPE COMBINE CROP INTERNAL TRIM PROPERTY DEFINITION FILLETRADIUS REGIONTYPE MAXRATIO "
                        "NOOFFSET NOTHICK SCALETHICK")},
      {"SOLIDSECTION", words("ELSET MATERIAL COMPOSITE ORIENTATION CONTROLS REFNODE ORDER STACKDIRECTION SYMMETRIC "
                             "LAYUP NODALTHICKNESS")},
      {"MEMBRANESECTION", words("ELSET MATERIAL ORIENTATION CONTROLS DENSITY MEMBRANETHICKNESS NODALTHICKNESS POISSON "
                                "OFFSET")},
      {"MATERIAL", words("NAME RTOL SRATEFACTOR STRAINRATEREGULARIZATION")},
      {"ELASTIC", words("TYPE DEPENDENCIES MODULI COMPRESSIONFACTOR")},
      {"SYSTEM", {}},
      {"PART", words("NAME")},
      {"ASSEMBLY", words("NAME")},
      {"INSTANCE", words("NAME PART INSTANCE LIBRARY")},
      {"ENDPART", {}},
      {"ENDASSEMBLY", {}},
      {"ENDINSTANCE", {}},
      {"COUPLING", words("CONSTRAINTNAME REFNODE SURFACE INFLUENCERADIUS ORIENTATION")},
      {"KINEMATIC", words("ALPHA")},
      {"DISTRIBUTING", words("COUPLING ROTATIONALCOUPLING WEIGHTINGMETHOD CYCLICSYMMETRY ALPHA")},
      {"KINEMATICCOUPLING", words("REFNODE ORIENTATION ALPHA")},
      {"DISTRIBUTINGCOUPLING", words("ELSET MASS")},
      {"RIGIDBODY", words("REFNODE ROTNODE NSET ELSET PINNSET TIENSET ANALYTICALSURFACE ALPHA ISOTHERMAL POSITION "
                          "DENSITY NODALTHICKNESS OFFSET")},
      {"MPC", words("INPUT USER MODE ALPHA")},
      {"EQUATION", words("INPUT")}};
  return keywords;
}

// Each name also stands for the longer keywords that start with it.
const std::vector<std::pair<Names, const char*>>& refused_keywords() {
  static const std::vector<std::pair<Names, const char*>> keywords{
      {words("TIE SHELLTOSOLIDCOUPLING FASTENER EMBEDDEDELEMENT"),
       "ties are not supported, except *TIE with model.conditions = \"deck\"; give the parts one conforming mesh, or "
       "solve one of them with model.solid"},
      {words("CONTACT CONTACTPAIR"), "contact is not supported; to solve one of the parts, name it in model.solid"},
      {words("GAP FOUNDATION"), "contact is not supported"},
      {words("EQUATION MPC COUPLING KINEMATIC DISTRIBUTING RIGIDBODY CYCLICSYMMETRYMODEL PRE-TENSIONSECTION"),
       "constraints between nodes are not supported; for a load on a face, take it out and use a \"resultant\" load"},
      {words("REBAR SUBSTRUCTUREPROPERTY MATRIXINPUT MATRIXASSEMBLE"), "added stiffness is not supported"},
      {words("NGEN NFILL NCOPY NMAP ELGEN ELCOPY IMPERFECTION IMPORT MODELCHANGE ADJUST SYMMETRICMODELGENERATION "
             "PARAMETERSHAPEVARIATION ELEMENTPROGRESSIVEACTIVATION"),
       "it changes the mesh; write the deck with every node and element in its final place"}};
  return keywords;
}

// Whatever these say, the case file says in their place, or it belongs to elements or contact that are judged apart.
const Names& ignorable_keywords() {
  static const Names keywords = words(
      // The job and its output.
      "HEADING PREPRINT PARAMETER PARAMETERDEPENDENCE PHYSICALCONSTANTS UNITSYSTEM RESTART OUTPUT NODEOUTPUT "
      "ELEMENTOUTPUT CONTACTOUTPUT ENERGYOUTPUT INTEGRATEDOUTPUT INTEGRATEDOUTPUTSECTION ELEMENTMATRIXOUTPUT "
      "MODALOUTPUT NODEPRINT ELPRINT CONTACTPRINT ENERGYPRINT SECTIONPRINT FACEPRINT MODALPRINT NODEFILE ELFILE "
      "CONTACTFILE ENERGYFILE SECTIONFILE MODALFILE FILEFORMAT FILEOUTPUT PRINT MONITOR TIMEPOINTS FILTER DIAGNOSTICS "
      // Steps.
      "STEP ENDSTEP END STATIC DYNAMIC FREQUENCY COMPLEXFREQUENCY BUCKLE VISCO HEATTRANSFER MODALDYNAMIC MODALDAMPING "
      "COUPLEDTEMPERATURE-DISPLACEMENT UNCOUPLEDTEMPERATURE-DISPLACEMENT STEADYSTATEDYNAMICS RANDOMRESPONSE "
      "RESPONSESPECTRUM DIRECTCYCLIC GEOSTATIC SOILS GREEN NOANALYSIS CONTROLS SOLVERCONTROLS SOLUTIONTECHNIQUE "
      "SELECTEIGENMODES LOADCASE ENDLOADCASE BULKVISCOSITY FIXEDMASSSCALING VARIABLEMASSSCALING SENSITIVITY "
      "DESIGNVARIABLES DESIGNRESPONSE OBJECTIVE CONSTRAINT REFINEMESH "
      // Loads and supports.
      "BOUNDARY CLOAD DLOAD DSLOAD TEMPERATURE FIELD INITIALCONDITIONS AMPLITUDE TRANSFORM SUBMODEL INERTIARELIEF "
      "BASEMOTION CFLUX DFLUX DSFLUX FILM SFILM CFILM FILMPROPERTY RADIATE SRADIATE CRADIATE "
      // Materials.
      "DENSITY EXPANSION CONDUCTIVITY SPECIFICHEAT LATENTHEAT DAMPING PLASTIC CYCLICHARDENING RATEDEPENDENT POTENTIAL "
      "DEFORMATIONPLASTICITY CREEP VISCOELASTIC HYPERELASTIC HYPERFOAM HYPOELASTIC ANISOTROPICHYPERELASTIC "
      "USERMATERIAL DEPVAR USERDEFINEDFIELD USEROUTPUTVARIABLES DAMAGEINITIATION DAMAGEEVOLUTION DAMAGESTABILIZATION "
      "INELASTICHEATFRACTION SPECIFICGASCONSTANT FLUIDCONSTANTS ORIENTATION DISTRIBUTION DISTRIBUTIONTABLE "
      // Properties.
      "SECTIONCONTROLS HOURGLASSSTIFFNESS MASS ROTARYINERTIA NONSTRUCTURALMASS HEATCAP FLUIDSECTION SHELLSECTION "
      "SHELLGENERALSECTION BEAMSECTION BEAMGENERALSECTION TRANSVERSESHEARSTIFFNESS NODALTHICKNESS NORMAL SPRING "
      "DASHPOT CONNECTORSECTION CONNECTORBEHAVIOR CONNECTORELASTICITY COHESIVESECTION GASKETSECTION "
      "SURFACEINTERACTION SURFACEBEHAVIOR SURFACEPROPERTY SURFACEPROPERTYASSIGNMENT SURFACESMOOTHING FRICTION "
      "CHANGEFRICTION CLEARANCE");
  return keywords;
}

}  // namespace

std::string reason_to_refuse_keyword(const std::string& name) {
  if (can_ignore_keyword(name)) return {};
  for (const auto& [names, reason] : refused_keywords()) {
    if (std::any_of(names.begin(), names.end(), [&](const auto& start) { return boost::starts_with(name, start); }))
      return reason;
  }
  return {};
}

Names full_names(const std::string& written, const Names& known) {
  Names found =
      filtered(known, [&](const std::string& name) { return !written.empty() && boost::starts_with(name, written); });
  std::sort(found.begin(), found.end());
  if (!found.empty() && (found.front() == written || boost::starts_with(found.back(), found.front()))) found.resize(1);
  return found;
}

Names full_keywords(const std::string& written) {
  static const Names weighty = [] {
    Names names;
    for (const auto& [name, parameters] : read_keywords()) names.push_back(name);
    for (const auto& [refused, reason] : refused_keywords()) names.insert(names.end(), refused.begin(), refused.end());
    return names;
  }();
  if (inp_parameters(written) != nullptr || can_ignore_keyword(written)) return {written};
  if (Names found = full_names(written, weighty); !found.empty()) return found;
  if (const Names found = full_names(written, ignorable_keywords()); !found.empty()) return {found.front()};
  return reason_to_refuse_keyword(written).empty() ? Names{} : Names{written};
}

bool can_ignore_keyword(const std::string& name) { return holds(ignorable_keywords(), name); }

const Names* inp_parameters(const std::string& name) {
  const auto found = read_keywords().find(name);
  return found == read_keywords().end() ? nullptr : &found->second;
}

bool is_constraint_keyword(const std::string& name) {
  static const Names keywords =
      words("EQUATION COUPLING KINEMATIC DISTRIBUTING KINEMATICCOUPLING DISTRIBUTINGCOUPLING RIGIDBODY TIE");
  return holds(keywords, name);
}

bool changes_mesh(const std::string& name) {
  return reason_to_refuse_keyword(name) == refused_keywords().back().second;
}

std::optional<InpElementType> inp_shell_type(const std::string& name) {
  using Shape = ElementShape;
  static const std::vector<std::pair<std::regex, InpElementType>> types{
      {std::regex("S3[RSTW]*|STRI3|US3"), {Shape::triangle, false, 3, ""}},
      {std::regex("S6|STRI65"), {Shape::triangle, true, 6, ""}},
      {std::regex("S4[RSTW5]*"), {Shape::quadrilateral, false, 4, ""}},
      {std::regex("S8[RT5]*"), {Shape::quadrilateral, true, 8, ""}},
      {std::regex("S9R5"), {Shape::quadrilateral, true, 9, ""}},
      {std::regex("SC6RT?"), {Shape::wedge, false, 6, ""}},
      {std::regex("SC8RT?|CSS8"), {Shape::hexahedron, false, 8, ""}}};
  for (const auto& [pattern, type] : types) {
    if (std::regex_match(name.substr(0, 20), pattern)) return type;
  }
  return std::nullopt;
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
  for (const char* inert : {"MASS", "ROTARYI", "HEATCAP", "D", "DCOUP3D", "T3D2", "T3D3"}) {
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
