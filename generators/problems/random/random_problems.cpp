#include "generators/problems/random_problems.hpp"

#include <cmath>

#include <fmt/format.h>

#include "core/logic/syntax/parsing/parser.hpp"
#include "core/support/sorted.hpp"
#include "core/support/text.hpp"
#include "generators/base/random.hpp"
#include "generators/problems/solvers.hpp"
#include "generators/problems/variants/variant_problems.hpp"

namespace atlbench::problems {
namespace {

/// The answer is chosen at random. For yes, the start is the last node to be won, whose proof is
/// the deepest. For no, it is a lost node that has a won successor.
Problem draw_graph(const Arguments& arguments) {
  Random random(arguments.seed());
  const std::size_t size = arguments["nodes"];
  AndOrGraph graph;
  for (const NodeId id : Ids<NodeId>(size)) {
    graph.names.intern(fmt::format("n{}", index_of(id)));
    AndOrGraph::Node& node = graph.nodes.emplace_back();
    node.is_and = random.below(100) < 55;
    node.is_target = id == NodeId{0} || random.one_in(25);
    for (int edge = 0; edge < 2; ++edge)
      node.successors.push_back(id_at<NodeId>(random.below(size)));
    sort_unique(node.successors);
  }
  std::vector<NodeId> won = won_nodes(graph);
  graph.start = won.back();
  if (random.one_in(2)) return graph;
  sort_unique(won);
  const auto is_won = [&](NodeId node) { return std::ranges::binary_search(won, node); };
  for (const NodeId id : graph.nodes.ids()) {
    if (!is_won(id) &&
        (is_won(graph.start) || std::ranges::any_of(graph.nodes[id].successors, is_won)))
      graph.start = id;
  }
  return graph;
}

/// Draws clauses of three existential literals, plus one universal literal if there are universal
/// variables. This is the random model of Chen and Interian.
class ClauseGenerator {
 public:
  ClauseGenerator(std::vector<BoolId> universal, std::vector<BoolId> existential, Random& random)
      : universal_(std::move(universal)), existential_(std::move(existential)), random_(random) {}

  /// The number of clauses at which half of the formulas are true, as measured for 3 to 100
  /// variables in SAT, and 3 to 24 in each of two blocks.
  std::size_t threshold() const {
    const std::size_t n = existential_.size();
    return universal_.empty() ? (17 * n + 29) / 4 : (19 * n + 43) / 4;
  }

  /// A random clause. If `guard` is given, it replaces one of the existential literals.
  Clause clause(std::optional<Literal> guard = std::nullopt) {
    Clause clause;
    while (clause.size() < (guard ? 2U : 3U)) {
      const Literal literal = literal_of(existential_);
      if (std::ranges::count(clause, literal.variable, &Literal::variable) == 0)
        clause.push_back(literal);
    }
    if (!universal_.empty()) clause.push_back(literal_of(universal_));
    if (guard) clause.push_back(*guard);
    std::ranges::sort(clause);
    return clause;
  }

  Literal literal_of(const std::vector<BoolId>& variables) {
    const BoolId variable = random_.pick(variables);
    return {variable, random_.one_in(2)};
  }

  Qbf without_clauses() const {
    Qbf qbf;
    if (!universal_.empty()) qbf.prefix.push_back({Quantifier::forall, universal_});
    qbf.prefix.push_back({Quantifier::exists, existential_});
    return qbf;
  }

  /// A formula with `count` clauses, or with `threshold()` of them if `count` is zero.
  Qbf formula(std::size_t count) {
    Qbf qbf = without_clauses();
    while (qbf.matrix.size() < (count == 0 ? threshold() : count)) qbf.matrix.push_back(clause());
    return qbf;
  }

