#pragma once

#include "harness/store/sqlite.hpp"

namespace atlbench {

/// Brings our database, or an empty file if `may_create`, to this release's schema. Refuses any
/// other file without changing it.
void prepare_schema(sqlite::Database& database, bool may_create);

}  // namespace atlbench
