#include "core/logic/syntax/parsing/team_reader.hpp"

#include <algorithm>

#include "core/support/sorted.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline logic {

[[gnu::noinline]] Team TeamReader::call_agents(bool only_one) {
  const std::size_t start = scanner_.peek().offset;
  Team team = scanner_.accept("{") ? team_until("}", false) : Team{agents_named()};
  if (only_one && team.agents.size() != 1) {
    source_.fail(start, "this operator takes one agent; GK, DK and GCK take several");
  }
  return team;
}

[[gnu::noinline]] Team TeamReader::team_until(std::string_view closing, bool may_bound_memory) {
  Team team;
  if (!scanner_.accept("∅") && !scanner_.peek().is(closing)) {
    do {
      const Coalition named = agents_named();
      team.agents.insert(team.agents.end(), named.begin(), named.end());
      if (may_bound_memory && scanner_.accept(":")) {
        const std::uint32_t bound = memory_bound();
        for (const AgentId agent : named) team.memory_bounds[agent] = bound;
      }
    } while (scanner_.accept(","));
  }
  scanner_.expect(closing);
  sort_unique(team.agents);
  return team;
}

Coalition TeamReader::agents_named() {
  const Scanner::Token& token = scanner_.take_name("an agent");
  if (const auto agent = vocabulary_.agents.find(token.text)) return {*agent};
  const auto group = vocabulary_.groups.find(token.text);
  if (group != vocabulary_.groups.end()) return group->second;
  std::vector<std::string> known = vocabulary_.agents.all();
  for (const auto& [name, members] : vocabulary_.groups) known.push_back(name);
  source_.fail(token.offset, unknown_name("agent", token.text, known));
}

std::uint32_t TeamReader::memory_bound() {
  const auto bound = parse_integer(scanner_.peek().text);
  if (!bound || *bound < 0 || *bound > INT32_MAX) scanner_.fail_expecting("a memory bound");
  scanner_.take();
  return static_cast<std::uint32_t>(*bound);
}

[[gnu::noinline]] Grade TeamReader::grade() {
  const std::string& digits = scanner_.peek().text;
  if (digits.empty() || !std::ranges::all_of(digits, is_digit)) scanner_.fail_expecting("a grade");
  Grade grade{scanner_.take().text};
  if (!scanner_.accept(":") || scanner_.accept("offline")) return grade;
  if (scanner_.accept("online")) {
    grade.counting = Counting::online;
  } else if (scanner_.accept("memoryless")) {
    grade.counting = Counting::memoryless;
  } else {
    scanner_.fail_expecting("'offline', 'online' or 'memoryless'");
  }
  return grade;
}

}  // namespace atlbench::inline logic
