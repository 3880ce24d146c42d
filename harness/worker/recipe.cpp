#include "harness/worker/recipe.hpp"

#include "core/formats/formats.hpp"
#include "generators/families/family.hpp"

namespace atlbench {
namespace {

Instance generate(const FamilyMember& member) {
  const Family& family = find_family(member.family);
  return instance_of(family, Arguments(family.parameters, member.settings, member.seed));
}

}  // namespace

Instance load(const Recipe& recipe) {
  const auto* file = std::get_if<ModelFile>(&recipe.origin);
  Instance instance = file != nullptr ? read_model_file(file->path)
                                      : generate(std::get<FamilyMember>(recipe.origin));
  if (recipe.formulas.empty() && recipe.formula_files.empty()) return instance;

  const Vocabulary& vocabulary = instance.model.vocabulary;
  instance.queries.clear();
  for (const Source& formula : recipe.formulas)
    instance.queries.push_back(read_query(formula, vocabulary));
  const auto read_queries = file != nullptr ? format_of(file->path).read_queries : read_query_lines;
  for (const std::string& path : recipe.formula_files) {
    for (Query& query : read_queries(Source::read(path), vocabulary)) {
      query.file = path;
      instance.queries.push_back(std::move(query));
    }
  }
  return instance;
}

}  // namespace atlbench
