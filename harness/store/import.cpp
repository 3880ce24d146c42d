#include "harness/store/import.hpp"

#include <cmath>
#include <fstream>
#include <set>

#include <fmt/core.h>

#include "core/formats/document/document.hpp"

namespace atlbench {
namespace {

/// Nothing if the key is absent or null.
std::optional<Node> given(const Node& row, std::string_view key) {
  const std::optional<Node> value = row.find(key);
  return value && value->is_scalar() && value->text() == "null" ? std::nullopt : value;
}

std::string text_at(const Node& row, std::string_view key, std::string_view usual = {}) {
  const std::optional<Node> value = given(row, key);
  return std::string(value ? value->text() : usual);
}

std::optional<std::uint64_t> count_at(const Node& row, std::string_view key) {
  const std::optional<Node> value = given(row, key);
  return value ? std::optional(value->integer(0, INT64_MAX)) : std::nullopt;
}

Seconds seconds_at(const Node& row, std::string_view key) {
  const std::optional<Node> value = given(row, key);
  return Seconds(value ? value->real(0) : 0);
}

Counters counts_at(const Node& row, std::string_view key) {
  Counters counts;
  if (const std::optional<Node> map = given(row, key)) {
    for (const auto& [name, count] : map->entries())
      counts.emplace(name.text(), count.integer(0, INT64_MAX));
  }
  return counts;
}

std::optional<bool> verdict_at(const Node& row, std::string_view key) {
  return text_at(row, key, "unknown") == "unknown" ? std::nullopt
                                                   : std::optional(row.at(key).boolean());
}

Run exported_run(const Node& row) {
  Run run{.label = text_at(row, "label", default_label),
          .instance = std::string(row.at("instance").text()),
          .digest = text_at(row, "digest"),
          .reduction = text_at(row, "reduction"),
          .sizes = counts_at(row, "sizes"),
          .formula_number = count_at(row, "formula_number").value_or(1),
          .formula = std::string(row.at("formula").text()),
          .engine = std::string(row.at("engine").text()),
          .tool = text_at(row, "tool"),
          .repeat = count_at(row, "repeat").value_or(1),
          .limits = {.memory = count_at(row, "memory_limit_bytes"),
                     .threads = count_at(row, "threads").value_or(1)},
          .expected = verdict_at(row, "expected"),
          .answer = {.status = id_at<Status>(row.at("status").one_of("status", status_words)),
                     .message = text_at(row, "message"),
                     .verdict = verdict_at(row, "verdict"),
                     .cpu = seconds_at(row, "engine_seconds"),
                     .counters = counts_at(row, "counters")},
          .cost = {seconds_at(row, "cpu_seconds"), seconds_at(row, "wall_seconds"),
                   count_at(row, "peak_bytes").value_or(0)},
          .iterations = count_at(row, "iterations").value_or(1),
          .concurrent_runs = count_at(row, "concurrent_runs")};
  if (given(row, "time_limit_seconds")) run.limits.time = seconds_at(row, "time_limit_seconds");
  if (const std::optional<Node> load = given(row, "load_average")) run.load_average = load->real(0);
  if (given(row, "family")) {
    run.member = {text_at(row, "family"), {}, count_at(row, "seed").value_or(1)};
    for (const auto& [name, value] : row.entries_at("parameters"))
      run.member->settings.emplace(name.text(), value.text());
  }
  return run;
}

void import_rows(const Node& rows, Store& store) {
  for (const Node& row : rows.items()) {
    Provenance provenance{.experiment = text_at(row, "experiment"),
                          .started_at = text_at(row, "started_at")};
    if (given(row, "build")) provenance.build["digest"] = text_at(row, "build");
    if (given(row, "host")) provenance.host["name"] = text_at(row, "host");
    Run run = exported_run(row);
    run.provenance = store.add(provenance);
    run.key = key_of(run);
    store.add(run);
  }
}

/// `attractor/states:1000/8` is the family `attractor` with states=1000 and argument2=8.
FamilyMember member_named(std::string_view name) {
  FamilyMember member;
  for (const std::string_view part : split(name, '/')) {
    const std::size_t colon = part.find(':');
    const std::string_view value = part.substr(colon + 1);
    if (member.family.empty() || !parse_integer(value)) {
      member.family.append(member.family.empty() ? "" : "/").append(part);
    } else {
      member.settings.emplace(colon == std::string_view::npos
                                  ? fmt::format("argument{}", member.settings.size() + 1)
                                  : std::string(part.substr(0, colon)),
                              value);
    }
  }
  return member;
}

/// A benchmark's own counters stand among the library's keys. Only whole numbers count work.
Counters kernel_counters(const Node& row) {
  static const std::set<std::string_view> of_library{
      "name",        "run_name",         "label",   "family_index", "per_family_instance_index",
      "repetitions", "repetition_index", "threads", "iterations",   "real_time",
      "cpu_time"};
  Counters counters;
  for (const auto& [key, value] : row.entries()) {
    if (of_library.contains(key.text()) || key.text().ends_with("_per_second") ||
        !value.is_scalar())
      continue;
    const std::optional<double> count = parse_real(value.text());
    if (count && *count >= 0 && *count < 0x1p53 && std::floor(*count) == *count)
      counters.emplace(key.text(), *count);
  }
  return counters;
}

Run kernel_run(const Node& row) {
  constexpr auto units = std::to_array<std::string_view>({"s", "ms", "us", "ns"});
  const double unit = std::pow(1e-3, row.at("time_unit").one_of("unit", units));
  Run run{.label = std::string(default_label),
          .instance = text_at(row, "run_name", row.at("name").text()),
          .formula_number = 1,
          .engine = std::string(kernel_engine),
          .cost = {unit * seconds_at(row, "cpu_time"), unit * seconds_at(row, "real_time")},
          .iterations = std::max<std::uint64_t>(count_at(row, "iterations").value_or(1), 1)};
  run.member = member_named(run.instance);
  run.answer = {.cpu = run.cost.cpu, .counters = kernel_counters(row)};
  if (text_at(row, "error_occurred") == "true")
    run.answer = {Status::error, text_at(row, "error_message")};
  return run;
}

void import_kernels(const Node& root, Store& store) {
  Provenance provenance{.experiment = "kernels"};
  if (const std::optional<Node> context = root.find("context")) {
    provenance.host = {{"name", text_at(*context, "host_name")},
                       {"cores", text_at(*context, "num_cpus")}};
    provenance.started_at = text_at(*context, "date");
  }
  const ProvenanceId id = store.add(provenance);
  std::map<std::string, std::size_t> repeats;
  for (const Node& row : root.at("benchmarks").items()) {
    if (text_at(row, "run_type") == "aggregate") continue;
    Run run = kernel_run(row);
    run.provenance = id;
    run.repeat = ++repeats[run.instance];
    run.key = key_of(run);
    store.add(run);
  }
  if (repeats.empty())
    root.fail("the file holds no single runs; leave out --benchmark_report_aggregates_only");
}

/// Google Benchmark writes these bare, which JSON does not allow. Every place stays the same.
std::string without_infinities(std::string text) {
  for (const std::string_view word : {"\": NaN", "\": -NaN", "\": Infinity", "\": -Infinity"}) {
    for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos; ++at) {
      if (at > 0 && text[at - 1] != '\\')
        text.replace(at, word.size(), fmt::format("{:<{}}", R"(": "?")", word.size()));
    }
  }
  return text;
}

/// A database may have any name, but it starts with the words `SQLite format`.
bool holds_json(const std::string& path) {
  std::ifstream file(path);
  return extension_of(path) == ".json" && file.peek() != 'S';
}

}  // namespace

std::unique_ptr<Store> open_results(const std::string& path) {
  if (!holds_json(path)) return std::make_unique<Store>(path, Store::Access::read);
  const Source source(path, without_infinities(std::string(Source::read(path).text())));
  const Document document = Document::from_json(source);
  const Node root = document.root();
  auto store = std::make_unique<Store>();
  store->transaction([&] {
    if (root.is_list()) return import_rows(root, *store);
    import_kernels(root, *store);
  });
  return store;
}

}  // namespace atlbench
