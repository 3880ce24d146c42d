#include "harness/worker/worker.hpp"

#include <array>
#include <charconv>
#include <csignal>
#include <new>

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "engines/checker.hpp"

namespace atlbench {
namespace {

/// Where the worker's lines go. Libraries print to standard output, so it is not that.
int channel = -1;

/// Allocates nothing, since it also runs in a signal handler and with no memory left. The worker
/// reports its own peak because the figure that a parent can get starts at the parent's size.
void sign_off(std::string_view how) {
  std::array<char, 64> line{'\n'};  // which ends any line that was cut short
  char* end = std::ranges::copy(how, line.data() + 1).out;
  end = std::to_chars(end, line.data() + line.size() - 1, peak_resident_bytes()).ptr;
  *end++ = '\n';
  [[maybe_unused]] const ssize_t written =
      write(channel, line.data(), static_cast<std::size_t>(end - line.data()));
}

/// Skips all destructors: the system frees a large game faster than they do.
[[noreturn]] void leave(std::string_view how) {
  sign_off(how);
  _exit(EXIT_SUCCESS);
}

void sign_off_at_fatal_signals() {
  static std::array<char, 1 << 16> spare_stack;  // the main one may be what overflowed
  const stack_t stack{.ss_sp = spare_stack.data(), .ss_flags = 0, .ss_size = spare_stack.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_flags = static_cast<int>(SA_ONSTACK | SA_RESETHAND);
  action.sa_handler = [](int signal) {
    sign_off(ended_by_signal);
    static_cast<void>(raise(signal));
  };
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT})
    sigaction(signal, &action, nullptr);
}

void become_worker([[maybe_unused]] std::optional<std::uint64_t> memory) {
  channel = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  sign_off_at_fatal_signals();
  std::set_new_handler([] { leave(ended_out_of_memory); });
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
#ifndef ATLBENCH_SANITIZE  // the address sanitizer reserves terabytes
  const rlimit space{memory.value_or(0), memory.value_or(0)};
  if (memory) setrlimit(RLIMIT_AS, &space);
#endif
}

/// `question` returns the engine's result, and `fill` puts one that is supported into the answer.
template <class Question, class Fill>
void answer(Checker& checker, Question question, Fill fill) {
  Answer answer;
  const Seconds start = cpu_time_so_far();
  const auto result = question();
  answer.cpu = cpu_time_so_far() - start;
  answer.counters = checker.take_counters();
  if (const auto* unsupported = std::get_if<Unsupported>(&result)) {
    answer.status = Status::unsupported;
    answer.message = unsupported->reason;
  } else {
    fill(answer, std::get<0>(result));
  }
  write_all(channel, answer_line(answer, checker.hazards().warnings()));
}

[[noreturn]] void work(const Instance& instance, const Task& task, const EngineRegistry& engines) {
  Checker checker(engines.find(task.engine), instance.model);
  if (task.count) {
    answer(
        checker, [&] { return checker.count_reachable(); },
        [](Answer& answer, const std::string& count) { answer.reachable_states = count; });
  }
  const auto fill = [&](Answer& answer, const Decided& decided) {
    answer.verdict = decided.verdict;
    if (task.extent != Extent::states) return;
    std::vector<std::string>& names = answer.states.emplace();
    for (const Valuation& state : decided.states)
      names.push_back(state_name(instance.model, state));
  };
  for (const std::size_t place : task.formulas) {
    answer(
        checker, [&] { return checker.decide(instance.queries.at(place).formula, task.extent); },
        fill);
  }
  leave(ended_normally);
}

template <class Body>
[[noreturn]] void as_worker(std::optional<std::uint64_t> memory, Body body) {
  become_worker(memory);
  try {
    body();
  } catch (const std::bad_alloc&) {
    leave(ended_out_of_memory);
  } catch (const InputError& error) {
    write_all(channel, input_error_line(error.what()));
  } catch (const OutOfRange& reason) {
    write_all(channel, answer_line({Status::unsupported, reason.what()}, {}));
  } catch (const std::exception& error) {
    write_all(channel, answer_line({Status::error, error.what()}, {}));
  }
  leave(ended_normally);
}

}  // namespace

Child start_worker(const Request& request, std::optional<Seconds> time_limit) {
  // This name keeps meaning the running build, even if its file is replaced meanwhile.
  return Child::start({"/proc/self/exe", std::string(worker_command)}, encode(request), time_limit);
}

Child fork_worker(const Instance& instance, const Task& task, const EngineRegistry& engines,
                  std::optional<Seconds> time_limit) {
  return Child::fork([&] { as_worker(task.memory, [&] { work(instance, task, engines); }); },
                     time_limit);
}

Child fork_outliner(const std::function<void(const OutlineSink&)>& job, const Limits& limits) {
  const auto send = [](const Outline& outline) { write_all(channel, outline_line(outline)); };
  return Child::fork([&] { as_worker(limits.memory, [&] { job(send); }); }, limits.time);
}

void work_on_standard_input(const EngineRegistry& engines) {
  prctl(PR_SET_NAME, "atlbench");
  const Request request = decode_request(read_all(STDIN_FILENO));
  as_worker(request.task.memory, [&] { work(load(request.recipe), request.task, engines); });
}

}  // namespace atlbench
