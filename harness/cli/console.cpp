#include "harness/cli/console.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

#include <unistd.h>

#include "harness/report/table.hpp"

namespace atlbench {
namespace {

[[noreturn]] void fail_to_write() {
  throw InputError("cannot write the results: " + std::generic_category().message(errno));
}

void to_standard_error(const std::string& text) {
  static_cast<void>(std::fputs(text.c_str(), stderr));
}

}  // namespace

void print_result(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_to_write();
}

void flush_results() {
  if (std::fflush(stdout) != 0) fail_to_write();
}

void print_note(std::string_view line) { to_standard_error(printable(line) + '\n'); }

StatusLine::StatusLine() : is_terminal_(isatty(STDERR_FILENO) != 0) {}

void StatusLine::show(const std::string& text) {
  if (is_terminal_ && std::exchange(shown_, text) != text)
    to_standard_error('\r' + text + "\x1b[K");
}

}  // namespace atlbench
