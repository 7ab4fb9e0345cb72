# Loading the libraries takes longer than most tests, so each binary runs whole.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_executable(fatigue_tests fatigue/assessment_test.cpp fatigue/handbook_test.cpp fatigue/life_test.cpp
  fatigue/two_length_test.cpp)
target_link_libraries(fatigue_tests PRIVATE crackfront::fatigue GTest::gtest_main)
add_test(NAME fatigue COMMAND fatigue_tests)

add_executable(unit_tests
  main.cpp fixtures.cpp
  meshing/crack_test.cpp meshing/outline_test.cpp meshing/refinement_test.cpp
  solver/quadrature_test.cpp solver/solution_test.cpp
  postproc/postproc_test.cpp
  app/input_test.cpp)
target_link_libraries(unit_tests PRIVATE crackfront::app GTest::gtest rapidcheck)
add_test(NAME unit COMMAND unit_tests)
set_tests_properties(unit PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=200")

set(mpi_environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1)
add_test(NAME unit-on-3-ranks COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 3 $<TARGET_FILE:unit_tests> --gtest_filter=Parallel*)
set_tests_properties(unit-on-3-ranks PROPERTIES ENVIRONMENT "${mpi_environment}" PROCESSORS 2)

# Compiled here so that it stays sound; scripts/fuzz links and runs it.
add_library(inp_fuzzer OBJECT fuzz/inp_fuzzer.cpp)
target_link_libraries(inp_fuzzer PRIVATE crackfront::meshing)

# The program as its users run it.
foreach(suite assessment bad_input cracks data_files examples fit growth imports loads parallel repair restart results structures)
  add_test(NAME cli-${suite} COMMAND Python3::Interpreter -B -m unittest test_${suite} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli-${suite} PROPERTIES
    ENVIRONMENT "CRACKFRONT=$<TARGET_FILE:crackfront>;GMSH_EXPORT=$<TARGET_FILE:gmsh_export>;MPIEXEC=${MPIEXEC_EXECUTABLE};${mpi_environment}")
endforeach()
set_tests_properties(cli-parallel PROPERTIES PROCESSORS 2)

foreach(benchmarks "penny;inclined-ellipse;loads;residual-stress;through-cracks" "compact-tension;hole" "long-flaw;rainflow;fit" stop-hole plate mesh-alignment invariance)
  list(GET benchmarks 0 name)
  add_test(NAME verify-${name} COMMAND crackfront verify ${benchmarks} -o ${CMAKE_CURRENT_BINARY_DIR}/verify-${name})
endforeach()

add_test(NAME random-cracks
  COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/benchmarks/random_cracks.py --program $<TARGET_FILE:crackfront> --count 8)
