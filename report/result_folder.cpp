#include "report/result_folder.h"

#include <fmt/ranges.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <fstream>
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

// Once this file stands in a hidden folder, its results are whole. Each line is + or -, and a name to put in place or
// to remove.
constexpr const char* plan_name = ".plan";

fs::path earlier(const fs::path& staging, const std::string& name) { return staging / ("earlier-" + name); }

// A file is replaced in one step, so that its name never leads nowhere. Doing this again changes nothing.
void carry_out(const std::string& step, const fs::path& staging, const fs::path& folder) {
  const std::string name = step.substr(1);
  const bool is_new = step.front() == '+';
  if (is_new && !fs::exists(staging / name)) return;
  if (fs::exists(folder / name) && !fs::exists(earlier(staging, name))) {
    std::error_code no_link;
    const bool is_kept = is_new && fs::is_regular_file(folder / name);
    if (is_kept) fs::create_hard_link(folder / name, earlier(staging, name), no_link);
    if (is_kept && no_link) fs::copy_file(folder / name, earlier(staging, name));
    if (!is_kept) fs::rename(folder / name, earlier(staging, name));
  }
  if (is_new) fs::rename(staging / name, folder / name);
}

void undo(const std::string& step, const fs::path& staging, const fs::path& folder) {
  const std::string name = step.substr(1);
  const bool is_placed = step.front() == '+' && !fs::exists(staging / name);
  if (is_placed && (fs::is_directory(folder / name) || !fs::exists(earlier(staging, name))))
    fs::remove_all(folder / name);
  if (fs::exists(earlier(staging, name)) && (is_placed || !fs::exists(folder / name)))
    fs::rename(earlier(staging, name), folder / name);
}

void finish_killed_commit(const fs::path& staging, const fs::path& folder) {
  std::ifstream plan(staging / plan_name);
  for (std::string step; std::getline(plan, step);) {
    if (step.size() > 1 && step.find('/') == std::string::npos && step[1] != '.') carry_out(step, staging, folder);
  }
}

}  // namespace

// NFS shares a lock among its nodes only if it is on a regular file that is open for writing. The folder itself is
// locked as well, as release 0.2.0 does. Both locks end with the process.
class ResultFolder::Lock {
 public:
  explicit Lock(const fs::path& folder) : path_(folder / ".lock"), folder_(opendir(folder.c_str()), closedir) {
    is_refused_ = folder_ && flock(dirfd(folder_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    while (!is_refused_ && !is_held_) {
      file_.reset(std::fopen(path_.c_str(), "ae"));
      if (!file_) return;
      if (lockf(fileno(file_.get()), F_TLOCK, 0) != 0) {
        is_refused_ = errno == EAGAIN || errno == EACCES;
        return;
      }
      // The run before may have removed the file just after it was opened here.
      struct stat opened {};
      struct stat named {};
      is_held_ =
          fstat(fileno(file_.get()), &opened) == 0 && stat(path_.c_str(), &named) == 0 && opened.st_ino == named.st_ino;
    }
  }
  Lock(const Lock&) = delete;
  Lock& operator=(const Lock&) = delete;
  ~Lock() {
    if (file_ && !is_refused_) unlink(path_.c_str());
  }

  bool is_held() const { return is_held_; }
  bool is_refused() const { return is_refused_; }

 private:
  fs::path path_;
  std::unique_ptr<DIR, int (*)(DIR*)> folder_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
  bool is_held_ = false;
  bool is_refused_ = false;
};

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

// Whatever is incomplete under the lock was left by a killed run. Some cluster file systems have no locks; there
// nothing is refused and nothing cleared.
void ResultFolder::take_over() {
  lock_ = std::make_unique<Lock>(folder_);
  if (lock_->is_refused()) {
    throw std::runtime_error(
        fmt::format("another run is writing to {}; choose another folder with -o", folder_.string()));
  }
  if (!lock_->is_held()) return;
  for (const fs::path& entry : std::vector<fs::path>(fs::directory_iterator(folder_), {})) {
    if (entry.filename().string().rfind(".incomplete-", 0) != 0) continue;
    finish_killed_commit(entry, folder_);
    std::error_code ignored;
    fs::remove(entry / plan_name, ignored);
    fs::remove_all(entry, ignored);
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
    std::vector<std::string> steps;
    for (const std::string& name : names_) steps.push_back((fs::exists(staging_ / name) ? "+" : "-") + name);
    if (!(std::ofstream(staging_ / ".draft") << fmt::format("{}", fmt::join(steps, "\n")) << std::flush))
      throw std::runtime_error(fmt::format("cannot write results to {}", folder_.string()));
    fs::rename(staging_ / ".draft", staging_ / plan_name);
    try {
      for (const std::string& step : steps) carry_out(step, staging_, folder_);
    } catch (const fs::filesystem_error&) {  // even a rename can fail on a full disk
      fs::remove(staging_ / plan_name);
      for (const std::string& step : steps) undo(step, staging_, folder_);
      throw;
    }
    fs::remove(staging_ / plan_name);
  });
}

}  // namespace crackfront
