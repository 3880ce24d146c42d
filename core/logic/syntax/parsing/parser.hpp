#pragma once

// Parses formulas in atlbench's own syntax (docs/reference/formulas.md).

#include "core/io/source.hpp"
#include "core/logic/syntax/formula.hpp"
#include "core/logic/syntax/variable_tests.hpp"

namespace atlbench::inline logic {

/// Reads a state formula. Throws `InputError`. A test of variables must be a proposition already,
/// unless there are `tests` to add it to the vocabulary's model.
Formula parse_formula(const Source& source, const Vocabulary& vocabulary,
                      TestDefiner* tests = nullptr);

/// The same, but path operators may stand outside every quantifier.
Formula parse_path_formula(const Source& source, const Vocabulary& vocabulary);

}  // namespace atlbench::inline logic
