crackfront_library(verify)
crackfront_sources(verify all verify/alignment_benchmark.cpp verify/detail_benchmarks.cpp verify/embedded_benchmarks.cpp
  verify/exact_solutions.cpp verify/fatigue_benchmarks.cpp verify/growth_benchmarks.cpp verify/repair_benchmarks.cpp
  verify/robustness_benchmarks.cpp verify/verifier.cpp verify/surface_benchmarks.cpp)
target_link_libraries(crackfront_verify PUBLIC crackfront_casefile crackfront_report PRIVATE Boost::headers)

if(CRACKFRONT_BUILD_TESTS)
  add_executable(large_model large_model.cpp)
  target_link_libraries(large_model PRIVATE crackfront_verify)

  add_executable(gmsh_export gmsh_export.cpp)
  target_link_libraries(gmsh_export PRIVATE external::Gmsh external::OpenCASCADE)
endif()
