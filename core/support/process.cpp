#include "core/support/process.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#define BOOST_PROCESS_USE_STD_FS
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/support/text.hpp"

namespace atlbench {
namespace {

int checked(int result, const char* action) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), action);
  return result;
}

Descriptor memory_file(std::string_view content = {}) {
  Descriptor file(checked(memfd_create("atlbench", MFD_CLOEXEC), "cannot make a file in memory"));
  write_all(file.number(), content);
  lseek(file.number(), 0, SEEK_SET);
  return file;
}

std::string content_of(const Descriptor& file) {
  lseek(file.number(), 0, SEEK_SET);
  return read_all(file.number());
}

std::string find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) return name;
  const char* const path = std::getenv("PATH");
  for (const std::string_view folder : split(path == nullptr ? "/usr/bin:/bin" : path, ':')) {
    std::string candidate = std::filesystem::path(folder) / name;
    if (access(candidate.c_str(), X_OK) == 0) return candidate;
  }
  throw std::runtime_error("the program '" + name + "' is not on PATH");
}

/// The first steps of a new process.
void become_child(pid_t parent, const Descriptor& output, const Descriptor& errors) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(EXIT_FAILURE);  // it died before the line above
  dup2(output.number(), STDOUT_FILENO);
  dup2(errors.number(), STDERR_FILENO);
}

Seconds cpu_of(const rusage& usage) {
  return std::chrono::seconds(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         std::chrono::microseconds(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

}  // namespace

Child::Child(std::optional<Seconds> time_limit)
    : output_(memory_file()),
      errors_(memory_file()),
      started_(Clock::now()),
      time_limit_(time_limit) {}

Child Child::start(const std::vector<std::string>& command, std::string_view input,
                   std::optional<Seconds> time_limit) {
  namespace bp = boost::process;
  const std::string program = find_program(command.front());
  const Descriptor input_file = memory_file(input);
  const pid_t parent = getpid();
  Child child(time_limit);
  bp::child process(
      bp::exe = program, bp::args = std::vector(command.begin() + 1, command.end()),
      bp::extend::on_exec_setup = [&](auto& /*executor*/) {
        become_child(parent, child.output_, child.errors_);
        dup2(input_file.number(), STDIN_FILENO);
      });
  // Boost's timed waits oversleep and report no resource usage, so the waiting is ours.
  process.detach();
  child.watch(process.id());
  return child;
}

Child Child::fork(const std::function<void()>& body, std::optional<Seconds> time_limit) {
  const pid_t parent = getpid();
  Child child(time_limit);
  static_cast<void>(std::fflush(nullptr));
  const pid_t pid = checked(::fork(), "cannot start a process");
  if (pid == 0) {
    become_child(parent, child.output_, child.errors_);
    [&]() noexcept { body(); }();  // an exception must not unwind into the parent's code
    _exit(EXIT_SUCCESS);
  }
  child.watch(pid);
  return child;
}

void Child::watch(pid_t pid) {
  pid_ = pid;
  setpgid(pid, pid);  // the child does the same, and either may come first
  handle_ = Descriptor(
      checked(static_cast<int>(syscall(SYS_pidfd_open, pid, 0)), "cannot watch a process"));
}

Child::~Child() {
  if (handle_.number() < 0) return;
  kill(-pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

bool Child::has_ended() const {
  pollfd event{handle_.number(), POLLIN, 0};
  return poll(&event, 1, 0) > 0;
}

Seconds Child::time_left() const {
  return time_limit_ ? *time_limit_ - Seconds(Clock::now() - started_) : Seconds::max();
}

std::optional<std::size_t> Child::wait_for_any(std::span<const Child* const> children,
                                               Seconds patience) {
  std::vector<pollfd> events;
  for (const Child* child : children) {
    events.push_back({child->handle_.number(), POLLIN, 0});
    patience = std::min(patience, child->time_left());
  }
  const double milliseconds = std::ceil(1000 * std::clamp(patience.count(), 0.0, 3600.0));
  poll(events.data(), events.size(), static_cast<int>(milliseconds));
  for (std::size_t place = 0; place < children.size(); ++place) {
    if (events[place].revents != 0 || children[place]->time_left().count() <= 0) return place;
  }
  return std::nullopt;
}

Exit Child::finish() {
  const std::array<const Child*, 1> self{this};
  while (!wait_for_any(self, Seconds::max())) {
  }
  Exit exit;
  exit.wall = Clock::now() - started_;
  const bool timed_out = !has_ended();
  if (timed_out) {
    exit.peak_bytes = peak_resident_bytes(("/proc/" + std::to_string(pid_) + "/status").c_str());
  }
  kill(-pid_, SIGKILL);
  int status = 0;
  rusage usage{};
  while (wait4(pid_, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  handle_ = Descriptor();

  exit.cause = timed_out             ? Exit::Cause::timed_out
               : WIFSIGNALED(status) ? Exit::Cause::signalled
                                     : Exit::Cause::returned;
  exit.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  exit.cpu = cpu_of(usage);
  if (exit.peak_bytes == 0) exit.peak_bytes = 1024 * static_cast<std::uint64_t>(usage.ru_maxrss);
  exit.output = content_of(output_);
  exit.errors = content_of(errors_);
  return exit;
}

std::uint64_t peak_resident_bytes(const char* status_file) {
  const Descriptor file(open(status_file, O_RDONLY | O_CLOEXEC));
  std::array<char, 8192> buffer{};
  if (read(file.number(), buffer.data(), buffer.size() - 1) < 0) return 0;
  constexpr std::string_view key = "VmHWM:";
  std::string_view rest(buffer.data());
  if (rest.find(key) == std::string_view::npos) return 0;
  rest.remove_prefix(rest.find(key) + key.size());
  const auto kibibytes = parse_integer(trimmed(rest.substr(0, rest.find("kB"))));
  return 1024 * static_cast<std::uint64_t>(kibibytes.value_or(0));
}

Seconds cpu_time_so_far() {
  timespec own{};
  rusage children{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &own);
  getrusage(RUSAGE_CHILDREN, &children);
  return std::chrono::seconds(own.tv_sec) + std::chrono::nanoseconds(own.tv_nsec) +
         cpu_of(children);
}

}  // namespace atlbench
