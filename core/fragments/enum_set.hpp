#pragma once

// A set of enumerators in one machine word. Unlike a `std::set` it allocates nothing, which counts
// for the tables that the program builds at every start.

#include <bit>
#include <cassert>
#include <cstdint>
#include <initializer_list>

#include "core/support/ids.hpp"

namespace atlbench::inline fragments {

/// A sorted range of enumerators, whose values must be below 64.
template <class Enum>
class EnumSet {
 public:
  struct Iterator {
    using value_type = Enum;
    using difference_type = std::ptrdiff_t;

    std::uint64_t rest = 0;

    Enum operator*() const { return static_cast<Enum>(std::countr_zero(rest)); }
    Iterator& operator++() {
      rest &= rest - 1;
      return *this;
    }
    Iterator operator++(int) { return {std::exchange(rest, rest & (rest - 1))}; }
    bool operator==(const Iterator&) const = default;
  };

  EnumSet() = default;
  EnumSet(std::initializer_list<Enum> members) {
    for (const Enum member : members) insert(member);
  }

  bool empty() const { return bits_ == 0; }
  bool contains(Enum member) const { return (bits_ & bit(member)) != 0; }
  Iterator begin() const { return {bits_}; }
  Iterator end() const { return {}; }

  void insert(Enum member) { bits_ |= bit(member); }
  /// Inserts all members of `other`.
  void merge(const EnumSet& other) { bits_ |= other.bits_; }
  /// Inserts a range of another set.
  void insert(Iterator first, Iterator last) { bits_ |= first.rest & ~last.rest; }

  bool operator==(const EnumSet&) const = default;

 private:
  static std::uint64_t bit(Enum member) {
    assert(index_of(member) < 64 && "the enumeration is too large for one word");
    return std::uint64_t{1} << index_of(member);
  }

  std::uint64_t bits_ = 0;
};

}  // namespace atlbench::inline fragments
