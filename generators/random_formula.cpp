#include "generators/random_formula.hpp"

#include <array>

#include <fmt/format.h>

#include "core/logic/scanner.hpp"

namespace atlbench {
namespace {

class FormulaDrawer {
 public:
  FormulaDrawer(const Vocabulary& vocabulary, Random& random, RandomLogic logic)
      : vocabulary_(vocabulary), random_(random), logic_(logic) {}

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
    if (depth == 0) return atom();
    if (random_.one_in(6)) return epistemic(depth);
    const std::string who = quantifier();
    const bool is_coalition = who.size() > 1;
    return fmt::format("{} {}", who,
                       logic_ == RandomLogic::ispl && is_coalition
                           ? basic_goal(depth, who.starts_with('<'))
                           : goal(depth));
  }

  std::string atom() {
    if (random_.one_in(30)) return random_.one_in(2) ? "true" : "false";
    return spelled_name(random_.pick(vocabulary_.propositions.all()));
  }

  std::string epistemic(std::size_t depth) {
    const std::string& agent = random_.pick(vocabulary_.agents.all());
    const bool has_duties = vocabulary_.propositions.find(green_states_of(agent)).has_value();
    const std::string_view op =
        std::array{"K", "GK", "DK", "GCK", "O"}[random_.below(has_duties ? 5 : 4)];
    const std::string who = op.size() == 1 ? spelled_name(agent) : '{' + agents() + '}';
    return fmt::format("{}({}, {})", op, who, state_formula(depth - 1));
  }

  std::string basic_goal(std::size_t depth, bool may_be_until) {
    const std::string operand = state_formula(depth - 1);
    if (may_be_until && random_.one_in(3))
      return fmt::format("({} U {})", state_formula(random_.below(depth)), operand);
    return fmt::format("{} {}", random_.pick(std::array{"X", "F", "G"}), operand);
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
      constexpr std::array paths{"X", "X", "F", "G", "GF", "FG"};
      return fmt::format("{}{} {}", sign, paths[random_.below(logic_ == RandomLogic::ispl ? 4 : 6)],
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
  RandomLogic logic_;
};

}  // namespace

std::string random_formula(const Vocabulary& vocabulary, std::size_t depth, Random& random,
                           RandomLogic logic) {
  return FormulaDrawer(vocabulary, random, logic).state_formula(depth);
}

}  // namespace atlbench
