#include "meshing/parallel.h"

#include <algorithm>
#include <exception>
#include <string>

#include "meshing/model_error.h"

namespace crackfront {

int rank_of(MPI_Comm communicator) {
  int rank = 0;
  MPI_Comm_rank(communicator, &rank);
  return rank;
}

int size_of(MPI_Comm communicator) {
  int size = 0;
  MPI_Comm_size(communicator, &size);
  return size;
}

void sum_over_ranks(MPI_Comm communicator, double* values, long size) {
  MPI_Allreduce(MPI_IN_PLACE, values, static_cast<int>(size), MPI_DOUBLE, MPI_SUM, communicator);
}

double sum_over_ranks(MPI_Comm communicator, double value) {
  sum_over_ranks(communicator, &value, 1);
  return value;
}

RankGroups::RankGroups(MPI_Comm communicator, int groups)
    : whole_(communicator),
      ranks_(size_of(communicator)),
      groups_(groups),
      own_(static_cast<int>(rank_of(communicator) * groups_ / ranks_)) {
  MPI_Comm_split(communicator, own_, 0, &group_);
}

void RankGroups::run(const std::function<void()>& work) const {
  std::exception_ptr failure;
  try {
    work();
  } catch (const ModelError&) {
    failure = std::current_exception();
  } catch (const SharedFailure&) {
    failure = std::current_exception();
  }
  fail_together(whole_, [&] {
    if (failure) std::rethrow_exception(failure);
  });
}

void broadcast_bytes(MPI_Comm communicator, int root, void* data, std::size_t bytes) {
  constexpr std::size_t chunk = std::size_t{1} << 30U;  // MPI counts are int
  for (std::size_t done = 0; done < bytes; done += chunk) {
    MPI_Bcast(static_cast<char*>(data) + done, static_cast<int>(std::min(chunk, bytes - done)), MPI_BYTE, root,
              communicator);
  }
}

long sum_over_lower_ranks(MPI_Comm communicator, long value) {
  long through_this_rank = 0;
  MPI_Scan(&value, &through_this_rank, 1, MPI_LONG, MPI_SUM, communicator);
  return through_this_rank - value;
}

void fail_together(MPI_Comm communicator, const std::function<void()>& work) {
  const int nobody = size_of(communicator);
  int failed_rank = rank_of(communicator);
  std::string message;
  std::string property;
  std::vector<int> subject_and_index;
  try {
    work();
    failed_rank = nobody;
  } catch (const ModelError& error) {
    message = error.what();
    property = error.property();
    subject_and_index = {static_cast<int>(error.subject()), error.index()};
  } catch (const std::bad_alloc&) {
    message = "out of memory";
  } catch (const std::exception& error) {
    message = error.what();
  }
  MPI_Allreduce(MPI_IN_PLACE, &failed_rank, 1, MPI_INT, MPI_MIN, communicator);
  if (failed_rank == nobody) return;

  broadcast(communicator, failed_rank, message);
  broadcast(communicator, failed_rank, property);
  broadcast(communicator, failed_rank, subject_and_index);
  if (subject_and_index.empty()) throw SharedFailure(message);
  throw ModelError(static_cast<ModelError::Subject>(subject_and_index[0]), subject_and_index[1], property, message);
}

}  // namespace crackfront
