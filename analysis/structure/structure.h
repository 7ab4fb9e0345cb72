// A model with its body meshed and its cracks placed: what the solver works on.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/model/model.h"
#include "postproc/hot_spot.h"

namespace crackfront {

// A plane across one of the axes.
struct MirrorPlane {
  int axis = 0;
  double coordinate = 0;
  double side = 1;  // the sign, along that axis, of the half that the case describes
};

struct Structure {
  std::shared_ptr<const Model> model = std::make_shared<const Model>();
  NamedMesh base;
  bool symmetric = false;  // the mesh is the half x >= 0
  Problem problem;
  std::vector<std::string> load_names;
  std::vector<CrackFamily> cracks;   // in their places, with one size a front
  std::vector<PlacedCracks> fronts;  // for each front, all cracks at that size
  Accuracy accuracy;
  std::optional<LifeSetup> life;
  std::vector<std::string> warnings;
  std::optional<AssessmentSetup> assessment;  // never together with `life`
  std::optional<HotSpot> hot_spot;
  int hot_spot_load = 0;  // the load case that it was sought in

  std::optional<MirrorPlane> mirrored_in = std::nullopt;  // the model was a half, cut in its crack's plane
  std::vector<std::string> files_read = {};               // what was taken from each data file
  std::vector<CrackFamily> starts = {};                   // the cracks that natural growth has made into one outline

  const std::vector<CrackFamily>& cracks_as_placed() const { return starts.empty() ? cracks : starts; }
  // The load cases that take part in the life, or with none the first.
  std::vector<int> assessed_loads() const {
    return assessment ? assessment->loads.load_cases() : std::vector{life ? life->load : 0};
  }
  bool turns() const { return assessment && assessment->natural && assessment->natural->kink; }
  int growing_crack() const { return assessment ? assessment->crack : life ? life->crack : 0; }
};

// Any may be empty.
struct PreparationObserver {
  std::function<void(const NamedMesh&)> on_body;
  ResolutionObserver on_uncracked_solve;
  std::function<void(const std::string&)> on_meshing = {};
};

// Collective. Everything that can be found wrong without solving is found here, alike on every rank. The one solve is
// that of the uncracked body, for a crack that is to lie at the hot spot.
Structure prepare(MPI_Comm communicator, Model model, const PreparationObserver& observer = {});
// With no mesh, which is all that the handbook needs.
Structure unmeshed(Model model);

// One more front, with that crack at this size and the others as they are. Returns its number.
int add_front(Structure& structure, int crack, const CrackSize& size);

// One more front of the structure's only crack, which is a spline. Throws a ModelError if it cannot be placed.
void add_outline(Structure& structure, const std::shared_ptr<const SplineCrack>& outline, const CrackSize& size);
void add_outline(Structure& structure, const std::shared_ptr<const SurfaceCrack>& surface,
                 const CrackSize& size);  // or a surface
void remove_last_outline(Structure& structure);

// A ModelError from a lower layer, pointed at its line of the case file. `front` is -1 if it concerns none.
ModelError locate_error(const Structure& structure, const ModelError& error, int front);

}  // namespace crackfront
