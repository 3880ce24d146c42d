#include "harness/experiment/experiment.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "core/support/files.hpp"
#include "core/support/hash.hpp"
#include "generators/families/family.hpp"
#include "harness/experiment/glob.hpp"
#include "harness/experiment/grid.hpp"
#include "harness/experiment/outlining.hpp"

namespace atlbench {
namespace {

namespace fs = std::filesystem;

/// Finds the subjects of one item of `instances`.
class EntryReader {
 public:
  EntryReader(const Node& entry, fs::path folder, Experiment& experiment)
      : entry_(entry), folder_(std::move(folder)), experiment_(experiment) {}

  std::vector<Subject> read() && {
    entry_.allow_keys({"family", "reduction", "files", "parameters", "seeds", "expected",
                       "formulas", "formula_files"});
    if (const std::optional<Node> name = entry_.find("reduction")) {
      read_reduction(find_reduction(name->text(), name->location()));
    } else if (entry_.find("family").has_value() == entry_.find("files").has_value()) {
      entry_.fail("an instance has either 'family' or 'files', or a 'reduction'");
    } else {
      read_models();
    }
    outline_all(subjects_, known_, experiment_.limits);
    for (Subject& subject : subjects_) finish(subject);
    return std::move(subjects_);
  }

 private:
  void refuse(std::initializer_list<std::string_view> keys, std::string_view other) const {
    for (const std::string_view key : keys) {
      if (const std::optional<Node> value = entry_.find(key))
        value->fail(fmt::format("'{}' does not go with '{}'", key, other));
    }
  }

  void read_reduction(const Reduction& reduction) {
    refuse({"family", "expected", "formulas", "formula_files"}, "reduction");
    recipe_.reduction = reduction.name;
    if (entry_.find("files")) return add_files(recipe_.reduction + ' ');
    add_members(reduction.name, reduction.source, reduction.family().parameters, true);
  }

  void read_models() {
    read_formulas();
    if (const std::optional<Node> name = entry_.find("family")) {
      refuse({"expected"}, "family");
      const Family& family = find_family(name->text(), name->location());
      return add_members(family.name, family.name, family.parameters, family.is_seeded);
    }
    const std::optional<Node> table = entry_.find("expected");
    if (table) known_.table.emplace(folder_ / table->text(), folder_);
    add_files("");
    if (!table || !known_.table) return;
    const Expectations& rows = *known_.table;
    if (const std::optional<std::string>& warning = rows.warning())
      experiment_.warnings.push_back(*warning);
    if (std::ranges::none_of(subjects_, [&](const Subject& subject) {
          return rows.names(std::get<InputFile>(subject.recipe.origin).path);
        }))
      experiment_.warnings.push_back(
          located(table->location(), "warning: this table names none of the files"));
  }

  void read_formulas() {
    if (const std::optional<Node> formulas = entry_.find("formulas")) {
      for (const Node& item : formulas->one_or_more()) {
        if (item.is_map()) item.allow_keys({"formula", "expect"});
        const std::optional<Node> expect = item.is_map() ? item.find("expect") : std::nullopt;
        recipe_.formulas.push_back((item.is_map() ? item.at("formula") : item).as_source());
        known_.of_formulas.push_back(expect ? std::optional(expect->boolean()) : std::nullopt);
      }
    }
    if (const std::optional<Node> patterns = entry_.find("formula_files")) {
      for (const std::string& file : files_matching(*patterns))
        recipe_.formula_files.push_back(folder_ / file);
    }
  }

  void add_members(std::string_view title, std::string_view family,
                   const std::vector<Parameter>& parameters, bool is_seeded) {
    for (const FamilyMember& member : members_of(family, parameters, entry_)) {
      recipe_.origin = member;
      const Arguments arguments(parameters, member.settings, member.seed);
      subjects_.push_back({fmt::format("{} {}{}", title, fmt::join(arguments.spelled(), " "),
                                       is_seeded ? fmt::format(" seed={}", member.seed) : ""),
                           recipe_});
    }
  }

  void add_files(const std::string& title) {
    refuse({"parameters", "seeds"}, "files");
    for (const std::string& file : files_matching(entry_.at("files"))) {
      const std::string path = folder_ / file;
      recipe_.origin = InputFile{path};
      subjects_.push_back(
          {title + file, recipe_, fmt::format("{:016x}", SequenceHash{}(read_file(path)))});
    }
  }

