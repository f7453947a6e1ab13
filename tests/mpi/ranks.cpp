// allsol on several ranks. Every rank runs every check.
#include <mpi.h>

#include <array>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <veriroot/mpi.hpp>

#define EXPECT(fact) expect(fact, #fact, __LINE__)

namespace {

namespace vr = veriroot;
using result = vr::solutions<double>;

int rank = 0;
int last_rank = 0;

void expect(bool holds, const char* fact, int line) {
  if (holds) return;
  static_cast<void>(std::fprintf(stderr, "rank %d, line %d: %s\n", rank, line, fact));
  MPI_Abort(MPI_COMM_WORLD, 1);
}

bool is_alike_on_all_ranks(const result& found) {
  std::array<double, 4> most{static_cast<double>(found.statistics.boxes), static_cast<double>(found.pending.size()),
                             static_cast<double>(found.undecided.size()), 0};
  for (const auto& each : found.roots) most[3] += each.enclosure[0].lower() + each.unique_in[1].upper();
  const std::array<double, 4> own = most;
  MPI_Allreduce(own.data(), most.data(), 4, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  return own == most;
}

// The zeros are the points with whole coordinates.
const auto lattice = [](const auto& x) {
  return std::array{sin(vr::pi * x[0]) + sin(vr::pi * x[1]) / 3, sin(vr::pi * x[1]) - sin(vr::pi * x[0]) / 3};
};
constexpr int reach = 40;
const vr::box<double> square(2, {-reach - 0.5, reach + 0.5});

bool is_the_lattice(const result& found) {
  constexpr std::size_t side = 2 * reach + 1;
  if (!found.complete() || found.roots.size() != side * side) return false;
  auto next = found.roots.begin();
  for (int i = -reach; i <= reach; ++i) {
    for (int j = -reach; j <= reach; ++j) {
      if (!contains((next++)->enclosure, {1.0 * i, 1.0 * j})) return false;
    }
  }
  return true;
}

void every_root_is_found_once() {
  for (const unsigned threads : {1U, 2U}) {
    const result found = vr::mpi::allsol(MPI_COMM_WORLD, lattice, square, {.threads = threads});
    EXPECT(is_the_lattice(found));
    EXPECT(is_alike_on_all_ranks(found));
  }
}

// Each root lies in up to four of the boxes, which go to different ranks.
void a_root_that_ranks_share_counts_once() {
  const vr::model system = vr::make_model(lattice, square);
  result start;
  for (int i = -reach; i < reach; i += 2) {
    for (int j = -reach; j < reach; j += 2) start.pending.push_back({{i, i + 2}, {j, j + 2}});
  }
  EXPECT(is_the_lattice(vr::mpi::resume(MPI_COMM_WORLD, system, start)));
  for (const std::size_t limit : {3000U, 5000U}) {
    const result some = vr::mpi::resume(MPI_COMM_WORLD, system, start, {.root_limit = limit});
    EXPECT(some.roots.size() >= limit);
    EXPECT(is_alike_on_all_ranks(some));
  }
}

void a_limit_on_one_rank_stops_all_and_loses_nothing() {
  const vr::model system = vr::make_model(lattice, square);
  result found = vr::mpi::allsol(MPI_COMM_WORLD, system, {.box_limit = 2000});
  EXPECT(!found.pending.empty() && found.statistics.boxes >= 2000);
  EXPECT(is_alike_on_all_ranks(found));
  EXPECT(is_the_lattice(vr::mpi::resume(MPI_COMM_WORLD, system, found)));

  const vr::box<double> endless(2, {-1e9, 1e9});
  const std::chrono::duration<double> seconds(rank == last_rank ? 0.05 : 1e9);
  found = vr::mpi::allsol(MPI_COMM_WORLD, lattice, endless, {.time_limit = seconds});
  EXPECT(!found.pending.empty());
  EXPECT(is_alike_on_all_ranks(found));
}

// The search is endless, and only the watched rank stops it, once that has visited a box.
void every_rank_gets_work() {
  const vr::model system = vr::make_model(lattice, vr::box<double>(2, {-1e9, 1e9}));
  for (int watched = 0; watched <= last_rank; ++watched) {
    vr::detail::ranks::member self(MPI_COMM_WORLD);
    veriroot::stop_source stop;
    const vr::options given{.stop = stop.get_token()};
    vr::detail::limits bounds(given);
    std::thread watcher([&] {
      while (rank == watched && bounds.statistics().boxes == 0) std::this_thread::yield();
      if (rank == watched) stop.request_stop();
    });
    const auto domain = vr::detail::domain_of<double>(system.data().task);
    const result found = vr::detail::search_from<double>(system.data().task, domain, {{}, {}, {domain.outer}, {}},
                                                         bounds, {.extension = &self});
    watcher.join();
    EXPECT(!found.pending.empty());
  }
}

void undecided_boxes_cover_a_curve_beside_a_double_zero() {
  const auto f = [](const auto& x) {
    const auto circle = sqr(x[0]) + sqr(x[1]) - 1;
    return std::array{circle * sqr(x[0] - 1.5), circle * (x[1] - x[0])};
  };
  const result found = vr::mpi::allsol(MPI_COMM_WORLD, f, vr::box<double>(2, {-2, 2}));
  EXPECT(found.roots.size() == 1 && found.roots[0].multiplicity == 2 && found.pending.empty());
  EXPECT(is_alike_on_all_ranks(found));
  const auto holders = [&](const vr::box<double>& x) {
    return std::count_if(found.undecided.begin(), found.undecided.end(),
                         [&](const auto& each) { return !disjoint(each.region, x); });
  };
  EXPECT(contains(found.roots.at(0).enclosure, {1.5, 1.5}));
  for (int k = 0; k < 630; ++k)
    EXPECT(holders({cos(vr::interval<double>(k) / 100), sin(vr::interval<double>(k) / 100)}) > 0);
}

template <class Call>
std::string error_of(const Call& call) {
  try {
    static_cast<void>(call());
  } catch (const std::exception& error) {
    return error.what();
  }
  return "none";
}

void an_error_on_one_rank_reaches_all() {
  for (const int culprit : {0, last_rank}) {
    const std::string expected =
        rank == culprit ? "oops" : "veriroot: rank " + std::to_string(culprit) + " failed: oops";
    const auto fail = [&] {
      if (rank == culprit) throw std::runtime_error("oops");
    };
    const auto f = [&](const auto& x) { return fail(), lattice(x); };
    EXPECT(error_of([&] { return vr::mpi::allsol(MPI_COMM_WORLD, f, square); }) == expected);
    const vr::options given{.on_progress = [&](const vr::progress&) { fail(); }};
    const vr::box<double> endless(2, {-1e9, 1e9});
    EXPECT(error_of([&] { return vr::mpi::allsol(MPI_COMM_WORLD, lattice, endless, given); }) == expected);
  }
  const vr::box<double> own(2, {0, rank + 1});
  EXPECT(error_of([&] { return vr::mpi::allsol(MPI_COMM_WORLD, lattice, own); }) ==
         "veriroot: the ranks were given different problems");
}

}  // namespace

int main(int argc, char** argv) {
  int level = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &last_rank);
  EXPECT(--last_rank > 0);
  an_error_on_one_rank_reaches_all();
  every_root_is_found_once();
  a_root_that_ranks_share_counts_once();
  a_limit_on_one_rank_stops_all_and_loses_nothing();
  every_rank_gets_work();
  undecided_boxes_cover_a_curve_beside_a_double_zero();
  MPI_Finalize();
  return 0;
}
