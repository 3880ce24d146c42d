#include "harness/experiment/experiment.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "core/support/files.hpp"
#include "core/support/hash.hpp"
#include "harness/experiment/expectations.hpp"
#include "harness/experiment/glob.hpp"
#include "harness/experiment/grid.hpp"

namespace atlbench {
namespace {

namespace fs = std::filesystem;

/// Adds the subjects of one item of `instances`.
class EntryReader {
 public:
  EntryReader(const Node& entry, fs::path folder, Experiment& experiment)
      : entry_(entry), folder_(std::move(folder)), experiment_(experiment) {}

  void read() {
    entry_.allow_keys(
        {"family", "parameters", "seeds", "files", "expected", "formulas", "formula_files"});
    const bool is_family = entry_.find("family").has_value();
    if (is_family == entry_.find("files").has_value())
      entry_.fail("an instance has either 'family' or 'files'");
    for (const std::string_view key : {"parameters", "seeds", "expected"}) {
      const std::optional<Node> value = entry_.find(key);
      if (value && is_family == (key == "expected")) {
        value->fail(fmt::format("'{}' goes with '{}'", key, is_family ? "files" : "family"));
      }
    }
    read_formulas();
    if (is_family) {
      read_family();
    } else {
      read_files();
    }
  }

 private:
  void read_formulas() {
    if (const std::optional<Node> formulas = entry_.find("formulas")) {
      for (const Node& item : formulas->one_or_more()) {
        if (item.is_map()) item.allow_keys({"formula", "expect"});
        const std::optional<Node> expect = item.is_map() ? item.find("expect") : std::nullopt;
        recipe_.formulas.push_back((item.is_map() ? item.at("formula") : item).as_source());
        expected_.push_back(expect ? std::optional(expect->boolean()) : std::nullopt);
      }
    }
    if (const std::optional<Node> patterns = entry_.find("formula_files")) {
      for (const std::string& file : files_matching(*patterns))
        recipe_.formula_files.push_back(folder_ / file);
    }
  }

  void read_family() {
    const Node name = entry_.at("family");
    const Family& family = find_family(name.text(), name.location());
    for (const FamilyMember& member : members_of(family, entry_)) {
      recipe_.origin = member;
      const Arguments arguments(family.parameters, member.settings, member.seed);
      add({fmt::format("{} {}{}", family.name, fmt::join(arguments.spelled(), " "),
                       family.is_seeded ? fmt::format(" seed={}", member.seed) : "")},
          loaded());
    }
  }

  void read_files() {
    const std::optional<Node> table = entry_.find("expected");
    const auto known =
        table ? std::optional(Expectations(folder_ / table->text(), folder_)) : std::nullopt;
    bool table_was_used = false;
    for (const std::string& file : files_matching(entry_.at("files"))) {
      const std::string path = folder_ / file;
      recipe_.origin = ModelFile{path};
      Instance instance = loaded();
      if (known && known->apply(path, instance.queries)) table_was_used = true;
      add({.name = file, .digest = SequenceHash{}(read_file(path))}, instance);
    }
    if (table && !table_was_used) {
      experiment_.warnings.push_back(
          located(table->location(), "warning: this table names none of the files"));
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

  Instance loaded() const {
    Instance instance = load(recipe_);
    for (std::size_t place = 0; place < expected_.size(); ++place)
      instance.queries[place].expected = expected_[place];
    return instance;
  }

  void add(Subject subject, const Instance& instance) {
    if (instance.queries.empty()) {
      entry_.fail(fmt::format("'{}' has no formulas of its own; give 'formulas' or 'formula_files'",
                              subject.name));
    }
    subject.recipe = recipe_;
    // The subject outlives the config's text, which these point into.
    for (Source& formula : subject.recipe.formulas)
      formula = Source("formula", std::string(formula.text()));
    subject.is_native = instance.model.native() != nullptr;
    for (const Query& query : instance.queries)
      subject.questions.push_back({query.text, query.expected});
    experiment_.subjects.push_back(std::move(subject));
    experiment_.warnings.insert(experiment_.warnings.end(), instance.warnings.begin(),
                                instance.warnings.end());
  }

  Node entry_;
  fs::path folder_;
  Experiment& experiment_;
  Recipe recipe_;
  std::vector<std::optional<bool>> expected_;  // for each of `recipe_.formulas`
};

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
  for (const Node& entry : instances.items())
    EntryReader(entry, fs::path(path).parent_path(), experiment).read();
  if (experiment.subjects.empty()) instances.fail("expected at least one instance");
  std::size_t questions = 0;
  for (const Subject& subject : experiment.subjects) questions += subject.questions.size();
  if (questions * experiment.engines.size() > most_runs / experiment.repeats) {
    instances.fail(fmt::format("the experiment passes the limit of {} runs", most_runs));
  }
  return experiment;
}

}  // namespace atlbench
