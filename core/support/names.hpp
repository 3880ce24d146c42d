#pragma once

// Symbol tables that map the names of states, agents, propositions and so on to ids and back, and
// the error message for a name that is not in one.

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/ids.hpp"

namespace atlbench::inline support {

/// The message "unknown `kind` '`name`'", with the closest of the `known` names or a list of them.
std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string> known);

/// The untyped hash table behind `Names`. A name of up to eight bytes is stored in its slot, so
/// that finding it among millions of names costs only one cache miss.
class NameTable {
 public:
  /// What `find` returns for an unknown name.
  static constexpr std::uint32_t absent = UINT32_MAX;

  NameTable() = default;
  explicit NameTable(std::vector<std::string> sorted);

  std::uint32_t intern(std::string_view name);
  std::uint32_t find(std::string_view name) const;
  void prefetch(std::string_view name) const;
  void reserve(std::size_t count);
  const std::vector<std::string>& all() const { return names_; }

 private:
  struct Slot {
    std::uint64_t key = 0;  // the name's bytes if they fit, otherwise its hash
    std::uint32_t length = 0;
    std::uint32_t number = absent;
  };

  std::uint32_t find_sorted(std::string_view name) const;
  std::size_t first_slot_of(std::uint64_t key) const;
  std::size_t slot_of(std::string_view name, std::uint64_t key) const;
  void grow_for(std::size_t count);

  std::vector<std::string> names_;
  std::vector<Slot> slots_;  // open addressing
  std::size_t sorted_ = 0;   // so many of the first names are in order, and have no slot
};

/// A set of distinct names, numbered in the order of insertion.
template <class Id>
class Names {
 public:
  /// Distinct names in the order of their lengths, and then of their bytes, such as `p8`, `p9` and
  /// `p10`. They are found by binary search, so that no hash table has to be built.
  static Names from_sorted(std::vector<std::string> names) {
    Names result;
    result.table_ = NameTable(std::move(names));
    return result;
  }

  /// The id of `name`, which is added if new.
  Id intern(std::string_view name) { return id_at<Id>(table_.intern(name)); }

  /// Adds a new name: `wanted` if that is free, otherwise `wanted_2`, `wanted_3` and so on.
  Id add_fresh(const std::string& wanted) {
    std::string name = wanted;
    for (std::size_t number = 2; find(name); ++number) name = wanted + '_' + std::to_string(number);
    return intern(name);
  }

  std::optional<Id> find(std::string_view name) const {
    const std::uint32_t number = table_.find(name);
    return number == NameTable::absent ? std::nullopt : std::optional(id_at<Id>(number));
  }

  /// Starts loading the slot of `name` into the CPU's cache, ahead of a lookup.
  void prefetch(std::string_view name) const { table_.prefetch(name); }
  void reserve(std::size_t count) { table_.reserve(count); }

  const std::string& operator[](Id id) const { return all()[index_of(id)]; }
  std::size_t size() const { return all().size(); }
  Ids<Id> ids() const { return Ids<Id>(size()); }
  const std::vector<std::string>& all() const { return table_.all(); }

 private:
  NameTable table_;
};

}  // namespace atlbench::inline support