  std::vector<std::string> files_matching(const Node& patterns) const {
    std::vector<std::string> files;
    for (const Node& pattern : patterns.one_or_more()) {
      const std::vector<std::string> found = matching_files(folder_, std::string(pattern.text()));
      if (found.empty()) {
        pattern.fail(
            fmt::format("no file matches '{}'; paths are relative to this config", pattern.text()));
      }
      files.insert(files.end(), found.begin(), found.end());
    }
    if (files.empty()) patterns.fail("expected at least one file");
    return files;
  }

  void finish(Subject& subject) const {
    if (subject.outline.questions.empty()) {
      entry_.fail(fmt::format("'{}' has no formulas of its own; give 'formulas' or 'formula_files'",
                              subject.name));
    }
    // The subject outlives the config's text, which these point into.
    for (Source& formula : subject.recipe.formulas)
      formula = Source("formula", std::string(formula.text()));
    for (std::string& warning : std::exchange(subject.outline.warnings, {}))
      experiment_.warnings.push_back(std::move(warning));
  }

  Node entry_;
  fs::path folder_;
  Experiment& experiment_;
  Recipe recipe_;
  KnownAnswers known_;
  std::vector<Subject> subjects_;
};

/// A question that several entries ask is asked once, with whatever any of them knows of its
/// answer.
void read_instances(const Node& instances, const fs::path& folder, Experiment& experiment) {
  std::map<std::tuple<std::string, std::size_t, std::string>, std::size_t> first_asked_by;
  for (const Node& entry : instances.items()) {
    for (Subject& found : EntryReader(entry, folder, experiment).read()) {
      const Subject& subject = experiment.subjects.emplace_back(std::move(found));
      for (std::size_t place = 0; place < subject.outline.questions.size(); ++place) {
        const auto& [formula, expected] = subject.outline.questions[place];
        const auto [first, is_new] = first_asked_by.try_emplace({subject.name, place, formula},
                                                                experiment.subjects.size() - 1);
        if (is_new) experiment.questions.emplace_back(first->second, place);
        std::optional<bool>& known =
            experiment.subjects[first->second].outline.questions[place].expected;
        if (known && expected && known != expected)
          entry.fail(fmt::format("an earlier entry expects the opposite for formula {} of '{}'",
                                 place + 1, subject.name));
        if (expected) known = expected;
      }
    }
  }
}

void read_limits(const Node& node, Limits& limits) {
  node.allow_keys({"time", "memory"});
  if (const auto time = node.find("time"))
    limits.time = parse_duration(time->text(), time->location());
  if (const auto memory = node.find("memory"))
    limits.memory = parse_size(memory->text(), memory->location());
}

}  // namespace

Experiment read_experiment(const std::string& path, const EngineRegistry& registry) {
  const Source source = Source::read(path);
  const Document document = Document::from_yaml(source);
  const Node root = document.root();
  root.allow_keys({"name", "limits", "repeats", "engines", "instances"});

  Experiment experiment{fs::path(path).stem(), std::string(source.text())};
  if (const auto name = root.find("name")) experiment.name = name->text();
  if (const auto limits = root.find("limits")) read_limits(*limits, experiment.limits);
  if (const auto repeats = root.find("repeats")) {
    experiment.repeats = static_cast<std::size_t>(repeats->integer(1, most_runs));
  }
  if (const auto engines = root.find("engines")) {
    for (const Node& name : engines->one_or_more())
      registry.select(name.text(), experiment.engines, name.location());
    if (experiment.engines.empty()) engines->fail("expected at least one engine");
  } else {
    registry.select("all", experiment.engines);
  }

  const Node instances = root.at("instances");
  read_instances(instances, fs::path(path).parent_path(), experiment);
  if (experiment.subjects.empty()) instances.fail("expected at least one instance");
  if (experiment.questions.size() * experiment.engines.size() > most_runs / experiment.repeats) {
    instances.fail(fmt::format("the experiment passes the limit of {} runs", most_runs));
  }
  return experiment;
}

}  // namespace atlbench
