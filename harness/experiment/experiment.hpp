#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engines/registry.hpp"
#include "harness/worker/limits.hpp"
#include "harness/worker/outline.hpp"
#include "harness/worker/recipe.hpp"

namespace atlbench {

/// An instance of an experiment.
struct Subject {
  std::string name;  ///< a path as the config spells it, or a family with all its parameters
  Recipe recipe;
  std::string digest;  ///< of a file's content
  Outline outline;
};

struct Experiment {
  std::string name;
  std::string config;  ///< the text it was read from
  Limits limits{Seconds(60), std::uint64_t{4} << 30U};
  std::size_t repeats = 1;
  std::vector<std::string> engines;
  std::vector<Subject> subjects;
  /// The places of a subject and of one of its questions. None is asked twice.
  std::vector<std::pair<std::size_t, std::size_t>> questions;
  std::vector<std::string> warnings;
};

/// Reads a config (docs/experiments.md) and checks every instance and formula that it names, so
/// that bad input is found before anything runs. Throws `InputError`.
Experiment read_experiment(const std::string& path, const EngineRegistry& registry);

}  // namespace atlbench
