// Release 0.2.0: functions that took the tables of a case, where a typed Model is now taken.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/model/face_finder.h"
#include "casefile/tables/model_tables.h"
#include "fatigue/load_sharing.h"
#include "growth/life_setup.h"
#include "meshing/front.h"

namespace crackfront {

std::optional<Wall> cracked_wall(const Section& model);
NamedMesh mesh_body(const Section& model);
NamedMesh import_body(const Section& model);
std::vector<Material> assign_regions(const Case& input, NamedMesh& base);
std::vector<Material> assign_repair_regions(const Case& input, NamedMesh& base);
std::vector<Strip> read_strips(const Case& input);

class BodyFaces {
 public:
  BodyFaces(const Section& model, const Mesh& base, NamedSets names = {})
      : body_(std::make_shared<const Body>(read_body(model))), finder_(*body_, base, std::move(names)) {}

  FaceSet chosen(const Section& section) const { return finder_.chosen(read_faces(section), section); }
  FaceSet named(const Section& section, const std::string& name) const { return finder_.named(section, name); }
  FaceSet outer() const { return finder_.outer(); }
  FaceSet loaded_ends() const { return finder_.loaded_ends(); }
  std::vector<Support> built_in_supports() const { return finder_.built_in_supports(); }

 private:
  std::shared_ptr<const Body> body_;
  FaceFinder finder_;
};

std::vector<CrackFamily> read_cracks(const Case& input);
void read_drawing(const Section& crack, CrackFamily& family);
void require_mouths_on_surface(const Case& input, const std::vector<CrackFamily>& cracks, const Mesh& base);
void require_growth_point(const Case& input, const LifeSetup& setup, const std::vector<PlacedCracks>& fronts);

std::vector<std::string> load_case_names(const Case& input);
Problem read_problem(const Case& input, const Mesh& base, const NamedSets& named_faces,
                     const std::vector<CrackFamily>& cracks, std::vector<std::string>& warnings);
Problem read_problem(const Case& input, const Mesh& base, const std::vector<CrackFamily>& cracks);
bool is_handbook_only(const Case& input);

}  // namespace crackfront
