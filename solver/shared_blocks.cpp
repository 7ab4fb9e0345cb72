#include "solver/shared_blocks.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "meshing/containers.h"
#include "meshing/geometry.h"
#include "meshing/parallel.h"

namespace crackfront {

SharedBlocks::SharedBlocks(MPI_Comm communicator, std::vector<Member> members)
    : communicator_(communicator), members_(std::move(members)) {
  const std::vector<long> own = transformed(members_, [](const Member& member) { return member.key; });
  const int own_count = count(own);
  std::vector<int> counts(size_of(communicator));
  MPI_Allgather(&own_count, 1, MPI_INT, counts.data(), 1, MPI_INT, communicator);
  std::vector<int> starts(counts.size() + 1, 0);
  std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
  std::vector<long> keys(starts.back());
  MPI_Allgatherv(own.data(), own_count, MPI_LONG, keys.data(), counts.data(), starts.data(), MPI_LONG, communicator);
  sort_unique(keys);
  size_ = count(keys);
  for (Member& member : members_) member.key = std::lower_bound(keys.begin(), keys.end(), member.key) - keys.begin();
}

void SharedBlocks::sum(Eigen::Ref<Eigen::MatrixXd> columns) const {
  if (size_ == 0 || size_of(communicator_) == 1) return;
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(columns.rows(), size_);
  for (const Member& member : members_) sums.col(member.key) = columns.col(member.local);
  sum_over_ranks(communicator_, sums.data(), sums.size());
  for (const Member& member : members_) columns.col(member.local) = sums.col(member.key);
}

}  // namespace crackfront
