// The base mesh of a structure, and the problem on it. What takes a communicator is collective.
#pragma once

#include <string>
#include <vector>

#include "analysis/structure/structure.h"

namespace crackfront {

// Meshes the body, reads its supports and loads, and gives every crack its plane. A complex geometry is meshed finely
// around its cracks alone, so it is meshed again if they turn out to lie elsewhere.
void set_up_base(MPI_Comm communicator, Structure& structure, const PreparationObserver& observer);

// Samples and balances the loads, and removes rigid motion.
void finish_problem(Structure& structure);

// For a prepared structure with no crack. A complex geometry is meshed again at the hot spot, for the stress there.
void analyse_hot_spot(MPI_Comm communicator, Structure& structure, const PreparationObserver& observer);

// Lets inertia carry what the mesh leaves over of loads that balance, and warns where that is enough to matter to K.
void balance_loads(Structure& structure);

// Where the base mesh of a geometry file must follow the surface closely: around each crack, as far as it may grow,
// and in the ball that is searched for the hot spot. None while the hot spot is still to be sought everywhere. Once the
// structure has a base mesh, the ends of straight fronts are among them.
std::vector<Focus> crack_foci(const Structure& structure);

// The ball around the hot spot in which it is sought again on a finer base mesh.
Focus hot_spot_focus(const Structure& structure);

// Whether a mesh made for the first is fit for the second.
bool covers(const std::vector<Focus>& meshed, const std::vector<Focus>& wanted);

// Material, supports and load cases on the base mesh; no pins yet. A draft with no material gets a stand-in.
Problem build_problem(const Model& model, const Mesh& base, const NamedSets& named_faces,
                      const std::vector<CrackFamily>& cracks, std::vector<std::string>& warnings);

// Gives each cell its region, and returns the material of each region; none if the body is of one material.
std::vector<Material> assign_regions(const Model& model, NamedMesh& base);

}  // namespace crackfront
