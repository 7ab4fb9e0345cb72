// The cells whose error comes from the body's own shape, and how to shrink them. The crack's size field does not.
#pragma once

#include <cstdint>
#include <vector>

#include "meshing/size_spots.h"
#include "solver/problem.h"

namespace crackfront {

enum class CellKind : std::uint8_t {
  crack,    // sized by its distance from a front
  remote,   // of the base mesh, and already smaller than that; or too wide for the wall
  singular  // at a weld toe, a re-entrant corner, a clamp or a border of materials, where the stress is infinite
};

bool has_singular_lines(const Mesh& mesh, const Problem& problem);

// With an empty rule, no cell is the crack's; nor is one with an edge longer than `widest`.
std::vector<CellKind> kinds_of_cells(const Mesh& mesh, const Problem& problem, const SizeRule& rule,
                                     double widest = infinity);

// What the cells' `shares` of the change to cubic cells leave in K. Shares of opposite sign cancel in part, so the
// errors are scaled to add up to the larger of the two sums.
Eigen::VectorXd errors_left(const std::vector<CellKind>& kinds, const Eigen::VectorXd& shares);

// For each cell, the factor on its size that brings the sum of the `errors` to `budget` with the fewest cells. The
// factors come in whole steps, and are at most `largest`.
std::vector<double> size_factors(const std::vector<CellKind>& kinds, const Eigen::VectorXd& errors, double budget,
                                 double largest = 1);

// A guess before any solve: spots along the singular lines, wherever the rule asks for a size under `largest`.
std::vector<SizeSpot> spots_near_cracks(const Mesh& base, const Problem& problem, const SizeRule& rule, double largest);

// What those factors ask of the singular lines, where they are at most `largest`.
std::vector<SizeSpot> spots_on_singular_lines(const Mesh& mesh, const Problem& problem,
                                              const std::vector<double>& factors, double largest);

// Asks for every factor below one, in the mesh and in further spots. Returns whether there is any.
bool shrink_body_cells(const Problem& problem, const std::vector<CellKind>& kinds, const std::vector<double>& factors,
                       RefinedMesh& mesh, std::vector<SizeSpot>& spots);

}  // namespace crackfront
