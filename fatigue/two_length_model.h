// A surface crack after it has penetrated a plate, by the model of Nam, Lee and Ahn, "Fatigue Behavior of
// Before-and-After Penetration of Aluminium Plate with Long Surface Crack".
#pragma once

#include "fatigue/crack_growth.h"
#include "fatigue/handbook.h"

namespace crackfront {

// a_e: the half-length at mid-thickness of a front that is part of an ellipse centred on the front face.
double mid_thickness_half_length(double front, double back);

// K on the front face and on the back face for 1 MPa of membrane stress; `width` is the plate's full one.
std::array<double, 2> two_length_k(double front, double back, double width);

// Growth from the moment of penetration. A size's `depth` is its half-length on the back face, and `half_length` that
// on the front face; so too in `final_size`. Empty where the model does not apply: it knows no bending, and no flaw but
// one from the surface. Past penetration the weld's Mk is left out.
std::optional<GrowthHistory> grow_after_penetration(GrowthProblem problem, const HandbookCase& joint, double front,
                                                    const CrackSize& final_size);

// Where each size of that growth lies in the failure assessment diagram; empty with no fracture check.
std::vector<DiagramPoint> diagram_after_penetration(const GrowthProblem& problem, const HandbookCase& joint,
                                                    const GrowthHistory& history);

}  // namespace crackfront
