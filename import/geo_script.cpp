#include "import/cad_steps.h"

#include <fmt/format.h>
#include <gmsh.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "import/cad_entities.h"
#include "import/geo_text.h"
#include "import/model_format.h"
#include "meshing/elements/element_mesh.h"
#include "meshing/gmsh_mesher.h"
#include "meshing/model_error.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

// Options that choose other elements than curved tetrahedra, leave parts unmeshed, or change how Gmsh itself behaves.
const std::vector<std::string> fixed_options{"General.AbortOnError",
                                             "General.NumThreads",
                                             "General.Terminal",
                                             "General.Verbosity",
                                             "Geometry.OCCBooleanPreserveNumbering",
                                             "Geometry.OCCParallel",
                                             "Mesh.Algorithm",
                                             "Mesh.Algorithm3D",
                                             "Mesh.CompoundClassify",
                                             "Mesh.ElementOrder",
                                             "Mesh.HighOrderOptimize",
                                             "Mesh.MaxNumThreads1D",
                                             "Mesh.MaxNumThreads2D",
                                             "Mesh.MaxNumThreads3D",
                                             "Mesh.MeshOnlyEmpty",
                                             "Mesh.MeshOnlyVisible",
                                             "Mesh.NbPartitions",
                                             "Mesh.Recombine3DAll",
                                             "Mesh.RecombineAll",
                                             "Mesh.ScalingFactor",
                                             "Mesh.SecondOrderIncomplete",
                                             "Mesh.SecondOrderLinear",
                                             "Mesh.SubdivisionAlgorithm"};

// Gmsh's Exit ends the process with status 0. It is left in an included file whose name is known only as the script
// runs, and must not pass for success there.
class ExitGuard {
 public:
  explicit ExitGuard(const std::filesystem::path& script) {
    [[maybe_unused]] static const int registered = std::atexit([] {
      if (running == nullptr) return;
      std::fprintf(stderr, "error: %s: a script that it includes ends the program; take the Exit out of that script\n",
                   running);
      std::_Exit(2);
    });
    running = script.c_str();
  }
  ExitGuard(const ExitGuard&) = delete;
  ExitGuard& operator=(const ExitGuard&) = delete;
  ~ExitGuard() { running = nullptr; }

 private:
  static inline const char* running = nullptr;
};

// Returns whether any of the files states its own unit.
bool inspect_imports(const CadFile& script, const ScriptCopy& copy, std::vector<std::string>& warnings) {
  bool states_unit = false;
  for (const std::filesystem::path& path : copy.named_files()) {
    const std::optional<CadFormat> format = geometry_by_extension(path);
    if (!format || format == CadFormat::geo) continue;
    const bool is_brep = format == CadFormat::brep;
    states_unit = states_unit || !is_brep;
    const std::vector<std::string> found =
        inspect_cad_file({path, *format, is_brep ? script.unit : 1, {}, script.read}, copy.takes_only_solids());
    warnings.insert(warnings.end(), found.begin(), found.end());
  }
  return states_unit;
}

std::vector<std::string> run_logged(const CadFile& file, const ScriptCopy& copy) {
  const ExitGuard guard(file.path);
  gmsh::logger::start();
  try {
    gmsh::open(copy.path().string());  // unlike merge, this forgets an earlier script's variables and macros
  } catch (...) {
    gmsh::logger::stop();
    throw;
  }
  std::vector<std::string> log;
  gmsh::logger::get(log);
  gmsh::logger::stop();
  return log;
}

// The first error is the cause of those that follow.
void read_log(const CadFile& file, const ScriptCopy& copy, const std::vector<std::string>& log,
              std::vector<std::string>& warnings) {
  const auto add_once = [](std::vector<std::string>& texts, const std::string& text) {
    if (std::find(texts.begin(), texts.end(), text) == texts.end()) texts.push_back(text);
  };
  std::vector<std::string> of_gmsh;
  for (const std::string& line : log) {
    if (const ScriptCopy::Note* note = copy.note_in(line)) {
      if (note->is_refusal) throw ModelError(ModelError::Subject::named_in_message, 0, "", note->text);
      add_once(warnings, note->text);
    }
    const bool is_warning = boost::starts_with(line, "Warning");
    if (!is_warning && !boost::starts_with(line, "Error")) continue;
    const std::string message = copy.with_original_place(boost::trim_copy(line.substr(line.find(':') + 1)));
    require(is_warning && !boost::contains(message, "Unable to open file"), "path",
            fmt::format("Gmsh cannot read {}: {}", file.path.filename().string(), message));
    add_once(of_gmsh, message);
  }
  throw_gmsh_error("Gmsh cannot read " + file.path.string());
  if (!of_gmsh.empty())
    warnings.push_back(
        fmt::format("Gmsh warns of {}: {}", file.path.filename().string(), short_list(of_gmsh, 6, "; ")));
}

