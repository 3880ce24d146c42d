#include "harness/report/export.hpp"

#include "core/support/files.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"

namespace atlbench {

ExitCode ExportCommand::execute(const Program& /*program*/) const {
  const Store store(database, Store::Access::read);
  const ExportFormat chosen = format == "json" ? ExportFormat::json : ExportFormat::csv;
  if (const std::vector<std::string> labels = store.labels();
      label && std::ranges::count(labels, *label) == 0) {
    throw InputError({database}, unknown_name("label", *label, labels));
  }
  if (!output) {
    export_runs(store, label, chosen, print_result);
    return ExitCode::done;
  }
  refuse_to_overwrite(database, *output);
  std::string text;
  export_runs(store, label, chosen, [&](std::string_view piece) { text += piece; });
  write_file(*output, text);
  return ExitCode::done;
}

}  // namespace atlbench
