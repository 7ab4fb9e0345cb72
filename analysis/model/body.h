// The body of a model: a built-in shape, or a file.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "import/model_file.h"
#include "meshing/input_error.h"
#include "meshing/meshing_needs.h"
#include "meshing/repaired_plate.h"
#include "meshing/tubular_joint.h"
#include "meshing/unfused_root.h"
#include "solver/problem.h"

namespace crackfront {

struct DeckBody;

// A cube about the origin.
struct Block {
  double size = 0;
};

struct FlatPlate {
  Plate plate;
  double hole_diameter = 0;
};

struct ButtWeldedPlate {
  Plate plate;
  ButtWeld weld;
};

// A T-butt joint, a cruciform joint or a gusset.
struct PlateWithAttachment {
  Plate plate;
  Attachment attachment;
};

// A plate with grips, patches or stop holes.
struct RepairedBody {
  RepairedPlate parts;
  std::vector<Material> patch_materials = {};
  bool has_lone_hole_stress = false;  // its cold expansion is by the formula for a hole with no crack
};

struct Body {
  std::variant<Block, FlatPlate, ButtWeldedPlate, PlateWithAttachment, BracketToe, CompactTension, RepairedBody,
               ModelFile, TubularJoint>
      shape;
  bool is_half = false;                    // only x >= 0 is meshed
  std::optional<Box> clip = std::nullopt;  // of a submodel: the part that is kept
  Source source = Source::in_code("model");
  std::shared_ptr<const DeckBody> deck = nullptr;  // of a file whose materials, supports and loads are taken too

  template <class Shape>
  const Shape* as() const {
    return std::get_if<Shape>(&shape);
  }
  bool is_file() const { return as<ModelFile>() != nullptr; }
  bool has_patches() const { return as<RepairedBody>() != nullptr && !as<RepairedBody>()->parts.patches.empty(); }
  bool has_stop_holes() const {
    return as<RepairedBody>() != nullptr && as<RepairedBody>()->parts.stop_hole_diameter > 0;
  }
  const Plate* plate() const;  // null unless the body is built on one
};

// The wall that a built-in model's crack is in, as a handbook formula sees it.
struct Wall {
  double thickness = 0;
  double width = 0;
  double weld_footprint = 0;  // from toe to toe; zero with no weld
  double flank_angle = 45;
  double hole_diameter = 0;
};

std::optional<Wall> cracked_wall(const Body& body);
// Why the formulas for a flat plate do not hold in this body; empty if they may.
std::string handbook_obstacle(const Body& body);

std::vector<Land> slit_lands(const Body& body);  // the unfused lands of its welds, but for one that is a crack

// Throws an InputError if a size is not positive, or if the body cannot be cut as it asks.
void require_sound(const Body& body);
NamedMesh mesh_body(const Body& body, const MeshingNeeds& needs = {});
NamedMesh import_body(const Body& body, const MeshingNeeds& needs = {});  // whose shape is a ModelFile

}  // namespace crackfront
