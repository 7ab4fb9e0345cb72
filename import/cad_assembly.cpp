#include "import/cad_steps.h"

#include <fmt/ranges.h>
#include <gmsh.h>
#include <boost/algorithm/string.hpp>
#include <boost/pending/disjoint_sets.hpp>
#include <boost/range/algorithm_ext/erase.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "import/cad_entities.h"
#include "import/msh_reader.h"
#include "meshing/containers.h"
#include "meshing/elements/element_mesh.h"
#include "meshing/model_error.h"
#include "meshing/solids.h"

namespace crackfront {
namespace {

std::string number_name(const Entity& entity) {
  return fmt::format("{}-{}", entity.first == 3 ? "solid" : "face", entity.second);
}

EntityGroups physical_groups() {
  EntityGroups groups;
  Entities physicals;
  gmsh::model::getPhysicalGroups(physicals);
  for (const auto& [dimension, tag] : physicals) {
    if (dimension < 2) continue;
    std::string name;
    gmsh::model::getPhysicalName(dimension, tag, name);
    std::vector<int> entities;
    gmsh::model::getEntitiesForPhysicalGroup(dimension, tag, entities);
    for (const int entity : entities)
      groups[name.empty() ? physical_group_name(dimension, tag) : name].emplace_back(dimension, std::abs(entity));
  }
  gmsh::model::removePhysicalGroups();
  return groups;
}

std::string solid_line(const Entities& solids) {
  const auto names = transformed(solids, [](const Entity& solid) { return '"' + number_name(solid) + '"'; });
  return names.size() == 1 ? "solid = " + names.front() : fmt::format("solid = [{}]", fmt::join(names, ", "));
}

// Entities go by the numbers that they have in the file. `pieces_` tells what has become of each.
class Assembly {
 public:
  Assembly(const CadFile& file, CadContents& contents)
      : file_(file), contents_(contents), physicals_(physical_groups()), names_(physicals_), kept_(model_entities(3)) {
    EntityGroups labels;
    for (const int dimension : {2, 3}) {
      for (const Entity& entity : model_entities(dimension)) {
        pieces_[entity] = {entity};
        if (names_.try_emplace(number_name(entity), Entities{entity}).first->second != Entities{entity}) {
          contents.warnings.push_back(
              fmt::format("\"{}\" means the script's physical group, and not the {} of that number",
                          number_name(entity), dimension == 3 ? "solid" : "face"));
        }
        std::string label;  // from a file that a script imports
        gmsh::model::getEntityName(dimension, entity.second, label);
        label.erase(0, label.rfind('/') + 1);
        if (!label.empty() && !boost::starts_with(label, "Open CASCADE")) labels[label].push_back(entity);
      }
    }
    for (const auto& [number, own] : contents.labels) {
      for (const std::string& label : own) labels[label].emplace_back(3, number);
    }
    names_.merge(labels);
    for (const auto& [label, entities] : labels) {  // those whose names were taken
      if (names_.at(label) == entities) continue;
      contents.warnings.push_back(
          fmt::format("\"{}\" means {}, and not the part of that name, which is {}", label,
                      physicals_.count(label) > 0 ? "the script's physical group" : "what has that number",
                      short_list(names_of(entities))));
    }
    const std::map<Entity, Entities> bounding = solids_at_faces();
    for (const Entity& face : model_entities(2)) {
      if (bounding.count(face) == 0) sheets_[face] = sheet_of(face);
    }
  }

  // Beside true solids, a closed surface may be a hollow section or an aid of construction, so it counts only by name.
  void drop_closed_sheets() {
    if (!file_.solids.empty() || contents_.closed_sheets.empty()) return;
    Entities solids;
    std::vector<Sheet> sheets;
    for (const auto& [number, sheet] : contents_.closed_sheets) {
      solids.emplace_back(3, number);
      sheets.push_back(sheet);
    }
    contents_.warnings.push_back(
        fmt::format("{}. They are closed: if they enclose material, add this line under [model]: {}",
                    dropped_sheets_warning(sheets), solid_line(kept_)));
    drop(solids);
  }

