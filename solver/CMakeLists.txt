crackfront_library(solver)
crackfront_sources(solver deal_ii node_numbering.cpp reference_rules.cpp runtime.cpp)
crackfront_sources(solver discretisation branch_functions.cpp cell_basis.cpp constraints.cpp crack_surface_rule.cpp
  cut_cell.cpp cut_quadrature.cpp enriched_space.cpp inertia_relief.cpp load_doubt.cpp load_sampling.cpp
  mirrored_problem.cpp resultant.cpp rigid_body.cpp rigid_motions.cpp solution.cpp)
crackfront_sources(solver petsc assembly.cpp cholesky_factor.cpp linear_solver.cpp linear_space.cpp multilevel.cpp
  node_matrix.cpp patch_solver.cpp petsc_support.cpp single_precision_factor.cpp supernodes.cpp)
target_link_libraries(crackfront_solver
  PUBLIC crackfront_meshing
  PRIVATE external::deal.II PkgConfig::PETSc LAPACK::LAPACK external::CHOLMOD external::METIS fmt::fmt ${CMAKE_DL_LIBS})
