#include "core/support/names.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cctype>
#include <cstring>
#include <numeric>

#include <fmt/format.h>

#include "core/support/hash.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline support {
namespace {

constexpr std::size_t max_compared_length = 100;
constexpr std::size_t max_listed_names = 20;

/// The Levenshtein distance, ignoring case.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  const auto folded = [](char letter) { return std::tolower(static_cast<unsigned char>(letter)); };
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column <= to.size(); ++column) {
      const std::size_t replaced = diagonal + (folded(letter) == folded(to[column - 1]) ? 0 : 1);
      diagonal = row[column];
      row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
    }
  }
  return row.back();
}

bool fits_in_key(std::string_view name) { return name.size() <= sizeof(std::uint64_t); }

/// A long name's hash, or a short name's bytes. Two short names of the same length have the same
/// key only if they are equal.
std::uint64_t key_of(std::string_view name) {
  if (!fits_in_key(name)) return std::hash<std::string_view>()(name);
  if (name.size() >= 4) {
    std::uint32_t head = 0;
    std::uint32_t tail = 0;
    std::memcpy(&head, name.data(), 4);
    std::memcpy(&tail, name.data() + name.size() - 4, 4);
    return std::uint64_t{head} << 32U | tail;
  }
  std::uint64_t key = 0;
  for (const char c : name) key = key << 8U | static_cast<unsigned char>(c);
  return key;
}

bool comes_before(std::string_view name, std::string_view other) {
  return name.size() != other.size() ? name.size() < other.size() : name < other;
}

}  // namespace

NameTable::NameTable(std::vector<std::string> sorted)
    : names_(std::move(sorted)), sorted_(names_.size()) {
  assert(std::ranges::is_sorted(names_, comes_before) && "the names are out of order");
}

std::uint32_t NameTable::find_sorted(std::string_view name) const {
  if (sorted_ == 0) return absent;
  const std::span<const std::string> sorted(names_.data(), sorted_);
  const auto found = std::ranges::lower_bound(sorted, name, comes_before);
  if (found == sorted.end() || *found != name) return absent;
  return static_cast<std::uint32_t>(found - sorted.begin());
}

std::size_t NameTable::first_slot_of(std::uint64_t key) const {
  return mix(0, key) & (slots_.size() - 1);
}

std::size_t NameTable::slot_of(std::string_view name, std::uint64_t key) const {
  for (std::size_t index = first_slot_of(key);; index = (index + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[index];
    if (slot.number == absent) return index;
    if (slot.key == key && slot.length == name.size() &&
        (fits_in_key(name) || names_[slot.number] == name))
      return index;
  }
}

std::uint32_t NameTable::find(std::string_view name) const {
  if (const std::uint32_t number = find_sorted(name); number != absent) return number;
  return slots_.empty() ? absent : slots_[slot_of(name, key_of(name))].number;
}

std::uint32_t NameTable::intern(std::string_view name) {
  if (const std::uint32_t number = find_sorted(name); number != absent) return number;
  grow_for(names_.size() + 1);
  const std::uint64_t key = key_of(name);
  Slot& slot = slots_[slot_of(name, key)];
  if (slot.number != absent) return slot.number;
  slot = {key, static_cast<std::uint32_t>(name.size()), static_cast<std::uint32_t>(names_.size())};
  names_.emplace_back(name);
  return slot.number;
}

void NameTable::prefetch(std::string_view name) const {
  if (!slots_.empty()) __builtin_prefetch(&slots_[first_slot_of(key_of(name))]);
}

void NameTable::reserve(std::size_t count) {
  names_.reserve(count);
  grow_for(count);
}

/// Keeps the table at most half full with `count` names.
void NameTable::grow_for(std::size_t count) {
  if (2 * count <= slots_.size()) return;
  const std::size_t size = std::bit_ceil(std::max<std::size_t>(2 * count, 16));
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(size))) {
    if (slot.number != absent) slots_[slot_of(names_[slot.number], slot.key)] = slot;
  }
}

std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string> known) {
  const std::string message = fmt::format("unknown {} '{}'", kind, name);
  if (known.empty()) return message + "; there are none";
  const auto distance = [&](std::string_view other) {
    return edit_distance(name.substr(0, max_compared_length), other.substr(0, max_compared_length));
  };
  const std::string& nearest = *std::ranges::min_element(known, {}, distance);
  if (distance(nearest) <= 1 + name.size() / 3 || known.size() > max_listed_names) {
    return fmt::format("{}; did you mean '{}'?", message, nearest);
  }
  return fmt::format("{}; the choices are '{}'", message, joined(known, "', '"));
}

}  // namespace atlbench::inline support
