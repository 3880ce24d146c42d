#include "generators/random_formula.hpp"

#include <array>

#include <fmt/format.h>

#include "core/logic/scanner.hpp"

namespace atlbench {
namespace {

class FormulaDrawer {
 public:
  FormulaDrawer(const Vocabulary& vocabulary, Random& random)
      : vocabulary_(vocabulary), random_(random) {}

  std::string state_formula(std::size_t depth) {
    const std::string sign = random_.one_in(4) ? "!" : "";
    if (!random_.one_in(4)) return sign + modal(depth);
    const std::string left = modal(depth);
    constexpr std::array connectives{"&", "|", "&", "|", "->", "<->"};
    const char* const connective = random_.pick(connectives);
    return fmt::format("{}({} {} {})", sign, left, connective, modal(random_.below(depth + 1)));
  }

 private:
  std::string modal(std::size_t depth) {
    if (depth == 0) return spelled_name(random_.pick(vocabulary_.propositions.all()));
    if (random_.one_in(6)) {
      const std::size_t kind = random_.below(4);
      const std::string who =
          kind == 0 ? spelled_name(random_.pick(vocabulary_.agents.all())) : '{' + agents() + '}';
      return fmt::format("{}({}, {})", std::array{"K", "GK", "DK", "GCK"}[kind], who,
                         state_formula(depth - 1));
    }
    const std::string who = quantifier();
    return fmt::format("{} {}", who, goal(depth));
  }

  std::string quantifier() {
    switch (random_.below(8)) {
      case 0: return "A";
      case 1: return "E";
      case 2:
      case 3: return "[[" + agents() + "]]";
      default: return "<<" + agents() + ">>";
    }
  }

  std::string goal(std::size_t depth) {
    const std::string sign = random_.one_in(10) ? "!" : "";
    const std::string operand = state_formula(depth - 1);
    if (!random_.one_in(3)) {
      return fmt::format("{}{} {}", sign, random_.pick(std::array{"X", "X", "F", "G", "GF", "FG"}),
                         operand);
    }
    const char* const op = random_.pick(std::array{"U", "U", "R", "W"});
    return fmt::format("{}({} {} {})", sign, state_formula(random_.below(depth)), op, operand);
  }

  std::string agents() {
    std::vector<std::string> names;
    for (const std::string& name : vocabulary_.agents.all()) {
      if (random_.one_in(2)) names.push_back(spelled_name(name));
    }
    return fmt::format("{}", fmt::join(names, ","));
  }

  const Vocabulary& vocabulary_;
  Random& random_;
};

}  // namespace

std::string random_formula(const Vocabulary& vocabulary, std::size_t depth, Random& random) {
  return FormulaDrawer(vocabulary, random).state_formula(depth);
}

}  // namespace atlbench
