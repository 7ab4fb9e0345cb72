#include "import/model_format.h"

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <map>
#include <sstream>
#include <string_view>
#include <system_error>
#include <vector>

#include "import/text_file.h"

namespace crackfront {
namespace {

constexpr std::size_t head_size = 1U << 16U;
constexpr const char* export_step = "export the part from the CAD program as STEP";
constexpr const char* export_mesh =
    "export the mesh of solid elements as an Abaqus deck (.inp), as Nastran bulk data or as a Gmsh mesh (.msh)";
constexpr const char* give_solid = "it has facets and no solid, so export the part from the CAD program as STEP";
constexpr const char* unpack = "unpack it, and give the file that it holds";

// A format that is not read.
struct Foreign {
  const char* name;
  const char* remedy;
  std::vector<std::string_view> starts;  // of the file
  std::vector<std::string_view> lines;   // what a line near its top starts with, after blanks
  std::vector<std::string_view> extensions;
};

const std::vector<Foreign> foreign_formats{
    {"a zip archive", unpack, {"PK\3\4"}, {}, {".zip"}},
    {"a compressed file",
     unpack,
     {"\x1F\x8B", "BZh", "\xFD\x37zXZ", "7z\xBC\xAF", "Rar!", "\x28\xB5\x2F\xFD"},
     {},
     {".gz", ".stpz", ".7z", ".rar", ".tar"}},
    {"a pointer of Git LFS", "fetch the file itself with `git lfs pull`", {"version https://git-lfs"}, {}, {}},
    {"a web page", "download the file itself", {"<!DOCTYPE html", "<!doctype html", "<html"}, {}, {}},
    {"a Parasolid file", export_step, {"**ABCDEFGHIJKLMNOPQRSTUVWXYZ"}, {}, {".x_t", ".x_b", ".xmt_txt", ".xmt_bin"}},
    {"an ACIS file", export_step, {"ACIS BinaryFile"}, {"body $", "-0 body $", "asmheader $"}, {".sat", ".sab"}},
    {"a binary BREP file", "save it as text, or as STEP", {}, {"Open CASCADE Topology V"}, {}},
    {"a CAD program's own file",
     export_step,
     {"V5_CFV2", "3D Geometry File Format", "#UGC:", "SPLMSSTR", "\xD0\xCF\x11\xE0"},
     {},
     {".sldprt", ".sldasm", ".catpart", ".catproduct", ".prt", ".asm", ".ipt", ".iam", ".par", ".3dm", ".f3d", ".fcstd",
      ".scdoc", ".jt", ".3dxml", ".stpx"}},
    {"a drawing", export_step, {"AC10", "%PDF"}, {}, {".dwg", ".dxf"}},
    {"a building model in IFC", export_step, {}, {"FILE_SCHEMA(('IFC", "FILE_SCHEMA (('IFC"}, {".ifc"}},
    {"an STL file", give_solid, {}, {"facet normal"}, {".stl"}},
    {"a surface mesh", give_solid, {"ply\n", "ply\r", "OFF\n", "glTF"}, {}, {".obj", ".ply", ".3mf", ".gltf", ".wrl"}},
    {"an LS-DYNA deck", export_mesh, {}, {"*KEYWORD"}, {".k", ".key", ".dyn"}},
    {"an Ansys database or result", "write the mesh with CDWRITE, as a .cdb file", {}, {}, {".db", ".rst", ".wbpj"}},
    {"a result file",
     "name it in a [[load]], and give the deck or the geometry here",
     {"    1C"},
     {},
     {".op2", ".f06", ".pch", ".frd"}},
    {"a VTK file", export_mesh, {"# vtk DataFile"}, {"<VTKFile"}, {".vtk", ".vtu"}},
    {"another program's mesh or result",
     export_mesh,
     {},
     {},
     {".unv", ".mesh", ".exo", ".odb", ".cae", ".cgns", ".h5"}}};

ModelFormat refused(const std::string& name, const std::string& remedy) {
  return {std::nullopt, false, fmt::format("this is {}, which is not read; {}", name, remedy)};
}

ModelFormat deck_of(DeckFormat format) { return {std::nullopt, false, "", format}; }

ModelFormat geometry(CadFormat format) { return {format, false, ""}; }

// The start of a file.
struct Head {
  std::string bytes;
  std::vector<std::string> lines;  // decoded, without the empty ones

  explicit Head(const std::filesystem::path& path) : bytes(head_size, '\0') {
    std::ifstream file(path, std::ios::binary);
    file.read(bytes.data(), head_size);
    bytes.resize(file.gcount());
    std::istringstream text(decode_text(bytes));
    for (std::string line; std::getline(text, line);) {
      if (!boost::trim_copy(line).empty()) lines.push_back(line);
    }
  }

  bool has_line(std::string_view start, std::size_t among_first = head_size) const {
    return std::any_of(
        lines.begin(), lines.begin() + std::min(among_first, lines.size()),
        [&](const std::string& line) { return boost::istarts_with(boost::trim_left_copy(line), start); });
  }

