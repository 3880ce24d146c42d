#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "generators/families/terms.hpp"

namespace atlbench {

// The parts of an ISPL file under SingleAssignment semantics, as text. Lines lack their semicolons.

struct IsplAgent {
  std::string name;
  Lines obsvars;
  Lines lobsvars;
  Lines variables;
  Lines actions;
  Lines protocol;
  Lines evolution;
};

struct IsplFormula {
  std::string text;
  std::optional<bool> expected;
};

struct IsplModel {
  std::string title;
  std::vector<IsplAgent> agents;
  Lines propositions;
  Lines initial;  ///< a conjunction
  std::map<std::string, Lines> groups;
  std::vector<IsplFormula> formulas;

  std::string text() const;

  /// The formula in atlbench's syntax, with each group's members written out.
  std::string in_own_syntax(const IsplFormula& formula) const;
};

/// An Environment that only keeps the books.
IsplAgent passive_environment();

}  // namespace atlbench
