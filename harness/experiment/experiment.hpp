#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engines/registry.hpp"
#include "harness/worker/limits.hpp"
#include "harness/worker/recipe.hpp"

namespace atlbench {

/// An instance of an experiment. It has been loaded once, so it is known to be valid.
struct Subject {
  struct Question {
    std::string formula;
    std::optional<bool> expected;
  };

  std::string name;  ///< a path as the config spells it, or a family with all its parameters
  Recipe recipe;
  std::uint64_t digest = 0;  ///< of a file's content
  bool is_native = false;
  std::vector<Question> questions;
};

struct Experiment {
  std::string name;
  std::string config;  ///< the text it was read from
  Limits limits{Seconds(60), std::uint64_t{4} << 30U};
  std::size_t repeats = 1;
  std::vector<std::string> engines;
  std::vector<Subject> subjects;
  std::vector<std::string> warnings;
};

/// Reads a config (docs/experiments.md) and checks every instance and formula that it names, so
/// that bad input is found before anything runs. Throws `InputError`.
Experiment read_experiment(const std::string& path, const EngineRegistry& registry);

}  // namespace atlbench
