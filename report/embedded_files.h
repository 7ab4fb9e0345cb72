#pragma once

#include <string>

namespace crackfront {

// The text of one of the project's files that report/CMakeLists.txt builds into the binary, by its path from the root.
std::string embedded_file(const std::string& path);

}  // namespace crackfront
