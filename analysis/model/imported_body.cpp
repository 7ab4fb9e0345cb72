#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <filesystem>

#include "analysis/deck/deck_body.h"
#include "analysis/model/face_finder.h"
#include "import/imported_mesh.h"
#include "import/model_format.h"
#include "import/text_file.h"
#include "meshing/surface_features.h"

namespace crackfront {
namespace {

bool states_its_unit(const ModelFormat& format) {
  return format.geometry == CadFormat::step || format.geometry == CadFormat::iges;
}

NamedMesh import_geometry(const ModelFile& file, const Source& source, CadFormat format, const MeshingNeeds& needs) {
  if (file.merge_distance)
    throw source.error("merge_distance", "this is for mesh files; solids that touch are joined without it");
  const TextReader read = [](const std::filesystem::path& path) { return read_text_file(path, model_size_limit); };
  return mesh_cad_file(
      {file.path, format, file.length_unit.value_or(1), file.solids, read, file.length_unit.has_value()},
      file.cell_size, needs);
}

bool equals_built_in(const Body& body, const Mesh& mesh, const std::string& built_in,
                     const std::vector<int>& faces) try {
  const FaceSet own = FaceFinder(body, mesh).named(body.source, built_in);
  return std::count(own.begin(), own.end(), true) == count(faces) &&
         std::all_of(faces.begin(), faces.end(), [&](int face) { return own[face]; });
} catch (const InputError&) {  // the body has no flat face there
  return false;
}

void warn_of_built_in_names(const Body& body, NamedMesh& mesh) {
  for (const std::string built_in : {"all", "x-min", "x-max", "y-min", "y-max", "z-min", "z-max"}) {
    for (const auto& [name, faces] : mesh.named_faces) {
      const bool is_same = boost::iequals(name, built_in);
      if ((!is_same && !boost::iends_with(name, "." + built_in)) || equals_built_in(body, mesh, built_in, faces))
        continue;
      const std::string meaning =
          built_in == "all" ? "the body's whole surface"
                            : fmt::format("the faces at the {} {}",
                                          boost::ends_with(built_in, "min") ? "least" : "greatest", built_in.front());
      mesh.warnings.push_back(
          is_same && !faces.empty()
              ? fmt::format(R"(on = "{}" means the file's own "{}", and not {})", built_in, name, meaning)
              : fmt::format(R"(on = "{}" means {}, and not the file's own "{}")", built_in, meaning, name));
    }
  }
}

}  // namespace

NamedMesh import_body(const Body& body, const MeshingNeeds& needs) {
  const auto& file = std::get<ModelFile>(body.shape);
  const ModelFormat format = model_format(file.path);
  if (!format.refusal.empty()) throw body.source.error("path", format.refusal);
  if (format.geometry == CadFormat::iges && file.length_unit)
    throw body.source.error("length_unit", "an IGES file states its own unit, which is used; leave this out");
  NamedMesh mesh = body.deck         ? body.deck->imported.base.mesh
                   : format.geometry ? import_geometry(file, body.source, *format.geometry, needs)
                                     : import_mesh(file, body.source, format.mesh_format());
  warn_of_built_in_names(body, mesh);
  if (const double wall = wall_thickness(mesh); wall < 0.3 && !file.length_unit) {
    mesh.warnings.push_back(fmt::format("the model's walls are about {:.2g} mm thick; {}", wall,
                                        states_its_unit(format) ? "if that is wrong, export it again in its true unit"
                                                                : "if its numbers are not mm, set model.length_unit"));
  }
  return mesh;
}

}  // namespace crackfront
