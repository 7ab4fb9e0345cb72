#include "analysis/fronts/front_solver.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "meshing/parallel.h"
#include "postproc/field_files.h"

namespace crackfront {

std::string describe_solve(const Resolution& resolution) {
  return fmt::format("{} unknowns in {:.1f} s{}", resolution.unknowns, resolution.seconds,
                     std::isnan(resolution.error) ? "" : fmt::format(", error {:.2f} %", 100 * resolution.error));
}

std::string front_name(const Structure& structure, int front) {
  const bool is_open_ended = structure.assessment && structure.assessment->natural;
  return fmt::format("front {}{}", front + 1, is_open_ended ? "" : fmt::format(" of {}", structure.fronts.size()));
}

FrontObserver telling_observer(MPI_Comm communicator, const Structure& structure, const Progress& progress) {
  if (!progress) return {};
  const auto on_resolution = [&structure, progress](MPI_Comm group, int front, const Resolution& resolution) {
    if (rank_of(group) == 0) progress(front_name(structure, front) + ": " + describe_solve(resolution));
  };
  return {on_resolution, {}, {}, rank_of(communicator) == 0 ? progress : Progress()};
}

PreparationObserver telling_observer(MPI_Comm communicator, const Progress& progress) {
  if (!progress || rank_of(communicator) != 0) return {};
  return {{},
          [progress](const Resolution& resolution) { progress("uncracked body: " + describe_solve(resolution)); },
          [progress](const std::string& step) { progress("base mesh: " + step); }};
}

analysis::FrontSolver::FrontSolver(MPI_Comm communicator, Structure& structure, const Progress& progress,
                                   const std::optional<FrontStorage>& storage)
    : FrontSolver(communicator, structure, telling_observer(communicator, structure, progress)) {
  progress_ = progress;
  storage_ = storage;
  if (!storage) return;
  store_ = std::make_shared<const FrontStore>(communicator, structure, structure.model->identity, storage->folder,
                                              storage->staging);
  const bool keeps_fields = storage->keeps_fields;
  observer_.on_front = [&structure, store = store_, keeps_fields](
                           MPI_Comm group, int front, const FrontAnalysis& fields, const SolvedFront& solved) {
    const auto write = [&](const std::filesystem::path& folder) {
      write_fields(group, folder, fields, structure.problem, structure.load_names);
    };
    store->save(group, front, solved, keeps_fields ? write : FrontStore::FieldWriter());
  };
  if (storage->is_fresh) return;
  observer_.recall = [&structure, store = store_, keeps_fields, progress](int front) {
    std::optional<SolvedFront> stored = store->load(front, keeps_fields);
    if (stored && progress) progress(front_name(structure, front) + ": reused from an earlier run");
    return stored;
  };
}

analysis::FrontSolver analysis::FrontSolver::beside(Structure& other) const {
  tell("for comparison:");
  if (!storage_) return {communicator_, other, progress_, std::nullopt};
  return {communicator_, other, progress_,
          FrontStorage{storage_->folder / "compared", storage_->staging, false, storage_->is_fresh}};
}

void analysis::FrontSolver::tell(const std::string& line) const {
  if (observer_.on_growth) observer_.on_growth(line);
}

void analysis::FrontSolver::tell_advance(double share) const {
  if (observer_.on_advance) observer_.on_advance(share);
}

void analysis::FrontSolver::solve_listed() {
  solved_ = solve_fronts(communicator_, structure_, observer_, 0, far_fields_, {});
  for (int front = count(solved_) - 1; front >= 0; --front)
    restraints_.add_to(communicator_, structure_, front, solved_[front]);
}

const SolvedFront& analysis::FrontSolver::solve_last() {
  const MeshHints hints = solved_.empty() ? MeshHints() : solved_.back().hints;
  solved_.push_back(
      std::move(solve_fronts(communicator_, structure_, observer_, count(solved_), far_fields_, hints).back()));
  restraints_.add_to(communicator_, structure_, count(solved_) - 1, solved_.back());
  return solved_.back();
}

const SolvedFront& analysis::FrontSolver::solve(int crack, const CrackSize& size) {
  add_front(structure_, crack, size);
  return solve_last();
}

void analysis::FrontSolver::sort_by_size(int crack) {
  std::vector<int> order(solved_.size());
  std::iota(order.begin(), order.end(), 0);
  const std::vector<double> sizes = structure_.cracks[crack].growing_sizes();
  std::stable_sort(order.begin(), order.end(), [&](int left, int right) { return sizes[left] < sizes[right]; });
  const auto permute = [&](auto& values) {
    auto before = values;
    for (int front = 0; front < count(order); ++front) values[front] = std::move(before[order[front]]);
  };
  permute(structure_.cracks[crack].depths);
  permute(structure_.cracks[crack].half_lengths);
  permute(structure_.fronts);
  permute(solved_);
  for (int front = 0; front < count(solved_); ++front) {
    for (SifRow& row : solved_[front].rows) row.front = front;
  }
}

std::vector<CrackSize> analysis::FrontSolver::stored_sizes(int crack) const {
  std::vector<CrackSize> sizes;
  if (storage_ && !storage_->is_fresh && rank_of(communicator_) == 0) sizes = store_->stored_sizes(crack);
  broadcast(communicator_, 0, sizes);
  return sizes;
}

void analysis::FrontSolver::begin_outlines() {
  structure_.starts = std::exchange(structure_.cracks, {});
  const CrackFamily& first = structure_.starts.front();
  structure_.cracks.push_back({structure_.turns() ? "surface" : "spline", first.plane, {}, {}, first.is_at_hot_spot});
  structure_.cracks.front().near = first.near;
  solved_.clear();
  structure_.fronts.clear();
  for (LoadCase& load_case : structure_.problem.load_cases) {
    std::vector<CrackFaceLoad>& loads = load_case.crack_face_loads;
    loads.erase(std::remove_if(loads.begin(), loads.end(), [](const CrackFaceLoad& load) { return load.crack > 0; }),
                loads.end());
  }
}

const SolvedFront& analysis::FrontSolver::solve(const std::shared_ptr<const SplineCrack>& outline,
                                                const CrackSize& size) {
  add_outline(structure_, outline, size);
  return solve_last();
}

const SolvedFront& analysis::FrontSolver::solve(const std::shared_ptr<const SurfaceCrack>& surface,
                                                const CrackSize& size) {
  add_outline(structure_, surface, size);
  return solve_last();
}

void analysis::FrontSolver::keep_outlines(int number) {
  while (count(structure_.fronts) > number) remove_last_outline(structure_);
  solved_.resize(number);
}

}  // namespace crackfront
