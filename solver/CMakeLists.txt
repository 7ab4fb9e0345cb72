crackfront_library(solver)
crackfront_sources(solver deal_ii node_numbering.cpp reference_rules.cpp runtime.cpp)
crackfront_sources(solver discretisation branch_functions.cpp cell_basis.cpp cell_solution.cpp cell_stiffness.cpp constraints.cpp
  crack_surface_rule.cpp cubic_space.cpp cut_cell.cpp cut_quadrature.cpp enriched_space.cpp inertia_relief.cpp load_doubt.cpp
  load_pieces.cpp load_sampling.cpp
  mirrored_problem.cpp resultant.cpp rigid_body.cpp rigid_motions.cpp shared_blocks.cpp springs.cpp surroundings.cpp)
crackfront_sources(solver direct condensed_part.cpp cubic_correction.cpp dense_kernels.cpp dissection.cpp frontal_factor.cpp
  substructure.cpp substructured_system.cpp)
crackfront_sources(solver petsc assembly.cpp cholesky_factor.cpp distributed_system.cpp linear_solver.cpp linear_space.cpp multilevel.cpp
  node_matrix.cpp patch_solver.cpp petsc_support.cpp single_precision_factor.cpp solution.cpp supernodes.cpp)
# For the loops that sum in any order; no OpenMP library is used.
target_compile_options(crackfront_solver PRIVATE -fopenmp-simd)
target_link_libraries(crackfront_solver
  PUBLIC crackfront_meshing
  PRIVATE external::deal.II PkgConfig::PETSc LAPACK::LAPACK external::CHOLMOD external::METIS fmt::fmt ${CMAKE_DL_LIBS})
