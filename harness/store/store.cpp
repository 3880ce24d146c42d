#include "harness/store/store.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "harness/json.hpp"
#include "harness/store/schema.hpp"

namespace atlbench {
namespace {

using sqlite::Value;

constexpr std::string_view select_runs =
    "SELECT runs.*, experiments.name FROM runs JOIN experiments ON experiments.id = experiment_id";

const std::string& existing(const std::string& path, Store::Access access) {
  std::error_code ignored;
  if (access == Store::Access::read && !std::filesystem::exists(path, ignored)) {
    throw InputError({path},
                     "there is no such database; 'atlbench run' makes one, and --db names it");
  }
  return path;
}

Value whole(std::uint64_t number) { return static_cast<std::int64_t>(number); }
Value whole_or_null(std::optional<std::uint64_t> number) {
  return number ? whole(*number) : nullptr;
}

template <class Map>
Map map_in(const sqlite::Database& database, const std::string& json) {
  try {
    return Json::parse(json).get<Map>();
  } catch (const Json::exception&) {
    database.fail("the database is damaged: a run holds invalid JSON");
  }
}

Run run_in(const sqlite::Database& database, const sqlite::Statement& row) {
  const auto count = [&](std::string_view column) {
    return static_cast<std::size_t>(row.integer(column));
  };
  const auto truth = [&](std::string_view column) {
    return row.is_null(column) ? std::nullopt : std::optional(row.integer(column) != 0);
  };
  Run run{.key = row.text("key"),
          .experiment = row.text("name"),
          .label = row.text("label"),
          .instance = row.text("instance"),
          .digest = row.text("digest"),
          .reduction = row.text("reduction"),
          .sizes = map_in<Sizes>(database, row.text("sizes")),
          .formula_number = count("formula_number"),
          .formula = row.text("formula"),
          .engine = row.text("engine"),
          .repeat = count("repeat"),
          .expected = truth("expected"),
          .answer = {.status = status_named(row.text("status")),
                     .message = row.text("message"),
                     .verdict = truth("verdict"),
                     .cpu = Seconds(row.real("engine_seconds")),
                     .counters = map_in<Counters>(database, row.text("counters"))},
          .cpu = Seconds(row.real("cpu_seconds")),
          .wall = Seconds(row.real("wall_seconds")),
          .peak_bytes = count("peak_bytes")};
  if (!row.is_null("family")) {
    run.member = {row.text("family"), map_in<Settings>(database, row.text("parameters")),
                  count("seed")};
  }
  if (!row.is_null("time_limit")) run.limits.time = Seconds(row.real("time_limit"));
  if (!row.is_null("memory_limit")) run.limits.memory = count("memory_limit");
  return run;
}

}  // namespace

Store::Store(const std::string& path, Access access)
    : database_(existing(path, access), access == Access::write) {
  prepare_schema(database_, access == Access::write);
  if (access == Access::read) return;
  // A commit then survives the death of this process without a wait for the disk, which would
  // hold up the timing of the other runs.
  database_.execute("PRAGMA journal_mode = WAL");
  database_.execute("PRAGMA synchronous = NORMAL");
}

ExperimentId Store::add_experiment(const std::string& name, const std::string& config,
                                   std::size_t jobs) {
  database_.execute("INSERT INTO experiments (name, config, jobs, version) VALUES (?, ?, ?, ?)",
                    {name, config, whole(jobs), ATLBENCH_VERSION});
  return ExperimentId{database_.last_row_id()};
}

void Store::add(ExperimentId experiment, const Run& run) {
  std::map<std::string_view, Value> row{{"key", run.key},
                                        {"experiment_id", static_cast<std::int64_t>(experiment)},
                                        {"label", run.label},
                                        {"instance", run.instance},
                                        {"digest", run.digest},
                                        {"reduction", run.reduction},
                                        {"sizes", json_text(run.sizes)},
                                        {"formula_number", whole(run.formula_number)},
                                        {"formula", run.formula},
                                        {"engine", run.engine},
                                        {"repeat", whole(run.repeat)},
                                        {"memory_limit", whole_or_null(run.limits.memory)},
                                        {"expected", whole_or_null(run.expected)},
                                        {"status", std::string(spell(run.answer.status))},
                                        {"verdict", whole_or_null(run.answer.verdict)},
                                        {"message", run.answer.message},
                                        {"cpu_seconds", run.cpu.count()},
                                        {"wall_seconds", run.wall.count()},
                                        {"engine_seconds", run.answer.cpu.count()},
                                        {"peak_bytes", whole(run.peak_bytes)},
                                        {"counters", json_text(run.answer.counters)}};
  if (run.limits.time) row["time_limit"] = run.limits.time->count();
  if (run.member) {
    row["family"] = run.member->family;
    row["parameters"] = json_text(run.member->settings);
    row["seed"] = whole(run.member->seed);
  }
  std::vector<std::string_view> columns;
  std::vector<Value> values;
  for (auto& [column, value] : row) {
    columns.push_back(column);
    values.push_back(std::move(value));
  }
  values.emplace_back(run.key);
  database_.execute(
      fmt::format("INSERT OR REPLACE INTO runs ({}) SELECT {} "
                  "WHERE NOT EXISTS (SELECT 1 FROM runs WHERE key = ? AND status <> 'error')",
                  fmt::join(columns, ", "), fmt::join(std::string(columns.size(), '?'), ", ")),
      values);
}

void Store::set_expected(const std::string& key, std::optional<bool> expected) {
  database_.execute("UPDATE runs SET expected = ? WHERE key = ?", {whole_or_null(expected), key});
}

std::vector<std::string> Store::labels() const {
  std::vector<std::string> labels;
  sqlite::Statement row = database_.query("SELECT DISTINCT label FROM runs ORDER BY label");
  while (row.step()) labels.push_back(row.text("label"));
  return labels;
}

std::optional<Run> Store::find(const std::string& key) const {
  sqlite::Statement row = database_.query(fmt::format("{} WHERE key = ?", select_runs), {key});
  return row.step() ? std::optional(run_in(database_, row)) : std::nullopt;
}

void Store::for_each_run(const std::optional<std::string>& label,
                         const std::function<void(const Run&)>& visit) const {
  sqlite::Statement row = database_.query(
      fmt::format("{} WHERE label = coalesce(?, label) ORDER BY label, instance, formula_number, "
                  "formula, engine, repeat, runs.id",
                  select_runs),
      {label ? Value(*label) : nullptr});
  while (row.step()) visit(run_in(database_, row));
}

}  // namespace atlbench
