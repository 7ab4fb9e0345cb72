crackfront_library(growth)
crackfront_sources(growth life assumptions.cpp crack_family.cpp ellipse_growth.cpp k_unit.cpp life_answers.cpp
  life_doubts.cpp life_setup.cpp listed_fronts.cpp verdicts.cpp)
crackfront_sources(growth motion outline/first_fronts.cpp outline/front_advance.cpp outline/front_joining.cpp
  outline/front_markers.cpp outline/front_overlaps.cpp outline/front_stepper.cpp outline/marker_motion.cpp
  outline/moving_crack.cpp)
crackfront_sources(growth outline outline/flaw_shape.cpp outline/front_state.cpp outline/outline_doubts.cpp
  outline/outline_growth.cpp outline/plane_crack.cpp)
crackfront_sources(growth surface surface/first_surface.cpp surface/grown_surface.cpp surface/kink_criteria.cpp
  surface/rim_shaping.cpp surface/surface_advance.cpp surface/surface_marks.cpp surface/turning_crack.cpp)
target_link_libraries(crackfront_growth PUBLIC crackfront_fatigue crackfront_meshing PRIVATE Boost::headers fmt::fmt)
