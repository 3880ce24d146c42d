#include "generators/problems/crafted/games.hpp"

#include <fmt/core.h>

#include "core/logic/syntax/parsing/parser.hpp"
#include "core/support/bits.hpp"
#include "generators/base/terms.hpp"

namespace atlbench::problems {
namespace {

/// The condition that the signals b0, b1 and so on spell a number up to `most`, lowest bit first.
std::string spells_at_most(std::size_t most, std::size_t bits) {
  std::string condition = "true";
  for (std::size_t bit = 0; bit < bits; ++bit)
    condition = fmt::format("(!b{} {} {})", bit, (most >> bit) % 2 == 1 ? '|' : '&', condition);
  return condition;
}

}  // namespace

/// The core game of Benerecetti, Dell'Erba and Mogavero, on which recursive algorithms meet
/// exponentially many subgames. The player whom the last rung favours wins everywhere.
///
/// In the control every vertex has the other owner. Then Even can stay on the loop of the first
/// rung, which no play from the first vertex avoids.
ParityGame ladder_game(std::size_t size, Difficulty difficulty) {
  const auto last = static_cast<Priority>(2 * size);
  const auto top = [](Priority rung) { return Vertex{3 * rung}; };
  const auto middle = [](Priority rung) { return Vertex{3 * rung + 1}; };
  const auto bottom = [](Priority rung) { return Vertex{3 * rung + 2}; };
  ParityGame game;
  const auto add_vertex = [&](Side owner, Priority priority) {
    game.owner.add(difficulty == Difficulty::hard ? owner : opponent(owner));
    game.priority.add(priority);
    game.successors.close_row();
  };
  for (Priority rung = 0; rung <= last; ++rung) {
    const Side favoured = favoured_by(rung);
    game.successors.push(middle(rung));
    add_vertex(favoured, last + 1 + rung);

    if (rung > 0) game.successors.push(top(rung - 1));
    game.successors.push(bottom(rung));
    add_vertex(favoured, rung);

    game.successors.push(middle(rung));
    game.successors.push(bottom(rung));
    if (rung < last) game.successors.push(top(rung + 1));
    add_vertex(opponent(favoured), rung);
  }
  return game;
}

ParityGame dual_of(ParityGame game) {
  for (Side& owner : game.owner) owner = opponent(owner);
  for (Priority& priority : game.priority) ++priority;
  return game;
}

/// The formula has a part for each bit of a word, and any controller must remember the set of words
/// told so far. So it needs 2^words states, which is doubly exponential in the formula's length. In
/// the control only the first word counts: one `U` is an `&`.
LtlSpecification word_memory_specification(std::size_t words, Difficulty difficulty,
                                           AnswerTime time) {
  const std::size_t bits = bits_for(words);
  Vocabulary vocabulary;
  for (const std::string& bit : format_each("b{}", bits)) vocabulary.propositions.intern(bit);
  vocabulary.propositions.intern("ask");
  vocabulary.propositions.intern("told");

  const std::string is_asked_later =
      joined(format_each("(b{} <-> (!ask U (ask & b{})))", bits), " & ");
  const std::string was_told =
      fmt::format("(!ask {} ({} & !ask & {}))", difficulty == Difficulty::hard ? 'U' : '&',
                  spells_at_most(words - 1, bits), is_asked_later);
  const std::string_view says_so = time == AnswerTime::with_question
                                       ? "(!ask U (ask & told))"
                                       : "(!ask U (!ask & told & X ask))";
  const Source text("a specification", fmt::format("F ask -> ({} <-> {})", was_told, says_so));
  return {vocabulary.propositions, bits + 1, parse_path_formula(text, vocabulary)};
}

}  // namespace atlbench::problems
