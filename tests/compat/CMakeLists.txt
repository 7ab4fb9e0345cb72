# Programs as they were written for release 0.2.0. tests/cli/test_manual.py builds them against the installed package.
cmake_minimum_required(VERSION 3.20)
project(released LANGUAGES CXX)

find_package(crackfront 0.2 REQUIRED)

add_executable(penny penny.cpp)
target_link_libraries(penny PRIVATE crackfront::app)

add_executable(write_results write_results.cpp)
target_link_libraries(write_results PRIVATE crackfront::app)

# Every released path, each with no more than the target that it belonged to.
file(STRINGS ${CMAKE_CURRENT_SOURCE_DIR}/../../compat/released_headers.txt entries REGEX "^[a-z]")
list(TRANSFORM entries REPLACE " .*" "")
list(LENGTH entries number)
if(NOT number EQUAL 195)
  message(FATAL_ERROR "release 0.2.0 installed 195 headers, not ${number}")
endif()
foreach(library fatigue meshing solver postproc app)
  set(lines ${entries})
  list(FILTER lines INCLUDE REGEX "^${library}/")
  list(TRANSFORM lines REPLACE ".+" "#include \"\\0\"\n")
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${library}.cpp ${lines})
  add_library(all_of_${library} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${library}.cpp)
  target_link_libraries(all_of_${library} PRIVATE crackfront::${library})
endforeach()