 private:
  std::vector<BoolId> universal_;
  std::vector<BoolId> existential_;
  Random& random_;
};

std::vector<BoolId> declare(BoolNames& names, const std::string& stem, std::size_t count) {
  std::vector<BoolId> variables;
  while (variables.size() < count)
    variables.push_back(names.add(stem + std::to_string(variables.size() + 1)));
  return variables;
}

ClauseGenerator generator_for(BoolNames& names, const std::string& suffix, std::size_t blocks,
                              std::size_t variables, Random& random) {
  std::vector<BoolId> outer = declare(names, 'x' + suffix, variables);
  if (blocks == 1) return {{}, std::move(outer), random};
  return {std::move(outer), declare(names, 'y' + suffix, variables), random};
}

Problem draw_cnf(const Arguments& arguments) {
  Random random(arguments.seed());
  Sentence sentence;
  sentence.qbf = generator_for(sentence.names, "", 1, arguments["variables"], random)
                     .formula(arguments["clauses"]);
  return sentence;
}

/// Exists-forall is hard only over a DNF, so that is drawn as the negation of forall-exists over a
/// CNF.
Problem draw_two_block_qbf(const Arguments& arguments) {
  enum Prefix : std::uint8_t { any, ea, ae };
  Random random(arguments.seed());
  Sentence sentence;
  sentence.qbf = generator_for(sentence.names, "", 2, arguments["variables"], random)
                     .formula(arguments["clauses"]);
  if (arguments["prefix"] == ea || (arguments["prefix"] == any && random.one_in(2)))
    sentence.qbf = negation_of(std::move(sentence.qbf));
  return sentence;
}

/// A QBF with any number of blocks, of which the innermost is existential. Clauses are added until
/// the formula turns false, and the last is then dropped with probability 1/2. So half of the
/// formulas are true, and each is one clause away from the other answer.
Problem draw_multi_block_qbf(const Arguments& arguments) {
  Random random(arguments.seed());
  Sentence sentence;
  Qbf& qbf = sentence.qbf;
  std::array<std::vector<BoolId>, 2> bound_by;
  for (std::size_t inner = arguments["blocks"]; inner-- > 0;) {
    const Block& block = qbf.prefix.emplace_back(
        Block{id_at<Quantifier>(inner % 2),
              declare(sentence.names, fmt::format("x{}_", qbf.prefix.size() + 1),
                      arguments["variables"])});
    std::ranges::copy(block.variables, std::back_inserter(bound_by[inner % 2]));
  }
  ClauseGenerator generator(bound_by[1], bound_by[0], random);
  while (is_true(qbf)) qbf.matrix.push_back(generator.clause());
  if (random.one_in(2)) qbf.matrix.pop_back();
  return sentence;
}

/// Exists-forall over a 3-CNF, in which every other clause has a universal literal. It is balanced
/// as `draw_multi_block_qbf` is.
Problem draw_exists_forall_cnf(const Arguments& arguments) {
  Random random(arguments.seed());
  Sentence sentence;
  ClauseGenerator generator = generator_for(sentence.names, "", 1, arguments["variables"], random);
  const std::vector<BoolId> universal = declare(sentence.names, "y", arguments["variables"]);
  Qbf& qbf = sentence.qbf = generator.without_clauses();
  qbf.prefix.push_back({Quantifier::forall, universal});
  while (is_true(qbf)) {
    qbf.matrix.push_back(qbf.matrix.size() % 2 == 0
                             ? generator.clause(generator.literal_of(universal))
                             : generator.clause());
  }
  if (random.one_in(2)) qbf.matrix.pop_back();
  return sentence;
}

/// The definition of a level above the first. It has a base of clauses that are too few to make it
/// false, and further clauses that do make it false unless the previous level has one particular
/// value. So a change at any level tends to propagate to the top. That value is random, which keeps
/// the answers balanced. A few clauses read the other earlier levels.
Qbf level_above(const std::vector<BoolId>& earlier, ClauseGenerator& generator, Random& random) {
  Qbf qbf = generator.without_clauses();
  const std::size_t threshold = generator.threshold();
  // About the number of clauses over which formulas go from mostly true to half true.
  const auto window = static_cast<std::size_t>(std::sqrt(static_cast<double>(3 * threshold)));
  while (qbf.matrix.size() < threshold - window)
    qbf.matrix.push_back(random.one_in(16) ? generator.clause(generator.literal_of(earlier))
                                           : generator.clause());
  const Literal off{earlier.back(), random.one_in(2)};
  for (std::size_t more = 0; more < 3 * window / 2; ++more)
    qbf.matrix.push_back(generator.clause(off));
  return qbf;
}

template <std::size_t blocks>
Problem draw_tower(const Arguments& arguments) {
  Random random(arguments.seed());
  Tower tower;
  std::vector<BoolId> defined;
  for (std::size_t level = 1; level <= arguments["levels"]; ++level) {
    ClauseGenerator generator = generator_for(tower.names, fmt::format("{}_", level), blocks,
                                              arguments["variables"], random);
    Qbf definition =
        defined.empty() ? generator.formula(0) : level_above(defined, generator, random);
    defined.push_back(tower.names.add(fmt::format("z{}", level)));
    tower.levels.push_back(
        {defined.back(), blocks == 1 ? std::move(definition) : negation_of(std::move(definition))});
  }
  return tower;
}

/// A random parity game. Swapping the players and shifting every priority by one gives an equally
/// likely game, so Even wins half of them.
Problem draw_game(const Arguments& arguments) {
  Random random(arguments.seed());
  const std::size_t size = arguments["vertices"];
  const std::size_t lowest = random.below(2);
  ParityGame game;
  while (game.size() < size) {
    game.owner.add(id_at<Side>(random.below(2)));
    game.priority.add(static_cast<Priority>(lowest + random.below(arguments["priorities"])));
    std::vector<Vertex> successors(random.between(1, 3));
    for (Vertex& next : successors) next = id_at<Vertex>(random.below(size));
    sort_unique(successors);
    game.successors.add_row(successors);
  }
  return ParityQuestion{std::move(game)};
}

/// An arbiter that makes one grant at a time, and must grant each request within a deadline.
/// Serving the clients in rotation makes one wait for all the others, and if all ask at once, that
/// wait is unavoidable. The deadline is at random either just that long, or one step too short.
Problem draw_arbiter(const Arguments& arguments) {
  const std::size_t clients = arguments["clients"];
  const bool is_realizable = Random(arguments.seed()).one_in(2);
  Vocabulary vocabulary;
  for (const char letter : {'r', 'g'}) {
    for (std::size_t client = 0; client < clients; ++client)
      vocabulary.propositions.intern(letter + std::to_string(client));
  }
  Lines demands;
  for (std::size_t client = 0; client < clients; ++client) {
    std::string soon = fmt::format("g{}", client);
    for (std::size_t wait = is_realizable ? 1 : 2; wait < clients; ++wait)
      soon = fmt::format("(g{} | X {})", client, soon);
    demands.push_back(fmt::format("G (r{} -> {})", client, soon));
    for (std::size_t other = 0; other < client; ++other)
      demands.push_back(fmt::format("G !(g{} & g{})", other, client));
  }
  const Source text("an arbiter's formula", joined(demands, " & "));
  return LtlSpecification{vocabulary.propositions, clients, parse_path_formula(text, vocabulary),
                          is_realizable};
}

}  // namespace

std::vector<ProblemFamily> random_problem_families() {
  const Parameter levels{"levels", "number of defined variables", 3, 1, 1000};
  const Parameter clauses{"clauses", "number of clauses; 0 for where half are true", 0, 0,
                          1'000'000};
  return {
      alternating_qbf_family(),
      {"and-or",
       "reachability in an AND-OR graph",
       {{"nodes", "number of nodes", 50, 2, 10'000'000}},
       draw_graph,
       is_a<AndOrGraph>},
      {"arbiter",
       "realizability of an arbiter with a deadline",
       {{"clients", "number of clients", 2, 2, 100}},
       draw_arbiter,
       is_a<LtlSpecification>},
      {"cnf",
       "satisfiability of a 3-CNF",
       {{"variables", "number of variables", 6, 3, 100'000}, clauses},
       draw_cnf,
       is_cnf},
      {"parity",
       "a parity game",
       {{"vertices", "number of vertices", 30, 1, 10'000'000},
        {"priorities", "number of priorities", 4, 1, 10'000'000}},
       draw_game,
       is_a<ParityQuestion>},
      {"qbf",
       "a QBF with any number of blocks, over a CNF",
       {{"blocks", "number of blocks", 3, 1, 12},
        {"variables", "variables in each block", 3, 3, 12}},
       draw_multi_block_qbf,
       is_a<Sentence>},
      {"qbf2",
       "exists-forall over a DNF, or forall-exists over a CNF",
       {{"variables", "variables in each block", 4, 3, 100'000},
        clauses,
        {.name = "prefix",
         .meaning = "order of the blocks",
         .usual = 0,
         .words = {"any", "ea", "ae"}}},
       draw_two_block_qbf,
       has_two_blocks},
      {"qbf2-cnf",
       "exists-forall over a 3-CNF, which is no harder than SAT",
       {{"variables", "variables in each block", 4, 3, 100}},
       draw_exists_forall_cnf,
       has_two_blocks},
      safety_game_family(),
      {"snsat",
       "a tower of satisfiability problems",
       {levels, {"variables", "variables in each level", 4, 3, 1000}},
       draw_tower<1>,
       is_snsat},
      {"snsat2",
       "a tower of exists-forall problems",
       {levels, {"variables", "variables in each block", 3, 3, 1000}},
       draw_tower<2>,
       is_snsat2},
  };
}

}  // namespace atlbench::problems
