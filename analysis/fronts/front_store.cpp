#include "analysis/fronts/front_store.h"

#include <dirent.h>
#include <fmt/ranges.h>
#include <sys/file.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>
#include <memory>
#include <nlohmann/json.hpp>

#include "analysis/fronts/acting_k.h"
#include "analysis/fronts/model_identity.h"
#include "meshing/parallel.h"
#include "postproc/field_files.h"
#include "postproc/vtk_grid.h"

namespace crackfront {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

constexpr int restart_format = 1;

// The runs of a sweep may store and read the same front at once. A file system without locks leaves that to chance.
class StoreLock {
 public:
  StoreLock(const fs::path& folder, int kind) : folder_(opendir(folder.c_str()), closedir) {
    if (folder_) flock(dirfd(folder_.get()), kind);
  }

 private:
  std::unique_ptr<DIR, int (*)(DIR*)> folder_;
};

// To seven digits, so that the last bits of another machine's arithmetic seldom count.
std::string describe_outline(const SplineCrack& crack) {
  std::string text;
  for (const PlaneCurve& front : crack.fronts()) {
    std::vector<long> numbers;
    const double grain = std::exp2(std::round(std::log2(front.last() - front.first())) - 24);
    for (const CurveNode& node : front.nodes()) {
      const PlanePoint ahead = front.at(node.parameter + 1e6 * grain).position;
      for (const double value : {node.position.x(), node.position.y(), ahead.x(), ahead.y()})
        numbers.push_back(std::lround(value / grain));
    }
    text += fmt::format("outline {} {}\n", grain, digest(numbers));
  }
  return text;
}

std::string describe_surface(const SurfaceCrack& crack) {
  const Facets& facets = crack.sheet().facets();
  const double grain = std::exp2(std::round(std::log2(facets.box().diagonal().norm())) - 24);
  std::vector<long> numbers;
  for (int corner = 0; corner < facets.corners(); ++corner) {
    for (const double value : facets.point(corner)) numbers.push_back(std::lround(value / grain));
    for (const double value : crack.sheet().normals()[corner]) numbers.push_back(std::lround(value * 1e4));
  }
  return fmt::format("surface {} {}\n", grain, digest(numbers));
}

std::string describe_front(const FrontIdentity& identity, const std::vector<CrackFamily>& cracks, int front) {
  std::string text = identity.text(cracks, front);
  for (const CrackFamily& crack : cracks) {
    if (!crack.outlines.empty()) text += describe_outline(*crack.outlines[crack.outlines.size() > 1 ? front : 0]);
    if (!crack.surfaces.empty()) text += describe_surface(*crack.surfaces[crack.surfaces.size() > 1 ? front : 0]);
  }
  return text;
}

double number(const Json& value) { return value.is_null() ? std::nan("") : value.get<double>(); }
Vector vector(const Json& row, int first) {
  return {number(row.at(first)), number(row.at(first + 1)), number(row.at(first + 2))};
}

Json to_json(const SolvedFront& solved) {
  Json json;
  for (const Resolution& mesh : solved.resolutions) {
    json["resolutions"].push_back(
        {mesh.coarseness, mesh.cells, mesh.unknowns, mesh.error, mesh.seconds, mesh.iterations});
  }
  for (const SifRow& row : solved.rows) {
    json["rows"].push_back({row.load, row.crack, row.segment, row.arc_length, row.position.x(), row.position.y(),
                            row.position.z(), row.angle, row.j, row.k[0], row.k[1], row.k[2], row.error, row.flags,
                            row.t});
  }
  if (!solved.opening_areas.empty()) json["opening_areas"] = solved.opening_areas;
  if (std::isfinite(solved.hints.coarseness)) json["next_coarseness"] = solved.hints.coarseness;
  for (const auto& [position, reach, size] : solved.hints.spots)
    json["next_sizes"].push_back({position.x(), position.y(), position.z(), reach.x(), reach.y(), reach.z(), size});
  return json;
}

SolvedFront from_json(const Json& json, int front) {
  SolvedFront solved;
  solved.reused = true;
  solved.opening_areas = json.value("opening_areas", std::vector<MouthAreas>());
  solved.hints.coarseness = json.value("next_coarseness", infinity);
  for (const Json& spot : json.value("next_sizes", Json::array()))
    solved.hints.spots.push_back({vector(spot, 0), vector(spot, 3), spot.at(6)});
  for (const Json& mesh : json.at("resolutions")) {
    solved.resolutions.push_back({mesh.at(0), mesh.at(1), mesh.at(2), number(mesh.at(3)), mesh.at(4), mesh.at(5)});
  }
  for (const Json& row : json.at("rows")) {
    solved.rows.push_back({front, row.at(0), row.at(1), row.at(2), row.at(3), vector(row, 4), number(row.at(7)),
                           row.at(8), vector(row, 9), row.at(12), row.at(13),
                           row.size() > 14 ? number(row.at(14)) : absent});
  }
  return solved;
}

std::string describe_acting(const Structure& structure) {
  std::string text;
  for (const ActingLoad& load : structure.accuracy.acting) text += fmt::format("{:.3g};", fmt::join(load.factors, " "));
  return text;
}

// The size of each file, by name.
Json list_files(const fs::path& folder) {
  Json sizes = Json::object();
  for (const fs::directory_entry& file : fs::directory_iterator(folder))
    sizes[file.path().filename().string()] = file.file_size();
  return sizes;
}

// The identities of the fronts that this folder holds.
std::vector<std::string> stored_models(const fs::path& folder) {
  std::vector<std::string> models;
  std::error_code no_folder;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, no_folder)) {
    const Json json = Json::parse(std::ifstream(entry.path() / "front.json"), nullptr, false);
    if (json.is_object() && json.value("model", Json()).is_string()) models.push_back(json.at("model"));
  }
  return models;
}

