#include <fmt/core.h>

#include "core/logic/printer.hpp"
#include "core/model/bisimulation/bisimulation.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/json.hpp"
#include "harness/report/table.hpp"

namespace atlbench {
namespace {

bool says_more_than_its_game(const Model& model) {
  const NativeGame* game = model.native();
  return game == nullptr ? !model.variable_based()->fairness.empty()
                         : !game->fairness.empty() || !game->all_have_perfect_recall();
}

Model load_game(const std::string& path) {
  Model model = InstanceOptions{path}.load().model;
  if (says_more_than_its_game(model))
    print_note(located({path}, "warning: fairness and abilities play no part in bisimilarity"));
  return model;
}

std::optional<std::string> text_of(const Distinction& distinction) {
  try {
    return formula_text(distinction.formula, distinction.vocabulary);
  } catch (const OutOfRange& reason) {
    print_note(fmt::format("The formula that tells them apart is left out: {}.", reason.what()));
    return std::nullopt;
  }
}

}  // namespace

ExitCode BisimCommand::execute(const Program& /*program*/) const {
  const Model one = load_game(first);
  const std::optional<Distinction> distinction = distinguish(one, load_game(second));
  if (!distinction) {
    print_result(json ? json_text({{"bisimilar", true}}, 2) + '\n' : "bisimilar\n");
    return ExitCode::done;
  }
  const std::string& holds_in = distinction->holds_in_first ? first : second;
  const std::string& fails_in = distinction->holds_in_first ? second : first;
  const std::optional<std::string> formula = text_of(*distinction);
  if (json) {
    print_result(json_text({{"bisimilar", false},
                            {"formula", formula ? Json(*formula) : Json()},
                            {"holds_in", holds_in},
                            {"fails_in", fails_in}},
                           2) +
                 '\n');
  } else if (formula) {
    print_note(fmt::format("Not bisimilar. This holds in {} and fails in {}:", holds_in, fails_in));
    print_result(printable(*formula) + '\n');
    flush_results();
  }
  if (distinction->needs_unshared_propositions)
    print_note(
        "To check it, add the propositions that only one model has to the other's 'propositions'.");
  return ExitCode::disagreement;
}

}  // namespace atlbench
