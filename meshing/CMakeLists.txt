crackfront_library(meshing)
crackfront_sources(meshing cells cell_geometry.cpp curved_cells.cpp curved_triangle.cpp editable_mesh.cpp
  flat_patches.cpp mesh.cpp mesh_piece.cpp mirrored_mesh.cpp named_mesh.cpp parallel.cpp partition.cpp ray.cpp refinement.cpp
  size_spots.cpp surface_features.cpp surface_patches.cpp)
crackfront_sources(meshing search_tree box_tree.cpp cell_locator.cpp)
crackfront_sources(meshing foreign elements/element_locator.cpp elements/grid_elements.cpp elements/tied_faces.cpp
  elements/traced_mesh.cpp)
crackfront_sources(meshing cracks body_surface.cpp crack_cut.cpp crack_section.cpp elliptical_crack.cpp front.cpp
  front_tracing.cpp grading.cpp line_filter.cpp local_size.cpp placement.cpp size_field.cpp spline_crack.cpp straight_crack.cpp)
crackfront_sources(meshing gmsh bracket_toe.cpp gmsh_mesher.cpp input_error.cpp repaired_plate.cpp solids.cpp
  specimens.cpp tubular_joint.cpp unfused_root.cpp welded_plates.cpp elements/base_mesh.cpp elements/element_mesh.cpp elements/element_pieces.cpp
  elements/element_splitting.cpp elements/gmsh_elements.cpp elements/mesh_checks.cpp)
crackfront_sources(meshing outline outline/body_section.cpp outline/body_slicing.cpp outline/crack_faces.cpp
  outline/cracked_patch.cpp outline/curve_fitting.cpp outline/curved_section.cpp outline/curved_wall.cpp
  outline/plane_curve.cpp outline/polyline.cpp outline/triangulation.cpp)
crackfront_sources(meshing sheet sheet/bent_cells.cpp sheet/facets.cpp sheet/flaw_spine.cpp sheet/followed_flaw.cpp sheet/rim_fronts.cpp
  sheet/sheet_body.cpp sheet/sheet_survey.cpp sheet/smoothing.cpp)
crackfront_sources(meshing surface_crack sheet/sheet.cpp sheet/space_curve.cpp sheet/surface_crack.cpp)
target_link_libraries(crackfront_meshing
  PUBLIC Eigen3::Eigen MPI::MPI_CXX
  PRIVATE external::Gmsh external::METIS Boost::headers fmt::fmt)
