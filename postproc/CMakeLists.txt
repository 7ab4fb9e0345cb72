crackfront_library(postproc)
crackfront_sources(postproc fronts crack_opening.cpp curved_frame.cpp domain_integral.cpp far_field_error.cpp front_spline.cpp
  local_k.cpp mouth_opening.cpp negligible_k.cpp rigid_rotation.cpp stations.cpp stress_intensity.cpp
  t_stress.cpp temperature_slope.cpp tip_fields.cpp virtual_extension.cpp)
crackfront_sources(postproc accuracy body_cells.cpp error_estimate.cpp far_field.cpp front_analysis.cpp solved_mesh.cpp)
crackfront_sources(postproc stresses corner_clearance.cpp hot_spot.cpp hot_spot_search.cpp line_stresses.cpp
  linearisation.cpp load_refinement.cpp plane_stress.cpp stress_field.cpp submodel.cpp surface_kinks.cpp
  surface_patch.cpp surface_stress.cpp)
crackfront_sources(postproc fields field_files.cpp field_output.cpp grid_interpolation.cpp scattered_field.cpp
  vtk_field.cpp vtk_grid.cpp vtk_result.cpp)
crackfront_sources(postproc foreign section_forces.cpp result_interpolation.cpp)
target_link_libraries(crackfront_postproc
  PUBLIC crackfront_solver
  PRIVATE Boost::headers fmt::fmt VTK::CommonCore VTK::CommonDataModel VTK::IOXML)
