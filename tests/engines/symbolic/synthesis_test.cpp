// Realizability, controllers and the monitors for LTL goals. The judges are `reference` where it
// takes the goal, and otherwise `parity`, which determinises by Safra's construction.

#include "engines/symbolic/synthesis/synthesis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/logic/syntax/parsing/parser.hpp"
#include "core/support/numbering.hpp"
#include "core/synthesis/game.hpp"
#include "core/synthesis/rounds.hpp"
#include "support/comparing.hpp"

namespace atlbench::test::synthesis_test {
namespace {

/// The inputs are i0, i1 and so on, and the outputs o0, o1 and so on.
Specification specification(std::size_t inputs, std::size_t outputs, const std::string& formula,
                            MachineKind machine = MachineKind::mealy) {
  Vocabulary vocabulary;
  for (std::size_t index = 0; index < inputs + outputs; ++index)
    vocabulary.propositions.add_fresh(index < inputs ? fmt::format("i{}", index)
                                                     : fmt::format("o{}", index - inputs));
  return {vocabulary.propositions, inputs, parse_path_formula({"", formula}, vocabulary),
          std::nullopt, machine};
}

/// `@` stands for a random signal or its negation, and `#` for a formula of one level less.
std::string random_ltl(const std::vector<std::string>& signals, std::size_t depth, Random& random) {
  static const std::vector<std::string> patterns{
      "@",       "(@ | @)",      "X #",          "F #",           "G #",          "(# U #)",
      "(# R #)", "(# W #)",      "(# & #)",      "(# | #)",       "(# <-> #)",    "G F #",
      "F G #",   "G (@ -> F #)", "G (@ -> X #)", "(G @ | # U #)", "G (@ <-> X @)"};
  std::string text;
  for (const char symbol : depth == 0 ? patterns.front() : random.pick(patterns)) {
    if (symbol == '@') {
      text += random.one_in(2) ? "!" : "";
      text += random.pick(signals);
    } else {
      text += symbol == '#' ? '(' + random_ltl(signals, depth - 1, random) + ')'
                            : std::string(1, symbol);
    }
  }
  return text;
}

/// One formula, or assumptions and guarantees. It is short enough for `parity` to be quick.
std::string random_requirements(Random& random) {
  const std::string_view pattern = random.one_in(2) ? "3" : "(1 & 2 -> 1 & 2) & 1";
  std::string text;
  for (const char symbol : pattern) {
    text += std::isdigit(symbol) != 0
                ? '(' +
                      random_ltl({"i0", "i1", "o0", "o1"}, static_cast<std::size_t>(symbol - '0'),
                                 random) +
                      ')'
                : std::string(1, symbol);
  }
  const auto is_temporal_symbol = [](char symbol) { return std::isupper(symbol) != 0; };
  return std::ranges::count_if(text, is_temporal_symbol) <= 7 ? text : random_requirements(random);
}

using Signals = std::vector<std::string>;

/// Guards in front of a conjunction, or two guards in front of the same formula; or the dual.
std::string random_guarded(const Signals& signals, Random& random) {
  static const std::vector<std::string> patterns{
      "G ({0} | ({2} & {3}))",           "G ({0} | ({2} & ({1} | ({3} & {4}))))",
      "G ({0} | {2}) & G ({1} | {2})",   "G (X {0} | {2}) & {3} & G ({2} | {1})",
      "G ({0} | {2}) | G ({1} | {2})",   "G ({0} | ({2} & {3})) & G (X {1} | {2} | {4})",
      "G ({0} | {2}) & X G ({1} | {2})", "G ({0} | {2} | {3}) & G ({3} | {1} | {2})"};
  std::vector<std::string> parts;
  for (const std::size_t depth : {0U, 0U, 1U, 1U, 0U})
    parts.push_back('(' + random_ltl(signals, depth, random) + ')');
  const std::string formula = fmt::format(fmt::runtime(random.pick(patterns)), parts[0], parts[1],
                                          parts[2], parts[3], parts[4]);
  return random.one_in(2) ? formula : "!(" + formula + ')';
}

/// A formula about the current step and the next `steps` steps.
std::string random_bounded(const Signals& signals, std::size_t steps, Random& random) {
  static const std::vector<std::string> connectives{" & ", " | ", " <-> "};
  std::string formula = random_ltl(signals, 0, random);
  if (steps == 0) return formula;
  for (int operands = random.one_in(3) ? 2 : 1; operands > 0; --operands) {
    formula += random.pick(connectives);
    formula += "X " + random_bounded(signals, steps - 1, random);
    formula = fmt::format("({})", formula);
  }
  return formula;
}

/// A goal of which one piece is about the first few steps only.
std::string random_with_opening(const Signals& signals, Random& random) {
  const std::string opening = random_bounded(signals, random.one_in(3) ? 3 : 2, random);
  const std::string rest = random_ltl(signals, 1, random);
  return fmt::format("{} {} ({})", opening, random.one_in(2) ? '&' : '|', rest);
}

bool decided_by(const std::string& engine, const Instance& game) {
  return holds(game, game.queries.front().text, engine);
}

std::optional<Controller> controller_for(const Specification& wanted) {
  const Model model = realizability_game(wanted).model;
  ModelFaultLog faults(model);
  Counters counters;
  return symbolic::synthesize(wanted, {model, faults, counters});
}

/// The outputs, and then the next values of the latches.
std::vector<bool> step_of(const Controller& circuit, const std::vector<bool>& latches,
                          std::uint64_t inputs) {
  Substitution values(circuit.gates);
  values.bind(circuit.inputs, inputs);
  for (std::size_t latch = 0; latch < latches.size(); ++latch)
    values.bind(circuit.latches[latch], Wire::constant(latches[latch]));
  Bits wanted = circuit.outputs;
  wanted.insert(wanted.end(), circuit.next.begin(), circuit.next.end());
  Circuit constants;
  values.copy(circuit.gates.cone(wanted), constants);
  std::vector<bool> result;
  for (const Wire wire : wanted) result.push_back(values(wire) == high_wire);
  return result;
}

/// A model whose paths are the circuit's runs. A state has the latches and the inputs of a step.
Instance runs_of(const Controller& circuit, const Specification& wanted) {
  Numbering<StateId, std::pair<std::vector<bool>, std::uint64_t>> states;
  const auto with_any_inputs = [&](const std::vector<bool>& latches) {
    std::vector<StateId> all;
    for (std::uint64_t inputs = 0; inputs >> wanted.inputs == 0; ++inputs)
      all.push_back(states({latches, inputs}));
    return all;
  };
  NativeGame game{.kind = NativeKind::turn_based};
  game.initial = with_any_inputs(std::vector<bool>(circuit.latches.size()));
  while (game.states.size() < states.size()) {
    const auto [latches, inputs] = states[game.state_names.add_fresh("s")];
    const std::vector<bool> values = step_of(circuit, latches, inputs);
    const auto first_latch = values.begin() + std::ssize(circuit.outputs);
    if (wanted.machine == MachineKind::moore) {
      EXPECT_TRUE(std::equal(values.begin(), first_latch, step_of(circuit, latches, 0).begin()));
    }
    NativeState state{.next = Turn{AgentId{0}, with_any_inputs({first_latch, values.end()})}};
    for (const PropositionId signal : wanted.signals.ids()) {
      if (wanted.is_input(signal) ? (inputs >> index_of(signal)) % 2 == 1
                                  : values[index_of(signal) - wanted.inputs])
        state.labels.push_back(signal);
    }
    game.states.add(std::move(state));
  }
  Vocabulary vocabulary{.propositions = wanted.signals};
  vocabulary.agents.add_fresh("environment");
  return {{std::move(vocabulary), std::move(game)}};
}

/// Checks the verdict against `parity`, and the controller against the formula.
bool is_realized(std::size_t inputs, std::size_t outputs, const std::string& formula,
                 MachineKind machine = MachineKind::mealy) {
  SCOPED_TRACE(formula + (machine == MachineKind::moore ? ", for a Moore machine" : ""));
  const Specification wanted = specification(inputs, outputs, formula, machine);
  const Instance game = realizability_game(wanted);
  EXPECT_TRUE(specification_in(game.model, game.queries.front().formula));
  const bool is_realizable = decided_by("parity", game);
  EXPECT_EQ(decided_by("symbolic", game), is_realizable);
  const std::optional<Controller> controller = controller_for(wanted);
  EXPECT_EQ(controller.has_value(), is_realizable);
  if (controller) {
    EXPECT_TRUE(holds(runs_of(*controller, wanted), "A (" + formula + ")", "parity"));
  }
  return is_realizable;
}

/// The formula with each `$` replaced by 0, by 1 and so on, joined by `connective`.
std::string for_each_index(std::size_t count, const std::string& formula,
                           const std::string& connective = " & ") {
  std::vector<std::string> parts;
  while (parts.size() < count) {
    std::string part = formula;
    for (std::size_t at = 0; (at = part.find('$')) != std::string::npos;)
      part.replace(at, 1, std::to_string(parts.size()));
    parts.push_back(part);
  }
  return fmt::format("({})", fmt::join(parts, connective));
}

std::uint64_t automaton_states(const Instance& instance, const Formula& formula,
                               const std::string& engine) {
  Checker checker(registry().find(engine), instance.model);
  holds(checker, formula);
  return checker.take_counters().at("automaton_states");
}

TEST(Synthesis, AMooreMachineCannotCopyItsInput) {
  EXPECT_TRUE(is_realized(1, 1, "G (i0 <-> o0)"));
  EXPECT_FALSE(is_realized(1, 1, "G (i0 <-> o0)", MachineKind::moore));
  EXPECT_TRUE(is_realized(1, 1, "G (i0 <-> X o0)", MachineKind::moore));
}

TEST(Synthesis, AGameWithManySignalsHasALinearFormulaThatMeansTheSame) {
  for (const auto& [formula, expected] :
       std::map<std::string, bool>{{"G (i0 <-> X o39)", true}, {"G (X i0 <-> o39)", false}}) {
    const Instance game = realizability_game(specification(1, 40, formula));
    EXPECT_LT(game.queries.front().formula.size(), 30U);
    EXPECT_TRUE(specification_in(game.model, game.queries.front().formula));
    for (const char* engine : {"parity", "symbolic"}) EXPECT_EQ(decided_by(engine, game), expected);
  }
}

TEST(Synthesis, AControllerRemembersWhoseTurnItIs) {
  EXPECT_TRUE(is_realized(
      3, 3,
      "G (!(o0 & o1) & !(o0 & o2) & !(o1 & o2)) & " + for_each_index(3, "(G F i$ <-> G F o$)")));
}

TEST(Synthesis, ManyMonitorsCanReadTheSameSignals) {
  std::vector<std::string> responses;
  for (unsigned value = 0; value < 18; ++value) {
    std::vector<std::string> literals;
    for (unsigned bit = 0; bit < 5; ++bit)
      literals.push_back(fmt::format("{}o{}", (value >> bit) % 2 == 1 ? "" : "!", bit));
    responses.push_back(fmt::format("G ((i0 <-> X i0) -> F ({}))", fmt::join(literals, " & ")));
  }
  responses.emplace_back("G F (o1 & o2 & o3 & o4)");  // now o0 has the fewest readers
  const std::string all = fmt::format("{}", fmt::join(responses, " & "));
  EXPECT_FALSE(controller_for(specification(1, 5, all + " & F G !o4")));
  const Specification wanted = specification(1, 5, all);
  const Instance runs = runs_of(controller_for(wanted).value(), wanted);
  for (const std::string& response : responses) EXPECT_TRUE(holds(runs, "A " + response, "parity"));
}

TEST(Synthesis, ManyEventsBecomeFlags) {
  const std::string events =
      "(F (i0 & i1) & F (i0 & !i1) & F (!i0 & i1) & F (!i0 & !i1) & F (i0 & X i0) & F (i1 & X i1))";
  EXPECT_TRUE(is_realized(2, 2, events + " <-> G F (o0 & o1)"));
  EXPECT_FALSE(is_realized(2, 1, events + " <-> G o0"));
}

TEST(Synthesis, AnOutputCanShowJustWhatABuchiAutomatonRecognises) {
  Random random(3);
  VerdictCounts verdicts;
  for (int trial = 0; trial < trials_or(100) && !HasFailure(); ++trial) {
    const std::string watched = random_ltl({"i0", "i1", trial % 4 == 0 ? "o0" : "i0"}, 2, random);
    verdicts.add(is_realized(2, 1,
                             "(" + watched + (trial % 2 == 0 ? ") <-> G F o0" : ") <-> F G o0"),
                             trial % 3 == 0 ? MachineKind::moore : MachineKind::mealy));
  }
  EXPECT_GT(verdicts.rarer(), 10);
}

TEST(Synthesis, AgreesWithParityAndItsControllersSatisfyTheFormula) {
  Random random(1);
  VerdictCounts verdicts;
  const int trials = trials_or(200);
  for (int trial = 0; trial < trials && !HasFailure(); ++trial) {
    verdicts.add(is_realized(2, 2, random_requirements(random),
                             trial % 3 == 0 ? MachineKind::moore : MachineKind::mealy));
  }
  EXPECT_GT(verdicts.rarer(), trials / 5);
}

TEST(Synthesis, AFormulaThatIsNotAboutWholeRoundsIsNoSpecification) {
  const Instance game = realizability_game(specification(1, 1, "G (i0 <-> o0)"));
  for (const auto& [goal, expected] :
       std::map<std::string, bool>{{"G (X i0 <-> X X o0)", true},
                                   {"G (tick -> X o0)", false},
                                   {"F (tick & X X X o0)", false},
                                   {"G (tick -> X !i0 | o0)", false}}) {
    const std::string formula = "<<controller>> " + goal;
    EXPECT_FALSE(specification_in(game.model, parse(game.model, formula))) << goal;
    EXPECT_EQ(holds(game, formula, "symbolic"), expected) << goal;
  }
}

/// Checks `symbolic` on random games, with the goals that `draw(propositions, random)` gives.
template <class Draw>
void expect_agreement_in_random_games(int trials, Draw draw) {
  Random random(2);
  VerdictCounts verdicts;
  for (int trial = 0; trial < trials; ++trial) {
    const Drawn drawn = native(random_game(random));
    const Vocabulary& names = drawn.model.vocabulary;
    const std::string formula = fmt::format("<<{}>> ({})", names.agents[AgentId{0}],
                                            draw(names.propositions.all(), random));
    std::string expected = said_by("reference", drawn.model, formula);
    if (expected.starts_with("unsupported")) expected = said_by("parity", drawn.model, formula);
    ASSERT_EQ(said_by("symbolic", drawn.model, formula), expected) << formula << '\n' << drawn.text;
    verdicts.add_answer(expected);
  }
  EXPECT_GT(verdicts.rarer(), trials / 5);
}

TEST(Monitors, AgreeOnDeeplyNestedGoalsInRandomGames) {
  expect_agreement_in_random_games(trials_or(3000), [](const Signals& signals, Random& random) {
    return random_ltl(signals, random.one_in(4) ? 2 : 3, random);
  });
}

TEST(Monitors, AgreeOnGuardedGoalsInRandomGames) {
  expect_agreement_in_random_games(trials_or(1500), random_guarded);
}

TEST(Monitors, AgreeOnGoalsAboutTheFirstStepsInRandomGames) {
  expect_agreement_in_random_games(trials_or(1000), random_with_opening);
}

TEST(Monitors, GiveCorrectControllersForGuardsAndForTheFirstSteps) {
  Random random(4);
  VerdictCounts verdicts;
  const int trials = trials_or(100);
  for (int trial = 0; trial < trials && !HasFailure(); ++trial) {
    const auto draw = trial % 2 == 0 ? random_guarded : random_with_opening;
    verdicts.add(is_realized(1, 2, draw({"i0", "o0", "o1"}, random),
                             trial % 3 == 0 ? MachineKind::moore : MachineKind::mealy));
  }
  EXPECT_GT(verdicts.rarer(), trials / 10);
}

TEST(Monitors, OneServesAllTheGuardsOfAFormula) {
  const Instance game = realizability_game(
      specification(12, 2, for_each_index(12, "G ((i$ <-> o1) -> F o0)") + " & G (o0 -> X !o0)"));
  EXPECT_LE(automaton_states(game, game.queries.front().formula, "symbolic"), 2U);
}

TEST(Monitors, NoSimplificationUndoesTheNormalForm) {
  EXPECT_TRUE(is_realized(0, 2, "!o1 & (G (X !o0 U o1) U G o1) & F o0"));
}

TEST(Monitors, GrowLinearlyWithTheNumberOfResponses) {
  const Instance game = realizability_game(specification(
      12, 13, for_each_index(12, "G (i$ -> F (o$ & !o12)) & G (o$ -> i$ | X !i$ | o12)")));
  EXPECT_LE(automaton_states(game, game.queries.front().formula, "symbolic"), 24U);
}

TEST(GoalAutomaton, ForgetsWhichLiteralMadeAClauseTrue) {
  const Instance game = realizability_game(specification(0, 20, "true"));
  std::vector<std::string> clauses;
  for (int signal = 0; signal < 20; signal += 2)
    clauses.push_back(fmt::format("(F o{} | F o{})", signal, signal + 1));
  const std::string goal = fmt::format("<<controller>> ({})", fmt::join(clauses, " & "));
  EXPECT_LT(automaton_states(game, parse(game.model, goal), "parity"), 2000U);
}

}  // namespace
}  // namespace atlbench::test::synthesis_test
