cmake_minimum_required(VERSION 3.20)
project(crackfront VERSION 0.2.0 DESCRIPTION "J, K and fatigue life of cracks in three dimensions" LANGUAGES C CXX)

option(CRACKFRONT_BUILD_TESTS "Build the tests (needs GoogleTest and RapidCheck)" OFF)
option(CRACKFRONT_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O3 -DNDEBUG")

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
if(crackfront_missing)
  message(FATAL_ERROR "crackfront needs these libraries, which were not found:${crackfront_missing}\n"
    "On Debian 12 run scripts/setup. Elsewhere load their modules or add their prefixes to CMAKE_PREFIX_PATH.")
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -fno-math-errno)
if(CRACKFRONT_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()

# One library a source folder. Headers are included by their path from the root, such as "meshing/mesh.h".
function(crackfront_library name)
  add_library(crackfront_${name} STATIC ${ARGN})
  add_library(crackfront::${name} ALIAS crackfront_${name})
  target_include_directories(crackfront_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/crackfront>)
  target_compile_features(crackfront_${name} PUBLIC cxx_std_17)
  set_target_properties(crackfront_${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS crackfront_${name} EXPORT crackfront)
  install(DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/crackfront
    FILES_MATCHING PATTERN "*.h")
endfunction()

add_subdirectory(meshing)
add_subdirectory(solver)
add_subdirectory(postproc)
add_subdirectory(fatigue)
add_subdirectory(app)
include(cmake/packaging.cmake)

if(CRACKFRONT_BUILD_TESTS)
  add_subdirectory(benchmarks)
  enable_testing()
  add_subdirectory(tests)
endif()
