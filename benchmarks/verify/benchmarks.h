#pragma once

#include "benchmarks/verify/verifier.h"

namespace crackfront {

// Embedded cracks, against exact solutions.
void verify_penny(Verifier& verifier);
void verify_ellipse(Verifier& verifier);
void verify_inclined_penny(Verifier& verifier);
void verify_inclined_ellipse(Verifier& verifier);
void verify_loads(Verifier& verifier);
void verify_convergence(Verifier& verifier);

// Surface and through cracks, against independent solutions.
void verify_plate(Verifier& verifier);
void verify_fine(Verifier& verifier);
void verify_plate_fine(Verifier& verifier);
void verify_residual_stress(Verifier& verifier);
void verify_bracket_toe(Verifier& verifier);
void verify_through_cracks(Verifier& verifier);
void verify_corner(Verifier& verifier);

// The built-in details.
void verify_compact_tension(Verifier& verifier);
void verify_hole(Verifier& verifier);
void verify_butt_weld(Verifier& verifier);
void verify_t_butt(Verifier& verifier);

// Lives, counts and fits.
void verify_long_flaw(Verifier& verifier);
void verify_rainflow(Verifier& verifier);
void verify_fit(Verifier& verifier);

// Natural growth.
void verify_penny_growth(Verifier& verifier);
void verify_plate_growth(Verifier& verifier);
void verify_penetration(Verifier& verifier);

// Repairs and arresters.
void verify_patch(Verifier& verifier);
void verify_stop_hole(Verifier& verifier);
void verify_arrest(Verifier& verifier);

// That no position, orientation or proportion is a bad one.
void verify_mesh_alignment(Verifier& verifier);
void verify_invariance(Verifier& verifier);
void verify_extremes(Verifier& verifier);

}  // namespace crackfront
