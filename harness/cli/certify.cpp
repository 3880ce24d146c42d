#include <fmt/format.h>

#include "core/formats/strategy.hpp"
#include "harness/certification/certifier.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/report/table.hpp"

namespace atlbench {
namespace {

std::string as_text(const Certificate& certificate, const std::optional<Rejection>& rejection) {
  const std::string claim =
      fmt::format("{} is {}", one_line(certificate.query.text), certificate.verdict);
  if (!rejection) return fmt::format("accepted: {}\n", claim);
  std::string text = fmt::format("rejected: {}\n  {}\n", claim, printable(rejection->reason));
  const auto add = [&](std::string_view heading, const Lines& states) {
    if (!states.empty()) text += fmt::format("  {}\n", heading);
    for (const std::string& state : states) text += fmt::format("    {}\n", printable(state));
  };
  add("the play goes through", rejection->stem);
  add(rejection->stem.empty() ? "the play repeats" : "and then repeats", rejection->loop);
  return text;
}

std::string as_json(const Certificate& certificate, const std::optional<Rejection>& rejection) {
  const auto list = [](Lines states) {
    std::ranges::transform(states, states.begin(), json_string);
    return fmt::format("[{}]", fmt::join(states, ", "));
  };
  return fmt::format("{{\"formula\": {}, \"verdict\": \"{}\", \"accepted\": {}{}}}\n",
                     json_string(certificate.query.text), certificate.verdict, !rejection,
                     rejection ? fmt::format(R"(, "reason": {}, "stem": {}, "loop": {})",
                                             json_string(rejection->reason), list(rejection->stem),
                                             list(rejection->loop))
                               : "");
}

}  // namespace

ExitCode CertifyCommand::execute(const Program& /*program*/) const {
  const Instance instance = input.load();
  const Certificate certificate = read_certificate(Source::read(strategy), instance.model);
  try {
    const std::optional<Rejection> rejection = rejection_of(certificate, instance.model);
    print_result(json ? as_json(certificate, rejection) : as_text(certificate, rejection));
    return rejection ? ExitCode::disagreement : ExitCode::done;
  } catch (const OutOfRange& reason) {
    throw InputError({strategy}, std::string("cannot certify this: ") + reason.what());
  }
}

}  // namespace atlbench
