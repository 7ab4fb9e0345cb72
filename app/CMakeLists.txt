crackfront_library(commands)
crackfront_sources(commands all case_notes.cpp check_command.cpp console.cpp fit_command.cpp job.cpp new_command.cpp
  run_command.cpp status_line.cpp sweep_command.cpp verify_command.cpp)
target_link_libraries(crackfront_commands PUBLIC crackfront_verify)

add_executable(crackfront main.cpp)
target_link_libraries(crackfront PRIVATE crackfront_commands CLI11::CLI11)
set_target_properties(crackfront PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  INSTALL_RPATH_USE_LINK_PATH ON)  # so that libraries from a cluster's modules are found without those modules