  void keep_chosen_solids() {
    const Entities chosen = file_.solids.empty() ? physical_volumes() : named_solids();
    const Entities others =
        filtered(kept_, [&](const Entity& solid) { return !chosen.empty() && !holds(chosen, solid); });
    if (others.empty()) return;
    if (file_.solids.empty()) {
      contents_.warnings.push_back(fmt::format(
          "volumes in no physical volume are {}: {}. To choose otherwise, set model.solid",
          contents_.keeps_unnamed_volumes ? "kept, as Mesh.SaveAll is set" : "left out, as Gmsh leaves them",
          short_list(describe(others), 6, "; ")));
      if (contents_.keeps_unnamed_volumes) return;
    }
    drop(others);
  }

  void join(const MeshingNeeds& needs) {
    const Entities solids = of_opencascade(kept_);
    const bool has_named_sheet =
        std::any_of(sheets_.begin(), sheets_.end(), [&](const auto& sheet) { return is_physical(sheet.first); });
    if (solids.empty() || (solids.size() == 1 && !has_named_sheet)) return;
    if (solids.size() > 1) needs.report(fmt::format("joining {} solids", solids.size()));
    for (const Entity& solid : solids) volume(solid);
    const std::map<Entity, Entities> made = fragment_entities(solids);
    std::string error = last_gmsh_error();
    Entities lost_faces;
    for (const auto& [shape, pieces] : made) {
      pieces_[shape] = pieces;
      if (pieces.empty() && shape.first == 2) lost_faces.push_back(shape);
    }
    if (!lost_faces.empty()) {
      contents_.warnings.push_back("these faces are changed by the joining of the solids, and have no name: " +
                                   short_list(names_of(lost_faces)));
    }
    if (error.empty()) error = check_volumes(solids);
    require(
        error.empty(), "path",
        fmt::format("the solids of {} cannot be joined ({}); unite them in the CAD program, or keep one, as with {} "
                    "under [model]. They are: {}",
                    file_.path.string(), error, solid_line({solids.front()}), short_list(names_of(solids), 100, "; ")));
  }

  // A sheet that lies on the body's surface has become a face of it.
  void drop_sheets() {
    const std::map<Entity, Entities> bounding = solids_at_faces();
    std::vector<Sheet> dropped = contents_.sheets;
    std::vector<Sheet> inside;
    Entities embedded;
    for (const Entity& solid : model_entities(3)) {
      Entities own;
      gmsh::model::mesh::getEmbedded(3, solid.second, own);
      embedded.insert(embedded.end(), own.begin(), own.end());
    }
    for (const auto& [face, sheet] : sheets_) {
      bool is_inside = false;
      bool is_loose = false;
      for (const Entity& piece : pieces_[face]) {
        const auto solids = bounding.find(piece);
        const bool bounds = solids != bounding.end();
        is_inside = is_inside || (bounds ? solids->second.size() > 1 : holds(embedded, piece));
        is_loose = is_loose || (!bounds && !holds(embedded, piece));
      }
      if (is_inside) inside.push_back(sheet);
      if (is_loose) dropped.push_back(sheet);
    }
    if (!dropped.empty()) contents_.warnings.push_back(dropped_sheets_warning(dropped));
    if (!inside.empty()) {
      contents_.warnings.push_back(
          fmt::format("the material is whole across the surfaces inside the body: {}. A crack needs a [[crack]] table",
                      sheets_text(inside)));
    }
    const auto is_left_over = [&](const Entity& face) { return bounding.count(face) == 0 && !holds(embedded, face); };
    remove_entities(filtered(model_entities(2), is_left_over), false);  // their curves may set cell sizes
    forget_removed();
  }

  // A name that is all inside is refused where it is used.
  void warn_of_covered_names() {
    const std::map<Entity, Entities> bounding = solids_at_faces();
    std::vector<std::string> covered;
    for (const auto& [name, entities] : physicals_) {
      Entities inner;
      bool has_outer = false;
      for (const Entity& piece : pieces_of(entities)) {
        const bool is_outer = bounding.count(piece) > 0 && bounding.at(piece).size() == 1;
        has_outer = has_outer || is_outer;
        if (piece.first == 2 && !is_outer) inner.push_back(piece);
      }
      const auto has = [](const Entities& members, int dimension) {
        return std::any_of(members.begin(), members.end(), [&](const Entity& one) { return one.first == dimension; });
      };
      if (has(entities, 2) && !has(pieces_of(entities), 2) && has(pieces_of(entities), 3)) {
        contents_.warnings.push_back(fmt::format(
            "the physical surface \"{}\" is gone from the body, so that name means all the faces of the volume", name));
      }
      if (has_outer && !inner.empty())
        covered.push_back(fmt::format("\"{}\" at {}", name, extent_text(extent_of(inner, file_.unit))));
    }
    if (covered.empty()) return;
    contents_.warnings.push_back(
        "faces that are not on the body's surface take no load or support, and are left out of their names: " +
        short_list(covered, 20, "; "));
  }

