#include "compat/reading.h"

#include "analysis/handbook_match.h"
#include "analysis/structure/base_setup.h"
#include "analysis/structure/refusals.h"
#include "casefile/case_model.h"
#include "casefile/tables/model_tables.h"
#include "casefile/tables/remedy_tables.h"

namespace crackfront {

std::optional<Wall> cracked_wall(const Section& model) { return cracked_wall(read_body(model)); }
NamedMesh mesh_body(const Section& model) { return mesh_body(read_body(model)); }
NamedMesh import_body(const Section& model) { return import_body(read_body(model)); }
std::vector<Material> assign_regions(const Case& input, NamedMesh& base) {
  return assign_regions(read_parts(input), base);
}
std::vector<Material> assign_repair_regions(const Case& input, NamedMesh& base) { return assign_regions(input, base); }
std::vector<Strip> read_strips(const Case& input) { return strips_of(read_whole_body(input), body_material(input)); }

std::vector<CrackFamily> read_cracks(const Case& input) {
  std::vector<std::string> unread;
  return read_cracks(input, unread, unread);
}

void read_drawing(const Section& crack, CrackFamily& family) {
  std::vector<std::string> unread;
  family.source = crack;
  read_drawing(crack, family, unread, unread);
}

void require_mouths_on_surface(const Case& input, const std::vector<CrackFamily>& cracks, const Mesh& base) {
  require_mouths_on_surface(read_body(input.one("model")), cracks, base);
}

void require_growth_point(const Case& input, const LifeSetup& setup, const std::vector<PlacedCracks>& fronts) {
  require_growth_point(read_cracks(input)[setup.crack], setup, fronts);
}

std::vector<std::string> load_case_names(const Case& input) { return load_case_names(read_loads(input)); }

Problem read_problem(const Case& input, const Mesh& base, const NamedSets& named_faces,
                     const std::vector<CrackFamily>& cracks, std::vector<std::string>& warnings) {
  return build_problem(read_parts(input), base, named_faces, cracks, warnings);
}

Problem read_problem(const Case& input, const Mesh& base, const std::vector<CrackFamily>& cracks) {
  std::vector<std::string> unread;
  return read_problem(input, base, {}, cracks, unread);
}

bool is_handbook_only(const Case& input) { return input.has("handbook") && input.one("handbook").flag("only"); }

}  // namespace crackfront
