#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/fronts/front_solving.h"

namespace crackfront {

// The finished fronts of a result folder, one subfolder each. A front is stored with a description of all that its K
// depends on, and is reused only where that description is the same to the letter.
class FrontStore {
 public:
  using FieldWriter = std::function<void(const std::filesystem::path& folder)>;

  // Collective. Entries are put together in `staging`, on the same file system, and appear whole or not at all.
  // The structure must outlive this, and may gain fronts.
  FrontStore(MPI_Comm communicator, const Structure& structure, FrontIdentity identity, std::filesystem::path folder,
             std::filesystem::path staging);

  // Empty unless the front is stored whole, with its fields if they are wanted.
  std::optional<SolvedFront> load(int front, bool wants_fields) const;
  // Collective over the group that solved the front; so is `write_fields`, which may be empty.
  void save(MPI_Comm group, int front, const SolvedFront& solved, const FieldWriter& write_fields) const;

  // Gives the stored fields a second name, or copies them where the file system has no hard links.
  void link_fields(int front, const std::filesystem::path& target) const;
  // The sizes at which this model is stored with that crack, and with the others as in its first front.
  std::vector<CrackSize> stored_sizes(int crack) const;

  std::vector<std::string> entries_in_use() const;
  void remove_other_fronts() const;

 private:
  std::string model_of(int front) const;
  std::string entry_name(int front) const;

  const Structure& structure_;
  FrontIdentity identity_;
  std::filesystem::path folder_;
  std::filesystem::path staging_;
  std::string context_;  // the part of the description that all fronts share
};

// With no entries to keep it removes none: a run that solves no front leaves them for the next that does.
void remove_fronts_but(const std::filesystem::path& folder, const std::vector<std::string>& entries);

}  // namespace crackfront
