#include "harness/experiment/grid.hpp"

#include <fmt/core.h>

#include "core/support/odometer.hpp"
#include "core/support/text.hpp"

namespace atlbench {
namespace {

void limit_size(const Node& place, double size) {
  if (size > most_runs) place.fail(fmt::format("the grid passes the limit of {} runs", most_runs));
}

std::vector<std::size_t> values_of(const Node& setting, const Parameter& parameter) {
  std::vector<std::size_t> values;
  for (const Node& item : setting.one_or_more()) {
    const std::string_view text = item.text();
    const std::size_t dots = parameter.words.empty() ? text.find("..") : std::string_view::npos;
    const std::size_t first = parameter.parse(trimmed(text.substr(0, dots)), item.location());
    const std::size_t last = dots == std::string_view::npos
                                 ? first
                                 : parameter.parse(trimmed(text.substr(dots + 2)), item.location());
    if (first > last) item.fail("this range is empty");
    limit_size(item, static_cast<double>(values.size() + (last - first)));
    for (std::size_t value = first; value <= last; ++value) values.push_back(value);
  }
  if (values.empty()) setting.fail("expected at least one value");
  return values;
}

}  // namespace

std::vector<FamilyMember> members_of(std::string_view family,
                                     const std::vector<Parameter>& parameters, const Node& entry) {
  std::vector<std::vector<std::size_t>> axes;
  axes.reserve(parameters.size() + 1);
  for (const Parameter& parameter : parameters) axes.push_back({parameter.usual});
  for (const auto& [name, setting] : entry.entries_at("parameters")) {
    const Parameter& parameter = find_parameter(parameters, name.text(), name.location());
    axes[static_cast<std::size_t>(&parameter - parameters.data())] = values_of(setting, parameter);
  }
  const std::optional<Node> seeds = entry.find("seeds");
  axes.push_back(seeds ? values_of(*seeds, seed_parameter()) : std::vector{seed_parameter().usual});

  std::vector<std::uint32_t> sizes;
  sizes.reserve(axes.size());
  for (const auto& axis : axes) sizes.push_back(static_cast<std::uint32_t>(axis.size()));
  limit_size(entry, tuple_count(sizes));

  std::vector<FamilyMember> members;
  std::vector<std::uint32_t> digits(axes.size());
  do {
    FamilyMember member{std::string(family), {}, axes.back()[digits.back()]};
    for (std::size_t axis = 0; axis < parameters.size(); ++axis) {
      const Parameter& parameter = parameters[axis];
      member.settings.emplace(parameter.name, parameter.spell(axes[axis][digits[axis]]));
    }
    members.push_back(std::move(member));
  } while (next_tuple(digits, sizes));
  return members;
}

}  // namespace atlbench
