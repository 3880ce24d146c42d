#include "core/support/names.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

#include <fmt/format.h>

namespace atlbench {
namespace {

constexpr std::size_t longest_compared = 100;
constexpr std::size_t most_listed = 16;

/// Levenshtein's distance, blind to case.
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

}  // namespace

std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string> known) {
  const std::string complaint = fmt::format("unknown {} '{}'", kind, name);
  if (known.empty()) return complaint + "; there are none";
  const auto distance = [&](std::string_view other) {
    return edit_distance(name.substr(0, longest_compared), other.substr(0, longest_compared));
  };
  const std::string& nearest = *std::ranges::min_element(known, {}, distance);
  if (distance(nearest) <= 1 + name.size() / 3 || known.size() > most_listed) {
    return fmt::format("{}; did you mean '{}'?", complaint, nearest);
  }
  return fmt::format("{}; the choices are '{}'", complaint, fmt::join(known, "', '"));
}

}  // namespace atlbench
