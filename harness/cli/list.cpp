#include <fmt/core.h>

#include "generators/families/family.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/report/table.hpp"

namespace atlbench {

ExitCode ListCommand::execute(const EngineRegistry& registry) {
  std::vector<Row> engines;
  for (const EngineEntry& entry : registry.entries()) {
    const std::string bare(entry.name.substr(0, entry.name.find(':')));
    const bool is_default = bare != entry.name && &registry.find(bare) == &entry;
    engines.push_back(
        {is_default ? fmt::format("{}, {}", bare, entry.name) : std::string(entry.name),
         std::string(entry.method)});
  }
  engines.push_back({"all", "the default variant of each engine, compared"});
  print_result("Engines\n" + aligned(engines, "  ") + "\nFamilies\n");

  std::vector<Row> rows;
  for (const Family& family : families()) {
    rows.push_back({std::string(family.name), std::string(family.summary)});
    for (const Parameter& parameter : family.parameters) {
      rows.push_back({fmt::format("  {}={}", parameter.name, parameter.spell(parameter.usual)),
                      fmt::format("  {} ({})", parameter.meaning, parameter.domain())});
    }
  }
  print_result(aligned(rows, "  "));
  return ExitCode::done;
}

}  // namespace atlbench
