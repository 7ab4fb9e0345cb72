# Loading the libraries takes longer than most tests, so each binary runs whole.
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)

add_executable(fatigue_tests fatigue/assessment_test.cpp fatigue/handbook_test.cpp fatigue/life_test.cpp
  fatigue/two_length_test.cpp)
target_link_libraries(fatigue_tests PRIVATE crackfront::fatigue GTest::gtest_main)
add_test(NAME fatigue COMMAND fatigue_tests)

add_executable(growth_tests growth/kink_test.cpp growth/life_test.cpp growth/verdicts_test.cpp)
target_link_libraries(growth_tests PRIVATE crackfront_growth GTest::gtest_main)
add_test(NAME growth COMMAND growth_tests)

add_executable(unit_tests
  main.cpp fixtures.cpp
  meshing/crack_test.cpp meshing/outline_test.cpp meshing/refinement_test.cpp
  solver/cubic_test.cpp solver/integration_test.cpp solver/quadrature_test.cpp solver/solution_test.cpp
  postproc/postproc_test.cpp
  analysis/library_test.cpp analysis/remedies_test.cpp
  casefile/input_test.cpp
  report/document_test.cpp)
target_link_libraries(unit_tests PRIVATE crackfront::crackfront crackfront_verify GTest::gtest rapidcheck)
target_include_directories(unit_tests PRIVATE ${PROJECT_SOURCE_DIR})
add_test(NAME unit COMMAND unit_tests)
set_tests_properties(unit PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=200")

set(mpi_environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1)
add_test(NAME unit-on-3-ranks COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 3 $<TARGET_FILE:unit_tests> --gtest_filter=Parallel*)
set_tests_properties(unit-on-3-ranks PROPERTIES ENVIRONMENT "${mpi_environment}" PROCESSORS 2)

# Compiled here so that it stays sound; scripts/fuzz links and runs it.
add_library(reader_fuzzer OBJECT fuzz/reader_fuzzer.cpp)
target_link_libraries(reader_fuzzer PRIVATE crackfront_import)

# Likewise; the test of the packages builds these against the installed libraries.
add_library(penny_example OBJECT ${PROJECT_SOURCE_DIR}/examples/penny/penny.cpp)
target_link_libraries(penny_example PRIVATE crackfront::crackfront)
add_library(released_programs OBJECT EXCLUDE_FROM_ALL compat/penny.cpp compat/write_results.cpp)
target_link_libraries(released_programs PRIVATE crackfront::app)

crackfront_optimise(1 fatigue_tests growth_tests unit_tests reader_fuzzer penny_example)

# The program as its users run it.
function(add_cli_test name module)
  add_test(NAME cli-${name} COMMAND Python3::Interpreter -B -m unittest ${module} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli-${name} PROPERTIES
    ENVIRONMENT "CRACKFRONT=$<TARGET_FILE:crackfront>;GMSH_EXPORT=$<TARGET_FILE:gmsh_export>;MPIEXEC=${MPIEXEC_EXECUTABLE};${mpi_environment}")
endfunction()
foreach(suite assessment assumptions bad_input cad_files cracks data_files decks equal_problems examples far_field fit growth hot_spot
    imports joints loads mesh_files other_meshes parallel placing progress repair report restart result_files results ring_cracks
    structures surfaces sweep temperature totals turning)
  add_cli_test(${suite} test_${suite})
endforeach()
add_cli_test(manual test_manual.Manual)
add_cli_test(packages test_manual.Packages.test_the_package_the_installed_program_and_the_libraries)
add_cli_test(last_release test_manual.Packages.test_programs_of_the_last_release_build_and_give_the_same_results)
# Those that take both cores start first, and then the longest, so that no core is left waiting at the end.
set_tests_properties(cli-parallel PROPERTIES PROCESSORS 2)
set_tests_properties(cli-parallel unit-on-3-ranks PROPERTIES COST 3000)
set_tests_properties(cli-examples cli-growth cli-repair cli-turning PROPERTIES COST 2000)
set_tests_properties(cli-packages cli-last_release cli-imports cli-manual cli-decks cli-result_files cli-surfaces PROPERTIES COST 1000)

foreach(benchmarks "penny;inclined-ellipse;loads;residual-stress;through-cracks;hole" compact-tension "long-flaw;rainflow;fit" stop-hole plate fine mesh-alignment invariance)
  list(GET benchmarks 0 name)
  add_test(NAME verify-${name} COMMAND crackfront verify ${benchmarks} -o ${CMAKE_CURRENT_BINARY_DIR}/verify-${name})
endforeach()

add_test(NAME random-cracks
  COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/benchmarks/random_cracks.py --program $<TARGET_FILE:crackfront> --count 8)

# scripts/test leaves these benchmarks to .ci/run.
set_tests_properties(verify-stop-hole verify-fine verify-mesh-alignment verify-invariance random-cracks PROPERTIES LABELS benchmark)

# scripts/test --quick
set_tests_properties(fatigue growth unit unit-on-3-ranks verify-compact-tension cli-assessment cli-assumptions
  cli-bad_input cli-cracks cli-fit cli-results cli-sweep cli-totals PROPERTIES LABELS quick)
