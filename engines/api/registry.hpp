#pragma once

// The table of built-in engines, which maps a name such as `explicit:naive` to the engine's factory
// and to the logics that it decides.

#include <string>
#include <string_view>
#include <vector>

#include "core/fragments/formula_features.hpp"
#include "engines/api/engine.hpp"

namespace atlbench::inline api {

/// One engine, or one variant of an engine.
struct EngineEntry {
  std::string_view name;    ///< `engine:variant`, or `engine` where there are no variants
  std::string_view method;  ///< a one-line description of the algorithm, for the user
  EngineFactory make;
  bool in_all = false;  ///< whether the name `all` selects this engine
  /// What the engine decides beyond ATL with GF, FG and knowledge, which every engine decides.
  Features decides = {};
  /// Gives the choices that `EngineContext::tuning` may set. Null if there are none.
  const std::vector<Parameter>& (*tuning_choices)() = nullptr;

  std::string_view without_variant() const { return name.substr(0, name.find(':')); }
  /// Whether the variant follows a paper's text even where that text is wrong. Such a variant runs
  /// only when the user names it.
  bool is_as_printed() const { return name.ends_with(":as-printed"); }
};

/// The tuning choices that an engine's name sets, as `symbolic:order=static` sets `order`.
Settings tuning_in(std::string_view name);

/// A list of engines. The first variant of an engine is its default, and is also found under the
/// engine's name alone. Any name may be followed by tuning choices, each written `:choice=value`.
class EngineRegistry {
 public:
  explicit EngineRegistry(std::vector<EngineEntry> entries) : entries_(std::move(entries)) {}

  void add(const EngineEntry& entry) { entries_.push_back(entry); }
  const std::vector<EngineEntry>& entries() const { return entries_; }

  /// Every name that `select` accepts, in alphabetical order.
  std::vector<std::string> names() const;
  bool has(std::string_view name) const;
  /// Throws `InputError` for an unknown name. The error points at `location`, if one is given.
  const EngineEntry& find(std::string_view name, const Location& location = {}) const;

  /// Appends the engines that `name` stands for to `names`, skipping any that are already there.
  /// The name `all` stands for several engines, and any other name for one.
  void select(std::string_view name, std::vector<std::string>& names,
              const Location& location = {}) const;

 private:
  std::vector<EngineEntry> entries_;
};

}  // namespace atlbench::inline api
