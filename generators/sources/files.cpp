#include "generators/sources/files.hpp"

#include "core/support/files.hpp"

namespace atlbench::sources {
namespace {

bool names_yaml(const std::string& path) {
  return extension_of(path) == ".yaml" || extension_of(path) == ".yml";
}

}  // namespace

Problem read_problem_file(const std::string& path, Lines& warnings) {
  const Source source = Source::read(path);
  if (names_yaml(path) || extension_of(path) == ".json") return read_yaml_problem(source);
  return read_dimacs(source, warnings);
}

std::string problem_file_text(const Problem& problem, const std::string& path) {
  if (names_yaml(path)) return yaml_problem_text(problem);
  const std::string extension = extension_of(path);
  if (extension != ".cnf" && extension != ".dimacs" && extension != ".qdimacs")
    throw InputError({path},
                     "a problem file's name must end in one of .yaml .yml .cnf .dimacs .qdimacs");
  const auto* sentence = std::get_if<Sentence>(&problem);
  if (sentence == nullptr || sentence->qbf.form != NormalForm::cnf)
    throw InputError({path}, "this format holds one formula in CNF; write this problem as .yaml");
  return dimacs_text(*sentence);
}

}  // namespace atlbench::sources
