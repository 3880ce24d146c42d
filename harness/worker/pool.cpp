#include "harness/worker/pool.hpp"

#include <sched.h>

namespace atlbench {

std::size_t available_cores() {
  cpu_set_t cores{};
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<std::size_t>(CPU_COUNT(&cores));
}

void Pool::submit(const std::function<Child()>& start, OnExit on_exit) {
  while (running_.size() >= width_) finish_one();
  running_.push_back({start(), std::move(on_exit)});
}

void Pool::finish_all() {
  while (!running_.empty()) finish_one();
}

void Pool::finish_one() {
  std::vector<const Child*> children;
  for (const Running& running : running_) children.push_back(&running.child);
  std::optional<std::size_t> place;
  while (!place) {
    on_wait_();
    place = Child::wait_for_any(children, Seconds(0.2));
  }
  const auto ended = std::next(running_.begin(), static_cast<std::ptrdiff_t>(*place));
  const Exit exit = ended->child.finish();
  const OnExit on_exit = std::move(ended->on_exit);
  running_.erase(ended);
  on_exit(exit);
}

}  // namespace atlbench
