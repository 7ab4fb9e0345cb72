# One library a source folder. Headers are included by their path from the root, such as "meshing/mesh.h".

# A library's include path holds nothing but a link to its own folder. So a header of a library that is not linked
# cannot be included, and the links alone set the direction of dependencies.
function(crackfront_include_root name result)
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/${folder} SYMBOLIC RESULT failure)
  if(failure)  # a file system without links
    set(root ${PROJECT_SOURCE_DIR})
  endif()
  set(${result} ${root} PARENT_SCOPE)
endfunction()

function(crackfront_library name)
  add_library(crackfront_${name} STATIC)
  crackfront_include_root(${name} root)
  target_include_directories(crackfront_${name} PUBLIC $<BUILD_INTERFACE:${root}>)
  set_target_properties(crackfront_${name} PROPERTIES
    EXPORT_NAME private_${name} UNITY_BUILD ${CRACKFRONT_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  install(TARGETS crackfront_${name} EXPORT crackfront)
  if(CRACKFRONT_UNITY_BUILD)  # never built; it gives editors the flags of each source in compile_commands.json
    add_library(${name}_apart OBJECT EXCLUDE_FROM_ALL)
    target_link_libraries(${name}_apart PRIVATE crackfront_${name} $<TARGET_PROPERTY:crackfront_${name},LINK_LIBRARIES>)
  endif()
endfunction()

# The sources of a group are compiled as one file, so that the headers they share are read once. Their private names
# must therefore differ.
function(crackfront_sources name group)
  target_sources(crackfront_${name} PRIVATE ${ARGN})
  if(TARGET ${name}_apart)
    target_sources(${name}_apart PRIVATE ${ARGN})
  endif()
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${group})
endfunction()

# For code in which a run spends little time, and which compiles much faster at a lower level.
function(crackfront_optimise level)
  set_property(TARGET ${ARGN} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O${level}>)
endfunction()

# A target that programs link, as crackfront::NAME.
function(crackfront_public_target name)
  add_library(public_${name} INTERFACE)
  add_library(crackfront::${name} ALIAS public_${name})
  target_link_libraries(public_${name} INTERFACE ${ARGN})
  target_include_directories(public_${name} INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/crackfront>)
  target_compile_features(public_${name} INTERFACE cxx_std_17)
  set_target_properties(public_${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS public_${name} EXPORT crackfront)
endfunction()

# Installs these headers, and all that they include. No other header is installed.
function(crackfront_install_headers)
  foreach(path IN LISTS ARGN)
    get_property(installed GLOBAL PROPERTY crackfront_installed_headers)
    if(path IN_LIST installed OR NOT EXISTS ${PROJECT_SOURCE_DIR}/${path})
      continue()
    endif()
    set_property(GLOBAL APPEND PROPERTY crackfront_installed_headers ${path})
    cmake_path(GET path PARENT_PATH folder)
    string(REGEX REPLACE "^include/crackfront$" "" folder ${folder})
    install(FILES ${PROJECT_SOURCE_DIR}/${path} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/crackfront/${folder})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${path})
    file(STRINGS ${PROJECT_SOURCE_DIR}/${path} included REGEX "^#include \"")
    list(TRANSFORM included REPLACE "^#include \"([^\"]+)\".*" "\\1")
    crackfront_install_headers(${included})
  endforeach()
endfunction()
