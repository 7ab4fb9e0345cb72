#pragma once

#include <filesystem>
#include <string>

namespace crackfront {

// A temporary folder, for libraries that read only files. It is removed with this object.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  // Each file has a subfolder of its own, so names may repeat.
  std::filesystem::path write(const std::filesystem::path& name, const std::string& text);

 private:
  std::filesystem::path folder_;
  int files_ = 0;
};

}  // namespace crackfront
