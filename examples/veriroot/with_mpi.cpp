// The program on several ranks. The first does all that one process would, and calls the others to each search.
#include <csignal>
#include <cstdlib>
#include <memory>
#include <optional>
#include <veriroot/zeros/rank_member.hpp>
#include <veriroot/zeros/stages.hpp>

#include "input.hpp"
#include "ranks.hpp"
#include "stationary.hpp"

namespace veriroot::program {
namespace {

using detail::ranks::member;

// Starting MPI takes far longer than a small search, so a run without a launcher does not.
bool is_launched() {
  return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMI_RANK") != nullptr ||
         std::getenv("PMIX_RANK") != nullptr;
}

// The first rank says whether there is another search, and every rank gets that answer.
bool has_a_search(bool first_rank_says) {
  int answer = first_rank_says ? 1 : 0;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&answer, 1, MPI_INT, 0, MPI_COMM_WORLD, &request);
  detail::ranks::doze_until_done(request);
  return answer != 0;
}

class caller final : public detail::search_extension {
 public:
  std::uint64_t fingerprint = 0;

  std::unique_ptr<detail::explorer<double>> wrap(std::unique_ptr<detail::explorer<double>> own) override {
    return self_->wrap(std::move(own));
  }

  solutions<double> run(detail::zero_search<double>& search, const solutions<double>& earlier,
                        detail::limits& bounds) override {
    has_a_search(true);
    member self(MPI_COMM_WORLD);
    self_ = &self;
    self.set_fingerprint(fingerprint);
    return self.run(search, earlier, bounds);
  }

 private:
  member* self_ = nullptr;
};

void assist(command_line words) {
  // The first rank takes the signal, and needs this one's findings for its partial result.
  for (const int number : {SIGINT, SIGTERM}) static_cast<void>(std::signal(number, SIG_IGN));
  std::optional<model> system;
  while (has_a_search(false)) {
    member self(MPI_COMM_WORLD);
    try {
      const arguments given = parse_arguments(words);
      if (given.model_path == "-") throw usage_error("every rank reads the model, so it must be a file");
      if (!system) system = given.action == command::stationary ? gradient_model(load_model(given)) : load_model(given);
      self.set_fingerprint(system->data().fingerprint);
      static_cast<void>(detail::solve<double>(system->data().task, {.threads = given.threads}, {.extension = &self}));
    } catch (...) {
      self.withdraw();  // The first rank prints the cause.
    }
  }
}

}  // namespace

int on_first_rank(command_line words, int (*whole_program)(command_line)) {
  if (!is_launched()) return whole_program(words);
  int level = 0;
  int rank = 0;
  int status = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (rank == 0) {
    status = whole_program(words);
    has_a_search(false);
  } else {
    assist(words);
  }
  MPI_Finalize();
  return status;
}

detail::search_extension* other_ranks(const model& system) {
  static caller first;
  first.fingerprint = system.data().fingerprint;
  return is_launched() ? &first : nullptr;
}

}  // namespace veriroot::program