// Fronts that release 0.2.0 stored for this model stay in use, under the identity which that release gave them.
std::string choose_context(const Structure& structure, const fs::path& folder) {
  std::string context = describe_context(structure);
  if (!structure.model->body.is_file() || structure.fronts.empty()) return context;
  std::vector<std::string> models = stored_models(folder);
  const auto is_stored = [&](const std::string& tried) {
    return std::any_of(models.begin(), models.end(),
                       [&](const std::string& model) { return model.rfind(tried, 0) == 0; });
  };
  if (is_stored(context)) return context;
  models.erase(std::remove_if(models.begin(), models.end(), std::not_fn(has_released_context)), models.end());
  return models.empty() ? context : find_released_context(structure, is_stored).value_or(context);
}

}  // namespace

FrontStore::FrontStore(MPI_Comm communicator, const Structure& structure, FrontIdentity identity, fs::path folder,
                       fs::path staging)
    : structure_(structure), identity_(std::move(identity)), folder_(std::move(folder)), staging_(std::move(staging)) {
  std::string context;
  if (rank_of(communicator) == 0) context = choose_context(structure, folder_);
  broadcast(communicator, 0, context);
  context_ = context;
}

// A front that is listed twice gets an entry each time.
std::string FrontStore::model_of(int front) const {
  const auto same_size = [&](int other) {
    return std::all_of(structure_.cracks.begin(), structure_.cracks.end(), [&](const CrackFamily& crack) {
      return crack.growing_sizes()[other] == crack.growing_sizes()[front] &&
             (crack.shape != "ellipse" || crack.half_lengths[other] == crack.half_lengths[front]) &&
             crack.outlines.size() < 2 && (crack.shape != "surface" || crack.surfaces.size() < 2);
    });
  };
  int repeats = 0;
  for (int other = 0; other < front; ++other) repeats += same_size(other) ? 1 : 0;
  return fmt::format("{}repeat {}\n{}", context_, repeats, describe_front(identity_, structure_.cracks, front));
}

std::string FrontStore::entry_name(int front) const { return digest(model_of(front)); }

