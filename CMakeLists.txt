cmake_minimum_required(VERSION 3.20)
project(crackfront VERSION 0.2.0 DESCRIPTION "J, K and fatigue life of cracks in three dimensions" LANGUAGES C CXX)

option(CRACKFRONT_BUILD_TESTS "Build the tests (needs GoogleTest and RapidCheck)" OFF)
option(CRACKFRONT_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
option(CRACKFRONT_UNITY_BUILD "Compile the sources in groups, which takes a fraction of the time" ON)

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

# The default linker takes 20 s over deal.II's libraries, and this one takes 1 s.
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=gold CRACKFRONT_HAS_GOLD)
if(CRACKFRONT_HAS_GOLD AND NOT CMAKE_EXE_LINKER_FLAGS MATCHES "-fuse-ld")
  add_link_options(-fuse-ld=gold)
endif()

include(cmake/libraries.cmake)
foreach(folder meshing import solver postproc fatigue growth analysis casefile report benchmarks app compat)
  add_subdirectory(${folder})
endforeach()
crackfront_optimise(2 crackfront_import crackfront_growth)
crackfront_optimise(1 crackfront crackfront_analysis crackfront_casefile crackfront_report crackfront_verify
  crackfront_commands crackfront_compat)

crackfront_public_target(crackfront crackfront_casefile)
target_include_directories(public_crackfront INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
crackfront_install_headers(include/crackfront/crackfront.h)
include(cmake/packaging.cmake)

if(CRACKFRONT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
