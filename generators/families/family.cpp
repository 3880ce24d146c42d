#include "generators/families/family.hpp"

#include <fmt/core.h>

#include "core/formats/formats.hpp"
#include "core/formats/ispl/ispl.hpp"
#include "core/model/exploration/unfold.hpp"

namespace atlbench {
namespace {

constexpr std::size_t most_unfolded_rows = 2'000'000;

Instance read_generated(const Family& family, const IsplModel& model) {
  return read_ispl(Source(std::string(family.name), model.text()));
}

Instance unfolded(const Family& family, const IsplModel& model) {
  Instance instance{unfold(read_generated(family, model).model, most_unfolded_rows)};
  for (const IsplFormula& formula : model.formulas) {
    instance.queries.push_back(
        {.text = model.in_own_syntax(formula), .expected = formula.expected});
  }
  return instance;
}

}  // namespace

const std::vector<Family>& families() {
  static const std::vector<Family> all{
      castles_family(), chain_family(),    dining_family(),     nim_family(),
      random_family(),  standoff_family(), train_gate_family(), vote_family(),
  };
  return all;
}

const Family& find_family(std::string_view name, const Location& place) {
  std::vector<std::string> known;
  for (const Family& family : families()) {
    if (family.name == name) return family;
    known.emplace_back(family.name);
  }
  throw InputError(place, unknown_name("family", name, known));
}

Instance instance_of(const Family& family, const Arguments& arguments) {
  Blueprint blueprint = family.make(arguments);
  if (const auto* model = std::get_if<IsplModel>(&blueprint)) return read_generated(family, *model);
  return std::get<Instance>(std::move(blueprint));
}

std::string file_of(const Family& family, const Arguments& arguments, const std::string& path) {
  const Format& format = format_of(path);
  const Blueprint blueprint = family.make(arguments);
  const auto* model = std::get_if<IsplModel>(&blueprint);
  if (model != nullptr && format.read == read_ispl) return model->text();
  if (format.write == nullptr) {
    throw InputError({path}, fmt::format("the family '{}' is written as {}.yaml or .json",
                                         family.name, model != nullptr ? ".ispl, " : ""));
  }
  if (model == nullptr) return format.write(std::get<Instance>(blueprint));
  try {
    return format.write(unfolded(family, *model));
  } catch (const OutOfRange& reason) {
    throw InputError({path}, fmt::format("{}; write this instance as .ispl", reason.what()));
  }
}

}  // namespace atlbench
