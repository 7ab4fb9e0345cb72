#include "import/scratch_folder.h"

#include <cstdlib>
#include <fstream>
#include <stdexcept>
#include <system_error>

namespace crackfront {

ScratchFolder::ScratchFolder() {
  std::error_code error;
  const std::filesystem::path root = std::filesystem::temp_directory_path(error);
  std::string name = std::filesystem::absolute(root / "crackfront-XXXXXX").string();
  if (error || mkdtemp(name.data()) == nullptr)
    throw std::runtime_error("cannot make a temporary folder; set TMPDIR to a folder that can be written");
  folder_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::filesystem::path ScratchFolder::write(const std::filesystem::path& name, const std::string& text) {
  std::filesystem::path path = folder_ / std::to_string(++files_) / name;
  std::filesystem::create_directory(path.parent_path());
  std::ofstream file(path, std::ios::binary);
  if (!(file << text << std::flush))
    throw std::runtime_error("cannot write " + path.string() + "; set TMPDIR to a folder with more room");
  return path;
}

}  // namespace crackfront
