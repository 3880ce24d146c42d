#include "harness/cli/command_line.hpp"

#include <CLI/CLI.hpp>

#include "core/support/nesting.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/worker/worker.hpp"

namespace atlbench {
namespace {

// Numbers are taken as text and parsed by the commands, since CLI11 reads 010 as 8 and -1 as 2^64
// - 1.

void add_optional(CLI::App& command, const std::string& names, std::optional<std::string>& value,
                  const std::string& type, const std::string& help) {
  command
      .add_option_function<std::string>(
          names, [&value](const std::string& text) { value = text; }, help)
      ->type_name(type);
}

/// Each use takes exactly one value, untouched: CLI11's own lists would split `[[a]] X p` at
/// commas.
void add_repeated(CLI::App& command, const std::string& names, std::vector<std::string>& values,
                  const std::string& type, const std::string& help) {
  const auto keep = [&values](const CLI::results_t& given) {
    values = given;
    return true;
  };
  command.add_option(names, keep, help)->type_name(type)->take_all();
}

CLI::App& declare(CLI::App& app, CheckCommand& check) {
  CLI::App& command = *app.add_subcommand("check", "Decide formulas on a model");
  command.add_option("model", check.model, "A .yaml, .json, .ispl or .lcgs file")
      ->type_name("FILE")
      ->required();
  add_repeated(command, "-f,--formula", check.formulas, "FORMULA",
               "A formula, in place of the model's own; repeatable");
  add_repeated(command, "--formulas", check.formula_files, "FILE",
               "One formula a line, or a CGAAL query for an LCGS model");
  add_repeated(command, "--only", check.only, "N",
               "Decide only the Nth formula, from 1; repeatable");
  add_repeated(command, "-e,--engine", check.engines, "ENGINE",
               "An engine from 'list', auto by default; repeatable");
  command.add_flag("--states", check.states, "List the states where each formula holds");
  command.add_flag("--count", check.count,
                   "Count the reachable states, and find every deadlock and overflow");
  add_optional(command, "--time", check.time, "TIME", "Wall time for each engine, such as 10s");
  add_optional(command, "--memory", check.memory, "SIZE", "Memory for each engine, such as 2GB");
  command.add_flag("--json", check.json, "Print one JSON object");
  return *command.footer("Example: atlbench check game.yaml -f '<<a>> F goal' --engine all");
}

CLI::App& declare(CLI::App& app, GenerateCommand& generate) {
  CLI::App& command = *app.add_subcommand("generate", "Write an instance of a family");
  command.add_option("family", generate.family, "A family from 'list'")
      ->type_name("FAMILY")
      ->required();
  command.add_option("parameters", generate.settings, "Its parameters")->type_name("KEY=VALUE");
  add_optional(command, "--seed", generate.seed, "N", "The seed of a random family, 1 by default");
  command.add_option("-o,--output", generate.output, "The extension picks the format")
      ->type_name("FILE")
      ->required();
  return *command.footer("Example: atlbench generate castles workers=4 -o castles.ispl");
}

CLI::App& declare(CLI::App& app, RunCommand& run) {
  CLI::App& command = *app.add_subcommand("run", "Run an experiment, or resume it");
  command.add_option("config", run.config, "The experiment, in YAML")
      ->type_name("FILE")
      ->required();
  command.add_option("--db", run.database, "The results database")
      ->type_name("FILE")
      ->capture_default_str();
  command.add_option("--label", run.label, "Names this set of runs")
      ->type_name("NAME")
      ->capture_default_str();
  add_optional(command, "-j,--jobs", run.jobs, "N", "Runs at a time, one for each core by default");
  return *command.footer("Example: atlbench run configs/demo.yaml --label before-tuning");
}

CLI::App& declare(CLI::App& app, ExportCommand& extract) {
  CLI::App& command = *app.add_subcommand("export", "Print the stored runs");
  command.add_option("--format", extract.format, "The form of the rows")
      ->check(CLI::IsMember({"csv", "json"}))
      ->capture_default_str();
  command.add_option("--db", extract.database, "The results database")
      ->type_name("FILE")
      ->capture_default_str();
  add_optional(command, "--label", extract.label, "NAME", "Only the runs with this label");
  add_optional(command, "-o,--output", extract.output, "FILE",
               "Write here, not to standard output");
  return *command.footer("Example: atlbench export --format json --db results.db");
}

ExitCode dispatch(const std::vector<std::string>& arguments, const EngineRegistry& registry) {
  CLI::App app("A workbench for alternating-time temporal logic.", "atlbench");
  app.set_version_flag("--version", "atlbench " ATLBENCH_VERSION);
  app.require_subcommand(0, 1);
  CheckCommand check;
  GenerateCommand generate;
  RunCommand run;
  ExportCommand extract;
  const CLI::App& checking = declare(app, check);
  const CLI::App& generating = declare(app, generate);
  const CLI::App& listing = *app.add_subcommand("list", "List the engines and families");
  const CLI::App& running = declare(app, run);
  const CLI::App& exporting = declare(app, extract);
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend() - 1));
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? ExitCode::done : ExitCode::bad_input;
  }
  if (checking.parsed()) return check.execute(registry);
  if (generating.parsed()) return generate.execute();
  if (listing.parsed()) return ListCommand::execute(registry);
  if (running.parsed()) return run.execute(registry, arguments.front());
  if (exporting.parsed()) return extract.execute();
  std::cerr << app.help();
  return ExitCode::bad_input;
}

}  // namespace

int run_command_line(const std::vector<std::string>& arguments, const EngineRegistry& registry) {
  allow_deep_recursion();
  try {
    if (arguments.size() == 2 && arguments[1] == worker_command) work_on_standard_input(registry);
    const ExitCode code = dispatch(arguments, registry);
    flush_results();
    return static_cast<int>(code);
  } catch (const std::bad_alloc&) {
    print_note("there is not enough memory for this input");
  } catch (const std::exception& error) {
    print_note(error.what());
  }
  return static_cast<int>(ExitCode::bad_input);
}

}  // namespace atlbench
