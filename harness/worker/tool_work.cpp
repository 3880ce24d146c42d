#include "harness/worker/tool_work.hpp"

#include <array>

#include "harness/tools/handover.hpp"
#include "harness/tools/transcript.hpp"
#include "harness/worker/channel.hpp"

namespace atlbench {
namespace {

Report report_once_ended(Child child) {
  const std::array<const Child*, 1> awaited{&child};
  while (!Child::wait_for_any(awaited, Seconds(0.02))) stop_if_dismissed();
  return report_of(child.finish());
}

/// The command for one question, or else the answer to it.
std::variant<Lines, Answer> prepare(const std::function<Lines()>& write_files,
                                    const Limits& limits) {
  const Limits room = with_room(limits);
  Report report = report_once_ended(Child::fork(
      [&] { as_worker(room.memory, [&] { send(command_line(write_files())); }); }, room.time));
  if (report.input_is_bad) throw InputError(report.failure.message);
  if (report.command) return std::move(*report.command);
  if (!report.answers.empty()) return std::move(report.answers.front());
  return Answer{report.failure.status == Status::crash ? Status::error : Status::unsupported,
                "the model could not be written for the tool: " + report.failure.message};
}

void answer_each(const std::function<Instance()>& load, const std::string& model_file,
                 const Task& task) {
  const Tool& tool = *task.tool;
  if (task.count) send(answer_line({Status::unsupported, "a tool gives only verdicts"}));
  Limits left = task.limits;
  for (const std::size_t question : task.formulas) {
    const ScratchFolder folder;
    const auto prepared = prepare(
        [&] { return hand_over(tool, load(), question, model_file, folder.path()); }, task.limits);
    if (const auto* refusal = std::get_if<Answer>(&prepared)) {
      send(cost_line({}) + answer_line(*refusal));
      continue;
    }
    Transcript transcript(tool.patterns);
    const Ending ending = supervise(std::get<Lines>(prepared), tool.folder, left,
                                    [&](std::string_view piece) { transcript.read(piece); });
    if (left.time) *left.time -= ending.cost.wall;
    Answer answer = transcript.answer(ending);
    answer.cpu = ending.cost.cpu;
    send(cost_line(ending.cost) + answer_line(answer));
  }
}

}  // namespace

void work_with_tool(const std::function<Instance()>& load, const std::string& model_file,
                    const Task& task) {
  become_supervisor();
  try {
    answer_each(load, model_file, task);
  } catch (const Dismissed&) {
    send(answer_line({Status::error, "it was stopped from outside"}));
  }
}

}  // namespace atlbench
