#pragma once

// Formats the result of the `check` command, as text or JSON: each formula's verdict, and what each
// engine answered. `queries` are the formulas that were asked, in the order of `check.formulas`.

#include <string>

#include "harness/crosscheck/cross_check.hpp"
#include "harness/text/palette.hpp"

namespace atlbench::cli {

/// The query's name and formula. The name stands alone if the formula would fill the screen, as
/// that of a large parity game does.
std::string title_of(const Query& query);

/// The lines for one question, numbered as in `CrossCheck::answered`.
std::string question_as_text(const crosscheck::CrossCheck& check, const Instance& instance,
                             std::size_t question, const text::Palette& palette);
/// `more` has, for some formulas by their index, a JSON object whose members are added to the
/// result.
std::string check_as_json(const crosscheck::CrossCheck& check, const std::vector<Query>& queries,
                          const std::vector<std::string>& warnings,
                          const std::map<std::size_t, std::string>& more);

}  // namespace atlbench::cli
