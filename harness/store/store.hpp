#pragma once

#include <functional>
#include <optional>
#include <string>

#include "harness/store/sqlite.hpp"
#include "harness/worker/answer.hpp"
#include "harness/worker/limits.hpp"
#include "harness/worker/recipe.hpp"

namespace atlbench {

/// One engine on one formula of one instance, once.
struct Run {
  std::string key;  ///< equal for runs that measure the same thing under the same label
  std::string experiment;
  std::string label;
  std::string instance;
  std::optional<FamilyMember> member;
  std::string digest;     ///< of the file that the instance comes from, if any
  std::string reduction;  ///< if any, and then `member` is the problem
  Sizes sizes;
  std::size_t formula_number = 0;  ///< from 1
  std::string formula;
  std::string engine;
  std::size_t repeat = 0;  ///< from 1
  Limits limits;
  std::optional<bool> expected;

  Answer answer;
  // Of the whole process.
  Seconds cpu{};
  Seconds wall{};
  std::uint64_t peak_bytes = 0;
};

enum class ExperimentId : std::int64_t {};

/// The results database (docs/results.md). Each change is committed as it is made.
/// Every failure is an `InputError`.
class Store {
 public:
  enum class Access : std::uint8_t { read, write };

  /// For writing, a missing file is made. A file that is anything else than our database, or is
  /// from a newer release, is refused untouched.
  Store(const std::string& path, Access access);

  ExperimentId add_experiment(const std::string& name, const std::string& config, std::size_t jobs);
  /// A run with the same key stays, unless it ended in `error`.
  void add(ExperimentId experiment, const Run& run);
  void set_expected(const std::string& key, std::optional<bool> expected);

  std::vector<std::string> labels() const;
  std::optional<Run> find(const std::string& key) const;
  /// By label, instance, formula, engine and repeat, so not in the chance order in which they
  /// ended.
  void for_each_run(const std::optional<std::string>& label,
                    const std::function<void(const Run&)>& visit) const;

 private:
  sqlite::Database database_;
};

}  // namespace atlbench
