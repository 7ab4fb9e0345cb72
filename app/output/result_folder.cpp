#include "app/output/result_folder.h"

#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <csignal>
#include <map>
#include <stdexcept>
#include <utility>

#include "meshing/parallel.h"

namespace crackfront {

namespace fs = std::filesystem;

namespace {

volatile std::sig_atomic_t deferred_signal = 0;

// While this lives, a request to stop, as from the keyboard or a scheduler, waits.
class DeferredSignals {
 public:
  DeferredSignals() {
    for (auto& [number, handler] : handlers_)
      handler = std::signal(number, [](int received) { deferred_signal = received; });
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals() {
    for (const auto& [number, handler] : handlers_) std::signal(number, handler);
    if (const int received = std::exchange(deferred_signal, 0); received != 0) std::raise(received);
  }

 private:
  std::map<int, void (*)(int)> handlers_{{SIGHUP, nullptr}, {SIGINT, nullptr}, {SIGTERM, nullptr}};
};

}  // namespace

bool is_own_subfolder(const fs::path& folder) {
  std::error_code unreadable;
  return fs::exists(folder / (folder.filename().string() + ".pvd"), unreadable) ||
         fs::exists(folder / subfolder_mark, unreadable);
}

ResultFolder::ResultFolder(MPI_Comm communicator, fs::path folder, std::vector<std::string> names)
    : communicator_(communicator),
      folder_(std::move(folder)),
      names_(std::move(names)),
      is_writer_(rank_of(communicator) == 0) {
  std::string staging;
  fail_together(communicator, [&] {
    if (!is_writer_) return;
    std::error_code error;
    fs::create_directories(folder_, error);
    if (!error) take_over();
    staging = (folder_ / ".incomplete-XXXXXX").string();
    if (!error && mkdtemp(staging.data()) == nullptr) error = {errno, std::generic_category()};
    if (error)
      throw std::runtime_error(fmt::format("cannot write results to {}: {}", folder_.string(), error.message()));
    // A subfolder is replaced whole, so it must be one of ours.
    for (const std::string& name : names_) {
      if (!fs::is_directory(folder_ / name) || fs::is_empty(folder_ / name) || is_own_subfolder(folder_ / name))
        continue;
      fs::remove(staging);
      throw std::runtime_error(fmt::format("{} holds other files and would be replaced; choose another folder with -o",
                                           (folder_ / name).string()));
    }
  });
  broadcast(communicator, 0, staging);
  staging_ = staging;
}

// The lock ends with the process, so whatever is incomplete under it was left by a killed run. Some cluster file
// systems have no locks; there nothing is refused and nothing cleared.
void ResultFolder::take_over() {
  lock_.reset(opendir(folder_.c_str()));
  if (!lock_) return;
  if (flock(dirfd(lock_.get()), LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK) return;
    throw std::runtime_error(
        fmt::format("another run is writing to {}; choose another folder with -o", folder_.string()));
  }
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_)) {
    std::error_code ignored;
    if (entry.path().filename().string().rfind(".incomplete-", 0) == 0) fs::remove_all(entry.path(), ignored);
  }
}

ResultFolder::~ResultFolder() {
  if (!is_writer_) return;
  std::error_code ignored;
  fs::remove_all(staging_, ignored);
}

void ResultFolder::commit() {
  MPI_Barrier(communicator_);
  fail_together(communicator_, [&] {
    if (!is_writer_) return;
    const DeferredSignals deferred;
    std::vector<std::pair<fs::path, fs::path>> moves;
    const auto move = [&](const fs::path& from, const fs::path& to) {
      fs::rename(from, to);
      moves.emplace_back(from, to);
    };
    try {
      for (const std::string& name : names_) {
        if (fs::exists(folder_ / name)) move(folder_ / name, staging_ / ("earlier-" + name));
        if (fs::exists(staging_ / name)) move(staging_ / name, folder_ / name);
      }
    } catch (const fs::filesystem_error&) {  // even a rename can fail on a full disk
      for (auto made = moves.rbegin(); made != moves.rend(); ++made) fs::rename(made->second, made->first);
      throw;
    }
  });
}

}  // namespace crackfront
