#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engines/registry.hpp"

namespace atlbench {

// The commands, with their options as the user typed them. Each may throw `InputError`.

enum class ExitCode : std::uint8_t {
  done = 0,
  disagreement = 1,  ///< or a failed expectation, or an engine that crashed
  bad_input = 2,
  no_answer = 3,
};

inline constexpr std::string_view default_database = "atlbench.db";

struct CheckCommand {
  std::string model;
  std::vector<std::string> formulas;
  std::vector<std::string> formula_files;
  std::vector<std::string> only;
  std::vector<std::string> engines;
  std::optional<std::string> time;
  std::optional<std::string> memory;
  bool states = false;
  bool count = false;
  bool json = false;

  ExitCode execute(const EngineRegistry& registry) const;
};

struct GenerateCommand {
  std::string family;
  std::vector<std::string> settings;
  std::optional<std::string> seed;
  std::string output;

  ExitCode execute() const;
};

struct ListCommand {
  static ExitCode execute(const EngineRegistry& registry);
};

struct RunCommand {
  std::string config;
  std::string database{default_database};
  std::string label = "default";
  std::optional<std::string> jobs;

  /// `program` is how the user started atlbench.
  ExitCode execute(const EngineRegistry& registry, const std::string& program) const;
};

struct ExportCommand {
  std::string format = "csv";
  std::string database{default_database};
  std::optional<std::string> label;
  std::optional<std::string> output;

  ExitCode execute() const;
};

}  // namespace atlbench