  // 80 bytes of title, the number of triangles, and 50 bytes for each.
  bool is_binary_stl(std::uintmax_t size) const {
    if (bytes.size() < 134) return false;
    std::uintmax_t triangles = 0;
    for (int i = 83; i >= 80; --i) triangles = 256 * triangles + static_cast<unsigned char>(bytes[i]);
    return size == 84 + 50 * triangles;
  }

  bool is_iges() const {
    return std::any_of(
        lines.begin(), lines.begin() + std::min<std::size_t>(2, lines.size()), [](const std::string& line) {
          const std::string number = line.size() < 80 ? "" : line.substr(72, 8);
          return number == "S      1" || number == "S0000001" || number == "G      1" || number == "G0000001";
        });
  }
};

std::optional<ModelFormat> by_content(const Head& head, std::uintmax_t size, bool is_named_script) {
  for (const Foreign& format : foreign_formats) {
    for (const std::string_view start : format.starts) {
      if (boost::starts_with(head.bytes, start) && !head.is_iges()) return refused(format.name, format.remedy);
    }
  }
  if (head.is_binary_stl(size)) return refused("an STL file", give_solid);
  if (head.is_iges()) return geometry(CadFormat::iges);
  if (head.has_line("CASCADE Topology V", 3)) return geometry(CadFormat::brep);
  if (head.has_line("$MeshFormat", is_named_script ? 1 : head_size)) return ModelFormat{};
  const bool is_step = head.has_line("ISO-10303-21", is_named_script ? 1 : 20);
  if (is_step && !head.has_line("FILE_SCHEMA(('IFC") && !head.has_line("FILE_SCHEMA (('IFC"))
    return geometry(CadFormat::step);
  if (is_named_script && !is_step && (head.lines.empty() || head.lines.front().front() != '*')) {
    if (!head.has_line("facet normal", 2)) return geometry(CadFormat::geo);
  }
  if (boost::starts_with(head.bytes, "\x89HDF")) return deck_of(DeckFormat::med);
  const bool is_deck = head.has_line("*Node") || head.has_line("*Heading") || head.has_line("*Include");
  if (is_deck && !head.has_line("*KEYWORD")) return ModelFormat{std::nullopt, true, ""};
  for (const char* start : {"/PREP7", "/COM,ANSYS", "NBLOCK,", "/BATCH"}) {
    if (head.has_line(start)) return deck_of(DeckFormat::ansys);
  }
  for (const char* start : {"BEGIN BULK", "CEND", "GRID ", "GRID\t", "GRID,", "GRID*", "CTETRA", "CHEXA", "CQUAD4"}) {
    if (head.has_line(start)) return deck_of(DeckFormat::nastran);
  }
  for (const Foreign& format : foreign_formats) {
    for (const std::string_view line : format.lines) {
      if (head.has_line(line)) return refused(format.name, format.remedy);
    }
  }
  for (const char* start : {"SetFactory", "Point(", "Point (", "Box(", "Cylinder(", "Merge \"", "Include \""}) {
    if (head.has_line(start)) {
      return ModelFormat{std::nullopt, false,
                         "this looks like a script of Gmsh, which is run only if its name ends in .geo; rename it if "
                         "you trust it"};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<CadFormat> geometry_by_extension(const std::filesystem::path& path) {
  const std::map<std::string, CadFormat> geometries{{".step", CadFormat::step}, {".stp", CadFormat::step},
                                                    {".iges", CadFormat::iges}, {".igs", CadFormat::iges},
                                                    {".brep", CadFormat::brep}, {".geo", CadFormat::geo}};
  const auto found = geometries.find(boost::to_lower_copy(path.extension().string()));
  return found == geometries.end() ? std::nullopt : std::optional(found->second);
}

ModelFormat model_format(const std::filesystem::path& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return {std::nullopt, false, "there is no file " + path.string()};
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (size == 0) return {std::nullopt, false, path.string() + " is empty"};
  const std::string extension = boost::to_lower_copy(path.extension().string());
  if (const auto format = by_content(Head(path), size, extension == ".geo")) return *format;

  if (const auto format = geometry_by_extension(path)) return geometry(*format);
  if (extension == ".msh" || extension == ".inp") return {std::nullopt, extension == ".inp", ""};
  if (extension == ".bdf" || extension == ".nas" || extension == ".fem") return deck_of(DeckFormat::nastran);
  if (extension == ".cdb" || extension == ".med")
    return deck_of(extension == ".cdb" ? DeckFormat::ansys : DeckFormat::med);
  for (const Foreign& format : foreign_formats) {
    if (std::count(format.extensions.begin(), format.extensions.end(), extension) > 0)
      return refused(format.name, format.remedy);
  }
  return {std::nullopt, false,
          "the file's format is not known; give STEP (.step, .stp), IGES (.iges, .igs), .brep, a script (.geo) or mesh "
          "(.msh) of Gmsh, an Abaqus deck (.inp), Nastran bulk data (.bdf), an Ansys archive (.cdb) or a MED mesh"};
}

}  // namespace crackfront
