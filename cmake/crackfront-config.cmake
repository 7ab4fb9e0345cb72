# Defines crackfront::crackfront, and the targets of release 0.2.0: meshing, solver, postproc, fatigue and app. They are
# static, so their own libraries are found too.
if(TARGET crackfront::app)
  return()
endif()

enable_language(C)  # for finding MPI and VTK
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
if(crackfront_missing)
  set(crackfront_FOUND FALSE)
  set(crackfront_NOT_FOUND_MESSAGE "crackfront needs these libraries, which were not found:${crackfront_missing}")
  return()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/crackfront-targets.cmake)
