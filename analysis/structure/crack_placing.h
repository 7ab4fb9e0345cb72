// The steps by which cracks take their places in the body.
#pragma once

#include <string>
#include <vector>

#include "analysis/structure/structure.h"
#include "meshing/body_surface.h"

namespace crackfront {

// Cracks that take their place from the body's surface.

// Moves each such crack to the nearest point of the free surface, with its depth along the inward normal. A crack with
// no `normal` gets a provisional plane. Returns warnings.
std::vector<std::string> move_cracks_to_surface(Structure& structure);

// In a model from a file, moves each crack that lies in a square corner a little way out of it. Returns warnings.
std::vector<std::string> stand_cracks_clear_of_corners(Structure& structure);

BodySurface outer_surface(const Structure& structure);  // a plane of symmetry is no part of it

bool needs_stress_directions(const Structure& structure);

// Collective, once the problem is finished. Turns each crack with no `normal` across the largest principal stress.
void turn_cracks_across_stress(MPI_Comm communicator, Structure& structure, const ResolutionObserver& observer);

// Cuts every drawing to the body.
void place_drawings(Structure& structure);

// Finds the fronts of every surface, and bends every ellipse that follows a line.
void place_sheets(Structure& structure);

// A crack that runs all round a bar or a bore.

// For a drawn crack that has its outline. If it is a ring, this gives it a ring's depth and half-length, and refuses
// what cannot be done with one. It also warns of a loop that may be cracked on the wrong side.
void measure_ring(Structure& structure, int crack, const BodySection& section);

// Models that end on a plane of symmetry, held there against normal motion alone.

// A crack that the program has placed close to such a plane, and nearly along or across it, is set exactly so.
void align_cracks_with_mirrors(Structure& structure);

// If the cracks lie in such a plane, the structure's mesh and problem, not yet finished, gain their mirror image. A
// crack that lies just beside one is warned of, since its image changes its K.
void complete_half_model(Structure& structure);

}  // namespace crackfront