void warn_of_missing_members(const ScriptCopy& copy, const std::vector<std::string>& log,
                             std::vector<std::string>& warnings) {
  const Entities entities = model_entities(-1);
  const std::set<std::pair<int, int>> existing(entities.begin(), entities.end());
  std::map<std::string, std::vector<std::string>> missing;
  for (const std::string& line : log) {
    const auto member = copy.member_in(line);
    if (member && existing.count({member->dimension, member->tag}) == 0)
      missing[member->place].push_back(
          fmt::format("{} {}", member->dimension == 3 ? "volume" : "surface", member->tag));
  }
  for (const auto& [place, members] : missing) {
    warnings.push_back(
        fmt::format("{}: this physical group lists what does not exist at the script's end: {}; check "
                    "what its name still covers",
                    place, short_list(members)));
  }
}

void warn_of_options(const CadFile& file, bool imports_with_unit, std::vector<std::string>& warnings) {
  const auto differs = [&](double unit) { return std::abs(unit / file.unit - 1) > 1e-6; };
  const std::string numbers = fmt::format(
      "a length of 1 in the script is taken as {:g} mm; if that is wrong, set model.length_unit", file.unit);
  if (const double factor = gmsh_option("Mesh.ScalingFactor"); factor != 1 && differs(factor))
    warnings.push_back(fmt::format("Mesh.ScalingFactor = {:g} is not applied, and {}", factor, numbers));
  std::string target;
  gmsh::option::getString("Geometry.OCCTargetUnit", target);
  const std::map<std::string, double> units{{"", 1},      {"MM", 1},      {"CM", 10},    {"M", 1e3},     {"KM", 1e6},
                                            {"UM", 1e-3}, {"INCH", 25.4}, {"FT", 304.8}, {"MIL", 0.0254}};
  const double scaling = gmsh_option("Geometry.OCCScaling");
  if (imports_with_unit && (units.count(target) == 0 || differs(units.at(target) / scaling))) {
    warnings.push_back(fmt::format(
        "the script imports CAD files with Geometry.OCCTargetUnit = \"{}\" and Geometry.OCCScaling = {:g}, but {}",
        target, scaling, numbers));
  }
  if (gmsh_option("Mesh.MeshOnlyVisible") != 0)
    warnings.emplace_back("Mesh.MeshOnlyVisible is not applied, so hidden volumes count; choose with model.solid");
}

}  // namespace

CadContents run_geo_script(const CadFile& file) {
  const ScriptCopy copy(file.path, file.read);
  CadContents contents;
  const bool imports_with_unit = inspect_imports(file, copy, contents.warnings);
  // An earlier script's parameters and unit outlive its session.
  gmsh::onelab::clear();
  gmsh::option::setString("Geometry.OCCTargetUnit", "MM");
  std::map<std::string, double> before;
  for (const std::string& name : fixed_options) before[name] = gmsh_option(name);

  const std::vector<std::string> log = run_logged(file, copy);
  read_log(file, copy, log, contents.warnings);
  warn_of_missing_members(copy, log, contents.warnings);
  warn_of_options(file, imports_with_unit, contents.warnings);
  contents.keeps_unnamed_volumes = gmsh_option("Mesh.SaveAll") != 0;
  for (const auto& [name, value] : before) gmsh::option::setNumber(name, value);

  for (const Entity& solid : model_entities(3)) {
    require(
        !boundary_of({solid}).empty(), "path",
        fmt::format("volume {} of {} has no faces; if it is a mesh that the script merges, give that file as the path",
                    solid.second, file.path.string()));
  }
  gmsh::model::mesh::clear();
  return contents;
}

}  // namespace crackfront