  void require_one_body() {
    const std::vector<Entities> bodies = joined_solids();
    if (bodies.size() == 1) return;
    std::vector<std::string> lines;
    for (int body = 0; body < count(bodies); ++body) {
      for (const std::string& solid : describe(bodies[body]))
        lines.push_back(fmt::format("body {}: {}", body + 1, solid));
    }
    throw ModelError(
        ModelError::Subject::body, 0, file_.solids.empty() ? "path" : "solid",
        fmt::format("the solids of {} form {} bodies, which share no face:\n  {}\nKeep one body, or a part of it, with "
                    "a line such as this under [model]:\n  {}",
                    file_.path.string(), bodies.size(), short_list(lines, 200, "\n  "), solid_line(bodies.front())));
  }

  EntityGroups groups() const {
    EntityGroups groups;
    for (const auto& [name, entities] : names_) {
      const Entities pieces = pieces_of(entities);
      if (!pieces.empty()) groups[name] = pieces;
    }
    return groups;
  }

 private:
  Entities pieces_of(const Entities& entities) const {
    std::set<Entity> all;
    for (const Entity& entity : entities) {
      if (const auto pieces = pieces_.find(entity); pieces != pieces_.end())
        all.insert(pieces->second.begin(), pieces->second.end());
    }
    return {all.begin(), all.end()};
  }

  bool is_physical(const Entity& entity) const {
    return std::any_of(physicals_.begin(), physicals_.end(),
                       [&](const auto& group) { return holds(group.second, entity); });
  }

  std::string name_of(const Entity& entity) const {
    std::vector<std::string> labels;
    for (const auto& [name, entities] : names_) {
      if (name != number_name(entity) && holds(entities, entity)) labels.push_back('"' + name + '"');
    }
    return labels.empty() ? number_name(entity) : fmt::format("{} ({})", number_name(entity), fmt::join(labels, ", "));
  }

  std::vector<std::string> names_of(const Entities& entities) const {
    return transformed(entities, [&](const Entity& entity) { return name_of(entity); });
  }

  Sheet sheet_of(const Entity& face) const {
    return {name_of(face), extent_of({face}, file_.unit), area_of(face, file_.unit), ""};
  }

  // It is first asked for before the solid is cut. 0 if it is not known.
  double volume(const Entity& solid) {
    if (volumes_.count(solid) == 0) volumes_[solid] = volume_of(solid, file_.unit).value_or(0);
    return volumes_[solid];
  }

  std::vector<std::string> describe(const Entities& solids) {
    std::vector<std::string> lines;
    for (const Entity& solid : solids) {
      const auto exact = contents_.extents.find(solid.second);
      const Box extent = exact != contents_.extents.end() ? exact->second() : extent_of(pieces_of({solid}), file_.unit);
      lines.push_back(fmt::format("{}, {}", name_of(solid), extent_text(extent)));
      if (volume(solid) > 0) lines.back() += fmt::format(", {:.6g} mm³", volume(solid));
    }
    return lines;
  }

  Entities physical_volumes() const {
    return filtered(kept_, [&](const Entity& solid) { return is_physical(solid); });
  }

  // Letter case counts only where it tells two names apart.
  Entities named_solids() {
    Entities solids;
    for (const std::string& wanted : file_.solids) {
      const std::size_t before = solids.size();
      std::vector<std::string> matches;
      for (const auto& [name, entities] : names_) {
        if (names_.count(wanted) > 0 ? name != wanted : !boost::iequals(name, wanted)) continue;
        matches.push_back(name);
        for (const Entity& entity : entities) {
          if (holds(kept_, entity)) solids.push_back(entity);
        }
      }
      require(matches.size() < 2, "solid", fmt::format("\"{}\" could be any of: {}", wanted, fmt::join(matches, ", ")));
      if (solids.size() > before) continue;
      throw ModelError(ModelError::Subject::body, 0, "solid",
                       fmt::format("{} has no solid named \"{}\". Its solids are:\n  {}", file_.path.string(), wanted,
                                   short_list(describe(kept_), 200, "\n  ")));
    }
    return solids;
  }

