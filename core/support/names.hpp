#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/support/ids.hpp"

namespace atlbench {

/// Says that `name` is no known `kind`, and suggests the nearest of `known` or lists them.
std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string> known);

/// Distinct names, numbered in the order of their arrival.
template <class Id>
class Names {
 public:
  /// The id of `name`, which is added if new.
  Id intern(std::string_view name) {
    if (const auto id = find(name)) return *id;
    const Id id = names_.add(std::string(name));
    ids_.emplace(name, id);
    return id;
  }

  /// A new id, whose name is `wanted` with a number after it if that is taken.
  Id add_fresh(const std::string& wanted) {
    std::string name = wanted;
    for (std::size_t number = 2; find(name); ++number) name = wanted + '_' + std::to_string(number);
    return intern(name);
  }

  std::optional<Id> find(std::string_view name) const {
    const auto entry = ids_.find(name);
    return entry == ids_.end() ? std::nullopt : std::optional(entry->second);
  }

  const std::string& operator[](Id id) const { return names_[id]; }
  std::size_t size() const { return names_.size(); }
  Ids<Id> ids() const { return names_.ids(); }
  const std::vector<std::string>& all() const { return names_; }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  IdVector<Id, std::string> names_;
  std::unordered_map<std::string, Id, Hash, std::equal_to<>> ids_;
};

}  // namespace atlbench
