// The MPI calls that a search makes, and its boxes as lists of doubles, which travel exactly.
#pragma once

#include <mpi.h>

#include <chrono>
#include <climits>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>
#include <veriroot/linalg/box.hpp>

namespace veriroot::detail::ranks {

class message {
 public:
  /// MPI counts in int.
  static constexpr std::size_t most_words = INT_MAX;

  std::vector<double> words;

  void put(double word) { words.push_back(word); }
  void put_count(std::size_t count) { put(static_cast<double>(count)); }
  void put(const box<double>& x) {
    put_count(x.size());
    for (const interval<double>& side : x) words.insert(words.end(), {side.lower(), side.upper()});
  }

  [[nodiscard]] bool is_read() const { return at_ == words.size(); }
  [[nodiscard]] double take() { return words.at(at_++); }
  [[nodiscard]] std::size_t take_count() { return static_cast<std::size_t>(take()); }
  [[nodiscard]] box<double> take_box() {
    box<double> x(take_count());
    for (interval<double>& side : x) {
      const double lower = take();
      side = unchecked_interval(lower, take());
    }
    return x;
  }

 private:
  std::size_t at_ = 0;
};

[[nodiscard]] inline int count_of(std::size_t words) {
  if (words > message::most_words) throw std::length_error("veriroot: the result is too large for one MPI message");
  return static_cast<int>(words);
}

[[nodiscard]] inline bool is_done(MPI_Request& request) {
  int done = 0;
  MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return done != 0;
}

/// MPI's own wait spins, and would take a processor from a rank that has work.
inline void doze_until_done(MPI_Request& request) {
  while (!is_done(request)) std::this_thread::sleep_for(std::chrono::microseconds(100));
}

/// A copy of a communicator, so that no message meets one of the caller's. An error in MPI ends the job.
class channel {
 public:
  explicit channel(MPI_Comm ranks) {
    int started = 0;
    int ended = 0;
    MPI_Initialized(&started);
    MPI_Finalized(&ended);
    if (started == 0 || ended != 0) throw std::logic_error("veriroot: MPI is not initialized");
    if (ranks == MPI_COMM_NULL) throw std::invalid_argument("veriroot: the communicator is null");
    MPI_Comm_dup(ranks, &own_);
    MPI_Comm_set_errhandler(own_, MPI_ERRORS_ARE_FATAL);
    MPI_Comm_rank(own_, &rank_);
    MPI_Comm_size(own_, &size_);
  }
  channel(const channel&) = delete;
  channel& operator=(const channel&) = delete;
  ~channel() { MPI_Comm_free(&own_); }

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }

  void send(const message& sent, int to) const {
    MPI_Send(sent.words.data(), count_of(sent.words.size()), MPI_DOUBLE, to, 0, own_);
  }
  [[nodiscard]] message receive(int from) const {
    MPI_Status status;
    int count = 0;
    for (int has_come = 0; MPI_Iprobe(from, 0, own_, &has_come, &status), has_come == 0;) std::this_thread::yield();
    MPI_Get_count(&status, MPI_DOUBLE, &count);
    message received;
    received.words.resize(static_cast<std::size_t>(count));
    MPI_Recv(received.words.data(), count, MPI_DOUBLE, from, 0, own_, MPI_STATUS_IGNORE);
    return received;
  }

  /// Starts to give every rank each one's entry of the table. The table must be left alone until that is done.
  template <class Row>
  [[nodiscard]] MPI_Request start_sharing(std::vector<Row>& table) const {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallgather(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, table.data(), sizeof(Row), MPI_BYTE, own_, &request);
    return request;
  }

  /// The messages of all ranks, one after the other.
  [[nodiscard]] message joined(const message& own) const {
    std::vector<std::size_t> sizes(static_cast<std::size_t>(size_), own.words.size());
    MPI_Request request = start_sharing(sizes);
    doze_until_done(request);
    std::vector<int> counts;
    std::vector<int> offsets;
    std::size_t total = 0;
    for (const std::size_t each : sizes) {
      counts.push_back(count_of(each));
      offsets.push_back(count_of(total));
      total += each;
    }
    message all;
    all.words.resize(static_cast<std::size_t>(count_of(total)));
    MPI_Allgatherv(own.words.data(), count_of(own.words.size()), MPI_DOUBLE, all.words.data(), counts.data(),
                   offsets.data(), MPI_DOUBLE, own_);
    return all;
  }

  /// The start of one rank's text, on every rank.
  [[nodiscard]] std::string text_of(int from, std::string text) const {
    constexpr int longest = 1024;
    text.resize(longest);
    MPI_Bcast(text.data(), longest, MPI_CHAR, from, own_);
    return text.substr(0, text.find('\0'));
  }

 private:
  MPI_Comm own_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace veriroot::detail::ranks