  void drop(const Entities& solids) {
    remove_entities(pieces_of(solids), true);
    boost::remove_erase_if(kept_, [&](const Entity& solid) { return holds(solids, solid); });
    forget_removed();
  }

  // Gmsh gives the numbers of removed entities to new ones.
  void forget_removed() {
    const Entities all = model_entities(-1);
    const std::set<Entity> left(all.begin(), all.end());
    for (auto& [entity, pieces] : pieces_)
      boost::remove_erase_if(pieces, [&](const Entity& piece) { return left.count(piece) == 0; });
  }

  // Warns of overlaps. Returns what is wrong if the pieces of a solid do not add up to it, as when OpenCASCADE fails
  // on faces that nearly coincide.
  std::string check_volumes(const Entities& solids) {
    std::map<Entity, Entities> owners;
    std::map<Entity, double> sizes;
    for (const Entity& solid : solids) {
      double sum = 0;
      for (const Entity& piece : pieces_[solid]) {
        if (sizes.count(piece) == 0) sizes[piece] = volume_of(piece, file_.unit).value_or(0);
        owners[piece].push_back(solid);
        sum += sizes[piece];
      }
      if (std::abs(sum - volume(solid)) > 0.02 * volume(solid))
        return fmt::format("{} would change from {:.4g} to {:.4g} mm³", number_name(solid), volume(solid), sum);
    }
    std::vector<std::string> overlaps;
    for (const auto& [piece, sharing] : owners) {
      if (sharing.size() < 2) continue;
      Box extent = extent_of({piece}, file_.unit);  // Gmsh's box holds the whole spline of which a face is a part
      for (const Entity& solid : sharing) {
        if (contents_.extents.count(solid.second) > 0) extent.clamp(contents_.extents.at(solid.second)());
      }
      overlaps.push_back(fmt::format("{} share {:.6g} mm³ at {}", fmt::join(names_of(sharing), " and "), sizes[piece],
                                     extent_text(extent)));
    }
    if (!overlaps.empty()) {
      contents_.warnings.push_back(
          fmt::format("solids that overlap are joined into one body, with no stress from the fit: {}",
                      short_list(overlaps, 6, "; ")));
    }
    return "";
  }

  // The sets of solids that hang together by faces, the largest first.
  std::vector<Entities> joined_solids() {
    if (kept_.size() == 1) return {kept_};
    boost::disjoint_sets_with_storage<> sets(kept_.size());
    std::map<Entity, int> owners;
    for (int solid = 0; solid < count(kept_); ++solid) {
      for (const Entity& piece : pieces_[kept_[solid]])
        sets.union_set(solid, owners.try_emplace(piece, solid).first->second);
    }
    for (const auto& [face, solids] : solids_at_faces()) sets.union_set(owners[solids.front()], owners[solids.back()]);
    std::map<std::size_t, std::pair<double, Entities>> by_set;
    for (int solid = 0; solid < count(kept_); ++solid) {
      auto& [size, members] = by_set[sets.find_set(solid)];
      size -= volume(kept_[solid]);
      members.push_back(kept_[solid]);
    }
    std::set<std::pair<double, Entities>> sorted;
    for (const auto& [set, body] : by_set) sorted.insert(body);
    std::vector<Entities> bodies;
    bodies.reserve(sorted.size());
    for (const auto& [size, members] : sorted) bodies.push_back(members);
    return bodies;
  }

  const CadFile& file_;
  CadContents& contents_;
  EntityGroups physicals_;
  EntityGroups names_;
  Entities kept_;
  std::map<Entity, Entities> pieces_;
  std::map<Entity, Sheet> sheets_;
  std::map<Entity, double> volumes_;
};

}  // namespace

EntityGroups assemble_body(const CadFile& file, CadContents& contents, const MeshingNeeds& needs) {
  Assembly assembly(file, contents);
  assembly.drop_closed_sheets();
  assembly.keep_chosen_solids();
  assembly.join(needs);
  assembly.require_one_body();
  assembly.drop_sheets();
  assembly.warn_of_covered_names();
  throw_gmsh_error("Gmsh cannot make one body of " + file.path.string());
  return assembly.groups();
}

}  // namespace crackfront
