// The few MPI patterns that the layers share. Every function here that communicates is collective.
#pragma once

#include <mpi.h>

#include <functional>
#include <stdexcept>
#include <type_traits>
#include <vector>

namespace crackfront {

// A failure that every rank of a communicator knows of, so that all can stop in good order.
class SharedFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

int rank_of(MPI_Comm communicator);
int size_of(MPI_Comm communicator);

void sum_over_ranks(MPI_Comm communicator, double* values, long size);
double sum_over_ranks(MPI_Comm communicator, double value);
long sum_over_lower_ranks(MPI_Comm communicator, long value);  // where this rank's items start in a global numbering

// Runs `work`, which must not communicate. If it throws on any rank, every rank throws the failure of the lowest such
// rank: a ModelError as itself, anything else as a SharedFailure.
void fail_together(MPI_Comm communicator, const std::function<void()>& work);

// Consecutive ranks in groups of nearly equal size.
class RankGroups {
 public:
  RankGroups(MPI_Comm communicator, int groups);
  RankGroups(const RankGroups&) = delete;
  RankGroups& operator=(const RankGroups&) = delete;
  ~RankGroups() { MPI_Comm_free(&group_); }

  MPI_Comm communicator() const { return group_; }  // of this rank's group
  int own() const { return own_; }
  int first_rank(int group) const { return static_cast<int>((group * ranks_ + groups_ - 1) / groups_); }

  // Runs `work` within each group. A failure that a whole group knows of waits for the other groups, and is then thrown
  // on every rank. Any other leaves at once, to end the job.
  void run(const std::function<void()>& work) const;

 private:
  MPI_Comm whole_;
  MPI_Comm group_ = MPI_COMM_NULL;
  long ranks_;
  long groups_;
  int own_;
};

void broadcast_bytes(MPI_Comm communicator, int root, void* data, std::size_t bytes);

// For a vector or string of plain data.
template <class Container>
void broadcast(MPI_Comm communicator, int root, Container& values) {
  static_assert(std::is_trivially_destructible_v<typename Container::value_type>);
  std::size_t size = values.size();
  broadcast_bytes(communicator, root, &size, sizeof size);
  values.resize(size);
  broadcast_bytes(communicator, root, values.data(), size * sizeof(typename Container::value_type));
}

}  // namespace crackfront