std::vector<CrackSize> FrontStore::stored_sizes(int crack) const {
  std::vector<CrackSize> sizes;
  std::vector<CrackFamily> cracks = structure_.cracks;
  std::error_code no_folder;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_, no_folder)) {
    try {
      const Json size = Json::parse(std::ifstream(entry.path() / "front.json")).at("sizes").at(crack);
      cracks[crack].depths = {number(size.at(0))};
      cracks[crack].half_lengths = {number(size.at(1))};
    } catch (const Json::exception&) {
      continue;
    }
    if (entry.path().filename() == digest(context_ + "repeat 0\n" + describe_front(identity_, cracks, 0)))
      sizes.push_back(size_of_front(cracks[crack], 0));
  }
  std::sort(sizes.begin(), sizes.end(), [](const CrackSize& left, const CrackSize& right) {
    return std::pair{left.depth, std::fmax(left.half_length, 0)} <
           std::pair{right.depth, std::fmax(right.half_length, 0)};
  });
  return sizes;
}

std::optional<SolvedFront> FrontStore::load(int front, bool wants_fields) const {
  const fs::path entry = folder_ / entry_name(front);
  const StoreLock lock(folder_, LOCK_SH);
  try {
    const Json json = Json::parse(std::ifstream(entry / "front.json"));
    const Json& results = json.at("results");
    if (json.at("format") != restart_format || json.at("model") != model_of(front) ||
        json.at("checksum") != digest(results.dump()))
      return std::nullopt;
    if (wants_fields && json.at("fields") != list_files(entry / "fields")) return std::nullopt;
    SolvedFront solved = from_json(results, front);
    // One that was refined for another sum of the load cases may be too coarse for this one.
    const std::string refined_for = json.value("refined_for", "");
    if (!refined_for.empty() && refined_for != describe_acting(structure_) &&
        largest_error(judged_table(structure_, solved.rows)) > structure_.accuracy.target)
      return std::nullopt;
    return solved;
  } catch (const Json::exception&) {
    return std::nullopt;
  } catch (const fs::filesystem_error&) {
    return std::nullopt;
  }
}

void FrontStore::save(MPI_Comm group, int front, const SolvedFront& solved, const FieldWriter& write_fields) const {
  const fs::path draft = staging_ / entry_name(front);
  if (write_fields) write_fields(draft / "fields");
  fail_together(group, [&] {
    if (rank_of(group) != 0) return;
    const Json results = to_json(solved);
    Json json{{"format", restart_format},
              {"model", model_of(front)},
              {"results", results},
              {"checksum", digest(results.dump())}};
    for (const CrackFamily& crack : structure_.cracks)
      json["sizes"].push_back({crack.depths[front], crack.half_lengths[front]});
    if (!structure_.accuracy.acting.empty()) json["refined_for"] = describe_acting(structure_);
    if (write_fields) json["fields"] = list_files(draft / "fields");
    fs::create_directories(draft);
    write_text_file(draft / "front.json", json.dump() + "\n");
    fs::create_directories(folder_);
    const StoreLock lock(folder_, LOCK_EX);
    fs::remove_all(folder_ / entry_name(front));
    fs::rename(draft, folder_ / entry_name(front));
  });
}

void FrontStore::link_fields(int front, const fs::path& target) const {
  fs::create_directories(target);
  const StoreLock lock(folder_, LOCK_SH);
  for (const fs::directory_entry& file : fs::directory_iterator(folder_ / entry_name(front) / "fields")) {
    std::error_code no_link;
    fs::create_hard_link(file.path(), target / file.path().filename(), no_link);
    if (no_link) fs::copy_file(file.path(), target / file.path().filename());
  }
}

std::vector<std::string> FrontStore::entries_in_use() const {
  std::vector<std::string> names(structure_.fronts.size());
  for (int front = 0; front < count(names); ++front) names[front] = entry_name(front);
  return names;
}

void FrontStore::remove_other_fronts() const { remove_fronts_but(folder_, entries_in_use()); }

void remove_fronts_but(const fs::path& folder, const std::vector<std::string>& entries) {
  if (entries.empty()) return;
  std::map<std::string, fs::path> others;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename().string();
    if (name.size() == digest_length && fs::exists(entry.path() / "front.json")) others[name] = entry.path();
  }
  for (const std::string& name : entries) others.erase(name);
  for (const auto& [name, path] : others) fs::remove_all(path);
}

}  // namespace crackfront
