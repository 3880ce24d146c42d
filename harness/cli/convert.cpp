#include "core/formats/formats.hpp"
#include "core/formats/native/keywords.hpp"
#include "core/model/translations/translation.hpp"
#include "core/support/files.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"

namespace atlbench {
namespace {

NativeKind kind_named(const std::string& word) {
  const auto* const found = std::ranges::find(kind_words, word);
  if (found == kind_words.end())
    throw InputError(
        unknown_name("kind", word, std::vector<std::string>(kind_words.begin(), kind_words.end())));
  return static_cast<NativeKind>(found - kind_words.begin());
}

}  // namespace

ExitCode ConvertCommand::execute(const Program& /*program*/) const {
  format_of(output);  // fails before the work is done
  refuse_to_overwrite(input.model, output);
  Instance instance = input.load();
  try {
    if (kind) {
      instance = translated(instance, kind_named(*kind));
      std::ranges::for_each(instance.warnings, print_note);
    }
  } catch (const OutOfRange& reason) {
    throw InputError({input.model},
                     "cannot translate this model to " + kind.value_or("") + ": " + reason.what());
  }
  write_file(output, model_file_text(instance, output));
  return ExitCode::done;
}

}  // namespace atlbench
