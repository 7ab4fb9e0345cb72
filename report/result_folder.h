#pragma once

#include <dirent.h>
#include <mpi.h>

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace crackfront {

// A subfolder of results holds a ParaView index of its own name, or else a file of this name.
constexpr const char* subfolder_mark = ".crackfront";
bool is_own_subfolder(const std::filesystem::path& folder);

// Results are written into a hidden folder and moved into place only when all are whole, so a failed or killed run
// leaves earlier results as they were. If it is killed while they are moved, the next run finishes that. Files of other
// names in the folder are never touched.
class ResultFolder {
 public:
  // Collective. `names` are all the entries that the command can write; `commit` replaces or removes each.
  // Refuses a folder that another run is writing to.
  ResultFolder(MPI_Comm communicator, std::filesystem::path folder, std::vector<std::string> names);
  ResultFolder(const ResultFolder&) = delete;
  ResultFolder& operator=(const ResultFolder&) = delete;
  ~ResultFolder();

  const std::filesystem::path& staging() const { return staging_; }
  void commit();  // collective

 private:
  class Lock;

  void take_over();

  MPI_Comm communicator_;
  std::filesystem::path folder_;
  std::filesystem::path staging_;
  std::vector<std::string> names_;
  bool is_writer_;
  std::unique_ptr<Lock> lock_;
};

}  // namespace crackfront
