#pragma once

// Reads the agents that an operator of a formula is about, with their memory bounds and the grade.

#include "core/logic/syntax/formula.hpp"
#include "core/logic/syntax/scanner.hpp"

namespace atlbench::inline logic {

/// Takes its tokens from the scanner of the formula's parser.
class TeamReader {
 public:
  TeamReader(const Source& source, const Vocabulary& vocabulary, Scanner& scanner)
      : source_(source), vocabulary_(vocabulary), scanner_(scanner) {}

  /// Reads a name, and returns that agent or the members of that group.
  Coalition agents_named();
  /// Reads a list of agents and groups, and the bracket that closes it.
  Team team_until(std::string_view closing, bool may_bound_memory);
  /// Reads the first argument of a call: a name, or a set of names in braces.
  Team call_agents(bool only_one);
  /// Reads what follows the `^` of a graded quantifier.
  Grade grade();

 private:
  std::uint32_t memory_bound();

  const Source& source_;
  const Vocabulary& vocabulary_;
  Scanner& scanner_;
};

}  // namespace atlbench::inline logic
