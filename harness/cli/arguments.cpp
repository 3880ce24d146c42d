#include "harness/cli/arguments.hpp"

#include <CLI/CLI.hpp>

#include "core/formats/formats.hpp"
#include "harness/cli/output/console.hpp"
#include "harness/report/export/export.hpp"
#include "harness/report/plot/plots.hpp"

namespace atlbench::cli {
namespace {

// Numbers are taken as strings for the commands to parse, since CLI11 reads 010 as 8 and wraps -1
// around.

CLI::Option* add_optional(CLI::App& command, const std::string& names,
                          std::optional<std::string>& value, const std::string& type,
                          const std::string& help) {
  const auto keep = [&value](const std::string& text) { value = text; };
  return command.add_option_function<std::string>(names, keep, help)->type_name(type);
}

/// An option that may be repeated, with exactly one value each time. CLI11's own list options would
/// treat `[[a]] X p` as a list, and split it at commas.
CLI::Option* add_repeated(CLI::App& command, const std::string& names,
                          std::vector<std::string>& values, const std::string& type,
                          const std::string& help) {
  const auto keep = [&values](const CLI::results_t& given) {
    values = given;
    return true;
  };
  return command.add_option(names, keep, help)->type_name(type)->take_all();
}

CLI::Option* add_required(CLI::App& command, const std::string& names, std::string& value,
                          const std::string& type, const std::string& help) {
  return command.add_option(names, value, help)->type_name(type)->required();
}

CLI::Option* add_defaulted(CLI::App& command, const std::string& names, std::string& value,
                           const std::string& type, const std::string& help) {
  return command.add_option(names, value, help)->type_name(type)->capture_default_str();
}

constexpr std::string_view example_heading = "Example: ";

void add_example(CLI::App& command, const std::string& arguments) {
  command.footer(std::string(example_heading) + "atlbench " + arguments);
}

template <class Words>
CLI::Validator one_of(const Words& words) {
  return CLI::IsMember(Lines(words.begin(), words.end()));
}

void add_parameters(CLI::App& command, std::vector<std::string>& parameters) {
  add_repeated(command, "--set", parameters, "NAME=VALUE",
               "A parameter of a TLSF file; repeatable");
}

void add_instance(CLI::App& command, InstanceOptions& input) {
  add_required(command, "model", input.model, "FILE",
               "A .yaml, .json, .ispl, .lcgs, .stv, .pg or .tlsf file; - is standard input");
  add_optional(command, "--format", input.format, "FORMAT", "The model's, whatever its name")
      ->check(one_of(input_format_names));
  add_parameters(command, input.parameters);
  add_repeated(command, "-f,--formula", input.formulas, "FORMULA",
               "A formula, in place of the model's own; repeatable");
  add_repeated(command, "--formulas", input.formula_files, "FILE",
               "One formula a line, or a CGAAL query for an LCGS model");
  add_repeated(command, "--only", input.only, "N", "Take only the Nth formula, from 1; repeatable");
}

void add_output(CLI::App& command, OutputOptions& output, const std::string& help) {
  constexpr auto formats = std::to_array<std::string_view>(
      {"yaml", "json", "ispl", "lcgs", "stv", "pg", "tlsf", "ltl", "dot", "cnf", "qdimacs"});
  add_required(command, "-o,--output", output.path, "FILE", help + "; - is standard output");
  add_optional(command, "--output-format", output.format, "FORMAT",
               "In place of the extension; for -, yaml by default")
      ->check(one_of(formats));
}

void add_abilities(CLI::App& command, InstanceOptions& input) {
  add_optional(command, "--abilities", input.abilities, "a=ir,b=IR",
               "Makes agents IR, Ir, ir, isr or iR");
}

void add_expect(CLI::App& command, std::optional<std::string>& expect) {
  add_optional(command, "--expect", expect, "VERDICT", "The known answer to every formula")
      ->check(CLI::IsMember({"true", "false"}));
}

void add_limits(CLI::App& command, LimitOptions& limits) {
  add_optional(command, "--time", limits.time, "TIME", "Wall time for each engine, such as 10s");
  add_optional(command, "--cpu-time", limits.cpu_time, "TIME", "CPU time for each engine");
  add_optional(command, "--memory", limits.memory, "SIZE", "Memory for each engine, such as 2GB");
  add_optional(command, "--threads", limits.threads, "N", "Threads for each engine, 1 by default");
}

void add_config(CLI::App& command, std::optional<std::string>& config) {
  add_optional(command, "--config,--tools", config, "CONFIG",
               "An experiment whose own tools, families and reductions are to be used");
}

void add_database(CLI::App& command, std::string& database) {
  add_defaulted(command, "--db", database, "FILE", "The results database");
}

void add_results(CLI::App& command, ResultsOptions& results) {
  add_database(command, results.database);
  add_optional(command, "--label", results.label, "NAME", "Only the runs with this label");
}

void add_engines_under_test(CLI::App& command, std::vector<std::string>& engines) {
  add_repeated(command, "-e,--engine", engines, "ENGINE",
               "An engine to try, in place of every sound variant; repeatable");
}

void declare(CLI::App& command, CheckCommand& check) {
  add_instance(command, check.input);
  add_abilities(command, check.input);
  add_repeated(command, "-e,--engine", check.engines, "ENGINE",
               "An engine from 'list', auto by default; repeatable");
  add_config(command, check.config);
  add_expect(command, check.expect);
  command.add_flag("--states", check.states, "List the states where each formula holds");
  command.add_flag("--count", check.count,
                   "Count the reachable states, and find every deadlock and overflow");
  add_optional(command, "--strategy", check.strategy, "FILE",
               "Write the winner's strategy for the one formula, as .json or .dot");
  add_repeated(command, "--controller", check.controllers, "FILE",
               "Write a controller for a TLSF file, as .aag, .aig or .hoa; repeatable")
      ->excludes("--states", "--count", "--strategy");
  add_limits(command, check.limits);
  command.add_flag("--json", check.json, "Print one JSON object");
}

void declare(CLI::App& command, ExplainCommand& explain) {
  add_instance(command, explain.input);
  add_abilities(command, explain.input);
  add_defaulted(command, "-e,--engine", explain.engine, "ENGINE", "What finds the reasons")
      ->check(CLI::IsMember({"auto", "explicit", "symbolic"}));
  add_expect(command, explain.expect);
  command.add_flag(
      "--faults", explain.faults,
      "Show the play to every deadlock and overflow, in place of the model's formulas");
  command.add_flag("--full", explain.full, "Do not abridge long plays, lists and strategies");
  add_optional(command, "-o,--output", explain.output, "FILE", "Also write a .dot or .html file");
  add_limits(command, explain.limits);
  command.add_flag("--json", explain.json, "Print a line of JSON for each formula");
}

void declare(CLI::App& command, SimulateCommand& simulate) {
  add_instance(command, simulate.input);
  add_abilities(command, simulate.input);
  add_optional(command, "--script", simulate.script, "FILE",
               "The commands, one a line, in place of standard input; 'help' lists them");
  add_optional(command, "--seed", simulate.seed, "N", "The seed of random moves, 1 by default");
}

void declare(CLI::App& command, CertifyCommand& certify) {
  add_required(command, "model", certify.input.model, "FILE", "The model");
  add_required(command, "strategy", certify.strategy, "FILE", "What 'check --strategy' wrote");
  add_parameters(command, certify.input.parameters);
  add_abilities(command, certify.input);
  command.add_flag("--json", certify.json, "Print one JSON object");
}

void declare(CLI::App& command, GenerateCommand& generate) {
  add_required(command, "family", generate.family, "FAMILY",
               "A family, source problem or reduction from 'list'");
  command.add_option("parameters", generate.settings, "Its parameters")->type_name("KEY=VALUE");
  add_optional(command, "--seed", generate.seed, "N", "The seed of a random family, 1 by default");
  add_config(command, generate.config);
  command.add_flag("--no-expect", generate.no_expect, "For a reduction: do not solve the problem");
  add_output(command, generate.output, "The extension picks the format");
}

void declare(CLI::App& command, ReduceCommand& reduce) {
  add_required(command, "reduction", reduce.reduction, "REDUCTION", "A reduction from 'list'");
  add_required(command, "source", reduce.source, "FILE",
               "A DIMACS, QDIMACS, PGSolver, TLSF or YAML problem");
  add_parameters(command, reduce.parameters);
  add_config(command, reduce.config);
  command.add_flag("--no-expect", reduce.no_expect, "Do not solve the problem");
  command.add_flag("--json", reduce.json, "Print the sizes as one JSON object");
  add_output(command, reduce.output, "The extension picks the format");
}

void declare(CLI::App& command, ConvertCommand& convert) {
  add_instance(command, convert.input);
  add_abilities(command, convert.input);
  add_optional(command, "--logic", convert.logic, "LOGIC",
               "Translate the formulas: ATL+ to atl, ATL* to mu, or ATL*, game logic and IATL to "
               "contexts, with or without drop")
      ->check(CLI::IsMember({"atl", "mu", "contexts", "no-drop"}));
  add_optional(command, "--kind", convert.kind, "KIND", "cgs, implicit-cgs, ats or turn-based");
  add_output(command, convert.output, "A .yaml, .json, .ispl, .stv, .pg, .tlsf, .ltl or .dot file");
}

void declare(CLI::App& command, BisimCommand& bisim) {
  add_required(command, "first", bisim.first, "FILE", "A model");
  add_required(command, "second", bisim.second, "FILE", "A model with the same agents");
  command.add_flag("--json", bisim.json, "Print one JSON object");
}

void declare(CLI::App& command, FuzzCommand& fuzz) {
  add_engines_under_test(command, fuzz.engines);
  add_repeated(command, "--family", fuzz.families, "MODELS",
               "Draw the models from this family; repeatable");
  add_repeated(command, "--reduction", fuzz.reductions, "REDUCTION",
               "Test this reduction; repeatable");
  add_config(command, fuzz.config);
  add_optional(command, "--seed", fuzz.seed, "N", "Picks the series of trials, 1 by default");
  add_optional(command, "--time", fuzz.time, "TIME", "Stop after this long, 30s by default");
  add_optional(command, "--trials", fuzz.trials, "N", "Stop after this many models");
  command.add_flag("--laws-only", fuzz.laws_only,
                   "Hold each engine against the laws, and not against the others");
  add_defaulted(command, "-o,--output", fuzz.folder, "DIR", "Where a finding goes");
}

void declare(CLI::App& command, ShrinkCommand& shrink) {
  add_instance(command, shrink.input);
  add_engines_under_test(command, shrink.engines);
  add_optional(command, "--reduction", shrink.reduction, "REDUCTION",
               "The input is a source problem that this reduction gets wrong");
  add_config(command, shrink.config);
  add_limits(command, shrink.limits);
  add_required(command, "-o,--output", shrink.output, "FILE", "A file in the model's language");
}

void declare(CLI::App& command, ListCommand& list) { add_config(command, list.config); }

void declare(CLI::App& command, RunCommand& run) {
  add_required(command, "config", run.config, "FILE", "The experiment, in YAML");
  add_database(command, run.database);
  add_defaulted(command, "--label", run.label, "NAME", "Names this set of runs");
  add_optional(command, "-j,--jobs", run.jobs, "N", "Runs at a time, one for each core by default");
  command.add_flag("--dry-run", run.dry_run, "Print the runs in their order, and make none")
      ->excludes(command.add_flag("--json", run.json, "Print the summary as one JSON object"));
  CLI::Option* const slurm = command.add_flag(
      "--slurm", run.slurm, "Make the runs as a Slurm job array, and collect them");
  command
      .add_flag("--detach", run.detach, "Do not wait for Slurm; the same command collects later")
      ->needs(slurm);
}

void declare(CLI::App& command, ExportCommand& extract) {
  add_defaulted(command, "--format", extract.format, "FORMAT", "The form of the rows")
      ->check(one_of(report::export_formats));
  add_results(command, extract.results);
  add_repeated(command, "--rows", extract.rows, "KEY",
               "For latex: what the rows stand for, such as family or a parameter; repeatable");
  add_repeated(command, "--columns", extract.columns, "KEY", "Likewise for the columns");
  add_repeated(command, "-m,--measure", extract.measures, "MEASURE",
               "For latex: a time or a counter; repeatable");
  add_optional(command, "-o,--output", extract.output, "FILE",
               "Write here, not to standard output");
}

void declare(CLI::App& command, ReportCommand& report) {
  add_results(command, report.results);
  add_defaulted(command, "-o,--output", report.output, "FILE", "The page");
}

void declare(CLI::App& command, ShowCommand& show) {
  add_required(command, "run", show.id, "RUN", "Its id from 'export', or the start of that");
  add_database(command, show.database);
  command.add_flag("--json", show.json, "Print one JSON object");
}

void declare(CLI::App& command, RerunCommand& rerun) {
  add_required(command, "run", rerun.id, "RUN", "Its id from 'export', or the start of that");
  add_database(command, rerun.database);
  add_optional(command, "--inputs", rerun.inputs_folder, "DIR",
               "Write a tool's input files here, and print its command");
  command.add_flag("--json", rerun.json, "Print one JSON object");
}

void declare(CLI::App& command, PlotCommand& plot) {
  add_required(command, "kind", plot.kind, "KIND", "The kind of plot")
      ->check(one_of(report::plot_words));
  add_database(command, plot.database);
  add_repeated(command, "--label", plot.labels, "NAME",
               "The latest by default, or for a history all; repeatable");
  add_repeated(command, "-e,--engine", plot.engines, "ENGINE", "Only this engine; repeatable");
  add_optional(command, "--family", plot.family, "FAMILY", "Only this family or reduction");
  add_optional(command, "--formula-number", plot.formula_number, "N",
               "Only each instance's Nth formula");
  add_optional(command, "-m,--measure", plot.measure, "MEASURE", "A time or a counter");
  add_required(command, "-o,--output", plot.output.path, "FILE",
               "A .svg, .pdf or .tex file; - is standard output");
  add_optional(command, "--output-format", plot.output.format, "FORMAT",
               "In place of the extension; for -, svg by default")
      ->check(one_of(report::plot_formats));
}

void declare(CLI::App& command, PackCommand& pack) {
  add_results(command, pack.results);
  add_repeated(command, "--include", pack.included, "PATTERN",
               "Further files, from the config's folder; repeatable");
  command.add_flag("--anonymous", pack.anonymous, "Leave out hosts, users and paths");
  add_required(command, "-o,--output", pack.folder, "DIR", "A new or empty folder");
}

void declare(CLI::App& command, MergeCommand& merge) {
  command.alias("import");
  add_repeated(command, "sources", merge.sources, "FILE", "Databases, or .json files")
      ->expected(1, -1)
      ->allow_extra_args()
      ->required();
  add_database(command, merge.database);
  add_optional(command, "--label", merge.label, "NAME", "Store the runs under this label");
}

void declare(CLI::App& command, CompareCommand& compare) {
  add_required(command, "old", compare.old_runs, "RUNS",
               "A database, a .json file, a label, or FILE@LABEL");
  add_required(command, "new", compare.new_runs, "RUNS", "Likewise");
  add_optional(command, "--db", compare.database, "FILE", "The database that has the labels");
  add_repeated(command, "-e,--engine", compare.engines, "ENGINE",
               "Only this engine; or given twice, the second against the first");
  add_optional(command, "--measure", compare.measure, "MEASURE",
               "The time to compare, or a tool's own timer");
  add_optional(command, "--margin", compare.margin, "SHARE",
               "The least change that counts, 10% by default");
  add_optional(command, "--floor", compare.floor, "TIME", "Likewise as a time, 2ms by default");
  add_optional(command, "--alpha", compare.alpha, "SHARE",
               "The level of the tests, 0.05 by default");
  command.add_flag("--markdown", compare.markdown, "Print Markdown, for a pull request")
      ->excludes(command.add_flag("--json", compare.json, "Print one JSON object"));
}

void declare(CLI::App& command, GrowthCommand& growth) {
  add_results(command, growth.results);
  add_repeated(command, "-m,--measure", growth.measures, "MEASURE",
               "A time or a counter, in place of the usual ones; repeatable");
  command.add_flag("--json", growth.json, "Print a JSON array");
}

void declare(CLI::App& command, ClaimsCommand& claims) {
  command
      .add_option("ids", claims.ids, "Claims from --list, or configs of your own; all by default")
      ->type_name("ID");
  command
      .add_flag("--map", claims.map, "Show the complexity map; try claims only with IDs or --db")
      ->excludes(command.add_flag("--list", claims.list, "List the claims, and try none"));
  add_optional(command, "-o,--output", claims.folder, "DIR",
               "Write the witnesses here, too, and with --map the plots");
  add_optional(command, "--db", claims.database, "FILE",
               "Keep the runs and outcomes, each claim under its id as the label");
  command.add_flag("--json", claims.json, "Print a JSON array");
}

void declare(CLI::App& command, InitCommand& init) {
  add_defaulted(command, "file", init.path_or_folder, "FILE", "A new file, or a folder for it");
}

void declare(CLI::App& command, SchemaCommand& schema) {
  add_required(command, "subject", schema.subject, "SUBJECT", "The kind of file")
      ->check(CLI::IsMember({"experiment", "model"}));
}

void declare(CLI::App& command, CompletionCommand& completion) {
  add_required(command, "shell", completion.shell, "SHELL", "Its name")->check(one_of(shell_words));
}

void declare(CLI::App& /*command*/, ManualCommand& /*manual*/) {}

/// A command as the help presents it, with room for the values of its options.
template <class Command>
struct Subcommand {
  const char* name;
  const char* summary;
  const char* example;
  Command command{};
};

/// All commands, in the order of the help. A new one needs a `declare` above and an entry here.
auto all_subcommands() {
  return std::tuple{
      Subcommand<InitCommand>{"init", "Write a commented experiment to start from",
                              "init study.yaml"},
      Subcommand<CheckCommand>{"check", "Decide formulas on a model",
                               "check game.yaml -f '<<a>> F goal' --engine all"},
      Subcommand<ExplainCommand>{"explain", "Show the play or the strategy behind each verdict",
                                 "explain model.ispl -f 'AG !crash' -o why.html"},
      Subcommand<SimulateCommand>{"simulate",
                                  "Step through a model, or play against a winning strategy",
                                  "simulate game.ispl --script moves.txt"},
      Subcommand<CertifyCommand>{"certify", "Check a strategy, without any engine",
                                 "certify game.yaml strategy.json"},
      Subcommand<GenerateCommand>{"generate", "Write an instance of a family",
                                  "generate castles workers=4 -o castles.ispl"},
      Subcommand<ReduceCommand>{"reduce",
                                "Turn a problem into a model with one formula and its answer",
                                "reduce sat-to-ats puzzle.cnf -o puzzle.json"},
      Subcommand<ConvertCommand>{"convert", "Write a model as another kind, or in another format",
                                 "convert game.yaml --kind ats -o game-ats.yaml"},
      Subcommand<BisimCommand>{
          "bisim",
          "Decide alternating bisimilarity, or print a formula that tells two models apart",
          "bisim game.yaml game-ats.yaml"},
      Subcommand<RunCommand>{"run", "Run an experiment, or resume it",
                             "run experiment.yaml --label before-tuning"},
      Subcommand<ReportCommand>{"report", "Write the stored runs as one HTML page",
                                "report --db results.db -o results.html"},
      Subcommand<CompareCommand>{"compare", "Find regressions between two sets of runs",
                                 "compare main my-branch --db results.db --markdown"},
      Subcommand<GrowthCommand>{"growth", "Fit how the stored costs grow with the size",
                                "growth --db results.db --measure edges_visited"},
      Subcommand<PlotCommand>{"plot", "Draw the stored runs as SVG, PDF or pgfplots",
                              "plot cactus -o cactus.pdf"},
      Subcommand<ShowCommand>{"show", "Print a stored run in full, with its tool's output",
                              "show 3fa9c2 --db results.db"},
      Subcommand<RerunCommand>{"rerun", "Make a stored run again, and store nothing",
                               "rerun 3fa9c2 --inputs debugging"},
      Subcommand<ExportCommand>{"export", "Print the stored runs",
                                "export --format json --db results.db"},
      Subcommand<MergeCommand>{"merge", "Add other databases, or import Google Benchmark's JSON",
                               "merge laptop.db cluster.db --db all.db"},
      Subcommand<PackCommand>{"pack", "Write an experiment and its results as a paper's artifact",
                              "pack --db results.db --anonymous -o artifact"},
      Subcommand<ClaimsCommand>{"claims", "Try the papers' claims", "claims E2 ahk-linear-time"},
      Subcommand<FuzzCommand>{"fuzz", "Hunt for a wrong engine or reduction on random inputs",
                              "fuzz --engine explicit:as-printed --time 10s"},
      Subcommand<ShrinkCommand>{"shrink", "Cut a disagreement down to a small model",
                                "shrink big.ispl -e symbolic -e explicit -o small.ispl"},
      Subcommand<ListCommand>{"list", "List the engines, families, source problems and reductions",
                              "list"},
      Subcommand<SchemaCommand>{"schema", "Print a JSON Schema, for an editor",
                                "schema experiment > experiment.schema.json"},
      Subcommand<CompletionCommand>{"completion", "Print a shell's completion script",
                                    "completion bash > atlbench.bash"},
      Subcommand<ManualCommand>{"manual", "Print the manual page, in roff", "manual | man -l -"},
  };
}

template <class Command>
CLI::App& add_subcommand(CLI::App& app, Subcommand<Command>& subcommand) {
  CLI::App& added = *app.add_subcommand(subcommand.name, subcommand.summary);
  declare(added, subcommand.command);
  add_example(added, subcommand.example);
  return added;
}

ArgumentUsage usage_of(const CLI::Option& option) {
  ArgumentUsage usage{.default_value = option.get_default_str(),
                      .help = option.get_description(),
                      .is_required = option.get_required(),
                      .is_repeated = option.get_items_expected_max() > 1};
  for (const std::string& name : option.get_snames()) usage.spellings.push_back('-' + name);
  for (const std::string& name : option.get_lnames()) usage.spellings.push_back("--" + name);
  if (option.get_items_expected_max() == 0) return usage;
  const std::string type = option.get_type_name();  // such as `LOGIC:{atl,mu}`
  const std::size_t colon = type.find(":{");
  usage.value = type.substr(0, colon);
  if (colon == std::string::npos) return usage;
  const std::string choices = type.substr(colon + 2, type.size() - colon - 3);
  for (const std::string_view choice : split(choices, ',')) usage.choices.emplace_back(choice);
  return usage;
}

CommandUsage usage_of(const CLI::App& command) {
  CommandUsage usage{.names = command.get_aliases(),
                     .summary = command.get_description(),
                     .example = command.get_footer().substr(example_heading.size())};
  usage.names.insert(usage.names.begin(), command.get_name());
  for (const CLI::Option* option : command.get_options()) {
    if (option != command.get_help_ptr()) usage.arguments.push_back(usage_of(*option));
  }
  return usage;
}

}  // namespace

ExitCode dispatch(const std::vector<std::string>& arguments, const EngineRegistry& registry) {
  CLI::App app("A workbench for alternating-time temporal logic.", "atlbench");
  app.set_version_flag("--version", "atlbench " ATLBENCH_VERSION);
  app.require_subcommand(0, 1);
  add_example(app, "init && atlbench run experiment.yaml && atlbench report");
  auto subcommands = all_subcommands();
  const Program program{arguments.front(), registry};
  std::function<ExitCode()> chosen;
  // Declaring every command's options would take longer than checking a small model.
  const std::string first_word = arguments.size() > 1 ? arguments[1] : "";
  const bool names_a_command = std::apply(
      [&](const auto&... each) { return ((first_word == each.name) || ...); }, subcommands);
  const auto offer = [&](auto& subcommand) {
    if (names_a_command && first_word != subcommand.name) return;
    add_subcommand(app, subcommand).callback([&] {
      chosen = [&] { return subcommand.command.execute(program); };
    });
  };
  std::apply([&](auto&... each) { (offer(each), ...); }, subcommands);
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend() - 1));
  } catch (const CLI::ParseError& error) {
    std::ostringstream help;
    const bool is_mistake = app.exit(error, help) != 0;
    print_result(help.str());
    if (is_mistake) print_error_if_json(InputError(error.what()), arguments);
    return is_mistake ? ExitCode::bad_input : ExitCode::done;
  }
  if (chosen) {
    start_progress(app.get_subcommands().front()->get_name());
    return chosen();
  }
  std::cerr << app.help();
  return ExitCode::bad_input;
}

Usage program_usage() {
  CLI::App app;
  auto subcommands = all_subcommands();
  return std::apply([&](auto&... each) { return Usage{usage_of(add_subcommand(app, each))...}; },
                    subcommands);
}

}  // namespace atlbench::cli
