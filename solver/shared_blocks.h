#pragma once

#include <mpi.h>

#include <Eigen/Core>
#include <vector>

namespace crackfront {

// The functions that the cells of several ranks have in common, in one list that all ranks agree on.
class SharedBlocks {
 public:
  struct Member {
    long key = 0;   // the same on every rank
    int local = 0;  // this rank's number for it
  };

  SharedBlocks(MPI_Comm communicator, std::vector<Member> members);  // collective

  int size() const { return size_; }
  const std::vector<Member>& members() const { return members_; }  // each key is now its place in the list

  // Collective: gives each shared column the sum of its values on all ranks.
  void sum(Eigen::Ref<Eigen::MatrixXd> columns) const;

 private:
  MPI_Comm communicator_;
  std::vector<Member> members_;
  int size_ = 0;
};

// Three unknowns a column.
inline Eigen::Map<Eigen::MatrixXd> by_function(Eigen::VectorXd& unknowns) {
  return {unknowns.data(), 3, unknowns.size() / 3};
}

}  // namespace crackfront
