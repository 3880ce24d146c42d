#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/support/errors.hpp"
#include "core/support/names.hpp"

namespace atlbench {

/// The entry whose `name` a user gave. Throws `InputError` at `place`, suggesting the nearest.
template <class Entry>
const Entry& find_named(const std::vector<Entry>& entries, std::string_view kind,
                        std::string_view name, const Location& place) {
  std::vector<std::string> known;
  for (const Entry& entry : entries) {
    if (entry.name == name) return entry;
    known.emplace_back(entry.name);
  }
  throw InputError(place, unknown_name(kind, name, known));
}

}  // namespace atlbench
