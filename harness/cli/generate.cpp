#include <fmt/core.h>

#include "core/support/files.hpp"
#include "generators/families/family.hpp"
#include "harness/cli/commands.hpp"

namespace atlbench {

ExitCode GenerateCommand::execute() const {
  const Family& chosen = find_family(family);
  Settings values;
  for (const std::string& setting : settings) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos)
      throw InputError(fmt::format("expected key=value, found '{}'", setting));
    if (!values.emplace(setting.substr(0, equals), setting.substr(equals + 1)).second) {
      throw InputError(fmt::format("the parameter '{}' is given twice", setting.substr(0, equals)));
    }
  }
  const Arguments arguments(chosen.parameters, values,
                            seed ? seed_parameter().parse(*seed) : seed_parameter().usual);
  write_file(output, file_of(chosen, arguments, output));
  return ExitCode::done;
}

}  // namespace atlbench
