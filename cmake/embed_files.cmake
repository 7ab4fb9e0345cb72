# Writes a source file that defines crackfront::embedded_file(), so that the binary needs no data folder.
function(embed_files output)
  set(entries "")
  foreach(path IN LISTS ARGN)
    file(READ ${PROJECT_SOURCE_DIR}/${path} text)
    string(APPEND entries "      {\"${path}\", R\"embedded(${text})embedded\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${path})
  endforeach()
  file(CONFIGURE OUTPUT ${output} @ONLY CONTENT [[
#include "report/embedded_files.h"

#include <map>

std::string crackfront::embedded_file(const std::string& path) {
  static const std::map<std::string, const char*> files{
@entries@  };
  return files.at(path == "app/report/report.css" ? "report/page/report.css" : path);  // its name in release 0.2.0
}
]])
endfunction()
