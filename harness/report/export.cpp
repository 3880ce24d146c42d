#include "harness/report/export.hpp"

#include "harness/json.hpp"

namespace atlbench {
namespace {

/// Both formats have these columns, in this order. New ones go last.
Json row_of(const Run& run) {
  const Json none;
  return {{"instance", run.instance},
          {"formula", run.formula},
          {"engine", run.engine},
          {"repeat", run.repeat},
          {"status", spell(run.answer.status)},
          {"verdict", spell(run.answer.verdict)},
          {"expected", run.expected ? Json(spell(run.expected)) : none},
          {"cpu_seconds", run.cpu.count()},
          {"wall_seconds", run.wall.count()},
          {"peak_bytes", run.peak_bytes},
          {"counters", run.answer.counters},
          {"engine_seconds", run.answer.cpu.count()},
          {"formula_number", run.formula_number},
          {"experiment", run.experiment},
          {"label", run.label},
          {"family", run.member ? Json(run.member->family) : none},
          {"parameters", run.member ? Json(run.member->settings) : none},
          {"seed", run.member ? Json(run.member->seed) : none},
          {"time_limit_seconds", run.limits.time ? Json(run.limits.time->count()) : none},
          {"memory_limit_bytes", run.limits.memory ? Json(*run.limits.memory) : none},
          {"message", run.answer.message},
          {"digest", run.digest.empty() ? none : Json(run.digest)},
          {"reduction", run.reduction.empty() ? none : Json(run.reduction)},
          {"sizes", run.sizes.empty() ? none : Json(run.sizes)}};
}

/// RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe in front.
std::string csv_field(const Json& value) {
  if (value.is_null()) return {};
  std::string text = value.is_string() ? value.get<std::string>() : json_text(value);
  if (value.is_string() && text.find_first_of("=+-@\t\r") == 0) text.insert(0, 1, '\'');
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  std::string field = "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

std::string csv_line(const Json& row, bool is_header) {
  std::string line;
  for (const auto& column : row.items())
    line += (is_header ? column.key() : csv_field(column.value())) + ',';
  line.back() = '\n';
  return line;
}

}  // namespace

void export_runs(const Store& store, const std::optional<std::string>& label, ExportFormat format,
                 const std::function<void(std::string_view)>& write) {
  if (format == ExportFormat::csv) {
    write(csv_line(row_of({}), true));
    store.for_each_run(label, [&](const Run& run) { write(csv_line(row_of(run), false)); });
    return;
  }
  write("[");
  std::string_view separator = "\n";
  store.for_each_run(label, [&](const Run& run) {
    write(std::exchange(separator, ",\n"));
    write(json_text(row_of(run)));
  });
  write("\n]\n");
}

}  // namespace atlbench
