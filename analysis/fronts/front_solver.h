#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/fronts/front_store.h"
#include "analysis/run.h"
#include "analysis/submodel_checks.h"

namespace crackfront {

// Where fronts are kept between runs. Only a model that was read from a case can name its fronts there.
struct FrontStorage {
  std::filesystem::path folder;
  std::filesystem::path staging;  // on the same file system
  bool keeps_fields = false;      // for ParaView
  bool is_fresh = false;          // so none is recalled
};

std::string describe_solve(const Resolution& resolution);
std::string front_name(const Structure& structure, int front);
// Tells of each solve, and of each step of growth. The structure must outlive it.
FrontObserver telling_observer(MPI_Comm communicator, const Structure& structure, const Progress& progress);
PreparationObserver telling_observer(MPI_Comm communicator, const Progress& progress);

// The plain name is that of a function type in fatigue/assessment.h.
namespace analysis {

// Cracks in, and the three modes of K for each load case out. It shares the fronts among the ranks, and with a store
// solves none twice. It alone adds fronts to its structure, which must outlive it. Every method is collective.
class FrontSolver {
 public:
  FrontSolver(MPI_Comm communicator, Structure& structure, const Progress& progress,
              const std::optional<FrontStorage>& storage);
  FrontSolver(MPI_Comm communicator, Structure& structure, FrontObserver observer, std::vector<SolvedFront> solved = {})
      : communicator_(communicator),
        structure_(structure),
        observer_(std::move(observer)),
        solved_(std::move(solved)) {}

  // For a structure that is solved for comparison. Its fronts have a store of their own, with no fields.
  FrontSolver beside(Structure& other) const;

  void solve_listed();
  // One more front, with that crack at this size and the others as they are.
  const SolvedFront& solve(int crack, const CrackSize& size);
  void sort_by_size(int crack);
  std::vector<CrackSize> stored_sizes(int crack) const;

  // From here on the cracks are one outline, or one surface if they turn, which has no front yet.
  void begin_outlines();
  const SolvedFront& solve(const std::shared_ptr<const SplineCrack>& outline, const CrackSize& size);
  const SolvedFront& solve(const std::shared_ptr<const SurfaceCrack>& surface, const CrackSize& size);
  void keep_outlines(int number);  // and forget those after them

  MPI_Comm communicator() const { return communicator_; }
  const Structure& structure() const { return structure_; }
  const std::vector<SolvedFront>& solved() const { return solved_; }
  std::optional<double> restraint() const { return restraints_.largest(); }  // of a submodel's cut faces
  const FrontStore* store() const { return store_.get(); }
  void tell(const std::string& line) const;
  void tell_advance(double share) const;
  void watch_advance(std::function<void(double share)> on_advance) { observer_.on_advance = std::move(on_advance); }

 private:
  const SolvedFront& solve_last();

  MPI_Comm communicator_;
  Structure& structure_;
  FrontObserver observer_;
  std::vector<SolvedFront> solved_;
  FarFieldPlan far_fields_;
  RestraintCounter restraints_;
  Progress progress_;
  std::optional<FrontStorage> storage_;
  std::shared_ptr<const FrontStore> store_;
};

}  // namespace analysis

}  // namespace crackfront
