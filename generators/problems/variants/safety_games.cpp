// Safety games on Boolean signals, as problems of LTL realizability: the controller must keep a set
// of clauses over the signals of this round and the next.

#include <fmt/core.h>

#include "core/logic/syntax/parsing/parser.hpp"
#include "generators/base/random.hpp"
#include "generators/base/terms.hpp"
#include "generators/problems/solvers.hpp"
#include "generators/problems/variants/variant_problems.hpp"

namespace atlbench::problems {
namespace {

/// The signals are numbered from 0, with the inputs first.
struct SafetyGame {
  struct SignalLiteral {
    std::size_t signal;
    bool is_positive;
    bool is_next = false;
  };

  std::size_t inputs;
  std::size_t outputs;
  std::vector<std::vector<SignalLiteral>> clauses = {};

  LtlSpecification specification(std::optional<bool> answer = std::nullopt) const {
    Lines names = format_each("i{}", inputs);
    append(names, format_each("o{}", outputs));
    Vocabulary vocabulary;
    for (const std::string& name : names) vocabulary.propositions.intern(name);
    Lines invariants;
    for (const std::vector<SignalLiteral>& clause : clauses) {
      Lines literals;
      for (const auto& [signal, is_positive, is_next] : clause)
        literals.push_back(
            fmt::format("{}{}{}", is_next ? "X " : "", is_positive ? "" : "!", names[signal]));
      invariants.push_back(fmt::format("G ({})", joined(literals, " | ")));
    }
    const Source text("a safety game", joined(invariants, " & "));
    return {vocabulary.propositions, inputs, parse_path_formula(text, vocabulary), answer};
  }
};

/// Each clause has an output of the next round and two more literals. Clauses are added until the
/// controller loses, and the last is then dropped with probability 1/2.
Problem draw_safety_game(const Arguments& arguments) {
  Random random(arguments.seed());
  SafetyGame game{arguments["inputs"], arguments["outputs"]};
  do {
    auto& clause = game.clauses.emplace_back();
    // A braced list is evaluated from left to right.
    clause.push_back({game.inputs + random.below(game.outputs), random.one_in(2), true});
    while (clause.size() < 3)
      clause.push_back(
          {random.below(game.inputs + game.outputs), random.one_in(2), random.one_in(3)});
  } while (safety_game_answer(game.specification()) == true);
  const bool drops_last = random.one_in(2);
  if (drops_last) game.clauses.pop_back();
  return game.specification(drops_last);
}

/// Each output must repeat what the signal before it was a round ago, so a controller must remember
/// the last `size` inputs, and needs 2^size states. In the control every output repeats the input,
/// which takes two states. In the opposite, the first output must foretell the input.
Problem craft_shift_register(const Arguments& arguments) {
  const auto variant = id_at<ProblemVariant>(arguments["variant"]);
  SafetyGame game{1, arguments["size"]};
  for (std::size_t output = 1; output <= game.outputs; ++output) {
    const std::size_t repeated = variant == ProblemVariant::control ? 0 : output - 1;
    const bool foretells = variant == ProblemVariant::opposite && output == 1;
    for (const bool value : {false, true})
      game.clauses.push_back({{repeated, value, foretells}, {output, !value, !foretells}});
  }
  return game.specification(is_true_unless_opposite(arguments));
}

}  // namespace

ProblemFamily safety_game_family() {
  return {"safety-game",
          "realizability of random clauses over this round and the next",
          {{"inputs", "number of inputs", 1, 1, 3}, {"outputs", "number of outputs", 2, 1, 7}},
          draw_safety_game,
          is_a<LtlSpecification>};
}

ProblemFamily shift_register_family() {
  return {.name = "shift-register",
          .summary = "realizability of a safety game that takes 2^size memory states",
          .parameters = {{"size", "number of outputs", 3, 1, 1000}, problem_variant_parameter()},
          .draw = craft_shift_register,
          .includes = is_a<LtlSpecification>,
          .answer_by_theory = is_true_unless_opposite,
          .is_seeded = false};
}

}  // namespace atlbench::problems
