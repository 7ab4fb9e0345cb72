crackfront_library(analysis)
crackfront_sources(analysis model model/body.cpp model/face_finder.cpp model/face_picking.cpp model/imported_body.cpp
  model/life_checks.cpp
  model/loads.cpp model/model.cpp structure/base_setup.cpp structure/crack_foci.cpp structure/drawing_placing.cpp
  structure/half_model.cpp structure/inspected_sizes.cpp structure/joint_checks.cpp structure/load_doubts.cpp
  structure/model_totals.cpp structure/problem_building.cpp
  structure/refusals.cpp structure/ring_crack.cpp structure/sheet_placing.cpp structure/structure.cpp structure/surface_placing.cpp
  structure/symmetry.cpp structure/uncracked.cpp)
crackfront_sources(analysis deck deck/deck_body.cpp deck/deck_conditions.cpp deck/deck_loads.cpp deck/deck_supports.cpp
  deck/deck_surface.cpp)
crackfront_sources(analysis run answering.cpp submodel_checks.cpp growing.cpp handbook_match.cpp fronts/acting_k.cpp
  fronts/far_field_plan.cpp fronts/front_solver.cpp
  fronts/front_solving.cpp fronts/front_store.cpp fronts/model_identity.cpp fronts/outline_k.cpp fronts/sif_table.cpp
  fronts/solved_k.cpp remedies/arrest_study.cpp remedies/patch_design.cpp remedies/patch_stresses.cpp
  remedies/repair_study.cpp remedies/repair_verdicts.cpp)
target_link_libraries(crackfront_analysis
  PUBLIC crackfront_growth crackfront_import crackfront_postproc
  PRIVATE Boost::headers fmt::fmt nlohmann_json::nlohmann_json)
