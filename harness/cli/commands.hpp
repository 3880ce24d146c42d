#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engines/registry.hpp"
#include "harness/cli/options.hpp"

namespace atlbench {

// The commands, with their options as the user typed them. Each may throw `InputError`.

enum class ExitCode : std::uint8_t {
  done = 0,
  disagreement = 1,  ///< or a failed expectation, or an engine that crashed
  bad_input = 2,
  no_answer = 3,
};

/// What every command runs in.
struct Program {
  std::string name;  ///< as the user started it
  const EngineRegistry& registry;
};

inline constexpr std::string_view default_database = "atlbench.db";

struct CheckCommand {
  InstanceOptions input;
  std::vector<std::string> engines;
  LimitOptions limits;
  std::optional<std::string> expect;
  bool states = false;
  bool count = false;
  bool json = false;

  ExitCode execute(const Program& program) const;
};

struct GenerateCommand {
  std::string family;
  std::vector<std::string> settings;
  std::optional<std::string> seed;
  std::string output;
  bool no_expect = false;

  ExitCode execute(const Program& program) const;
};

struct ReduceCommand {
  std::string reduction;
  std::string source;
  std::string output;
  bool no_expect = false;
  bool json = false;

  ExitCode execute(const Program& program) const;
};

struct ConvertCommand {
  InstanceOptions input;
  std::optional<std::string> kind;
  std::string output;

  ExitCode execute(const Program& program) const;
};

struct BisimCommand {
  std::string first;
  std::string second;
  bool json = false;

  ExitCode execute(const Program& program) const;
};

struct FuzzCommand {
  std::vector<std::string> engines;
  std::optional<std::string> seed;
  std::optional<std::string> time;
  std::optional<std::string> trials;
  std::string folder = "findings";
  bool laws_only = false;

  ExitCode execute(const Program& program) const;
};

struct ShrinkCommand {
  InstanceOptions input;
  std::vector<std::string> engines;
  LimitOptions limits;
  std::string output;

  ExitCode execute(const Program& program) const;
};

struct ListCommand {
  static ExitCode execute(const Program& program);
};

struct RunCommand {
  std::string config;
  std::string database{default_database};
  std::string label = "default";
  std::optional<std::string> jobs;

  ExitCode execute(const Program& program) const;
};

struct ExportCommand {
  std::string format = "csv";
  std::string database{default_database};
  std::optional<std::string> label;
  std::optional<std::string> output;

  ExitCode execute(const Program& program) const;
};

}  // namespace atlbench
