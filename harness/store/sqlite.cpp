#include "harness/store/sqlite.hpp"

#include <filesystem>

#include <sqlite3.h>

#include "core/support/errors.hpp"
#include "core/support/overloaded.hpp"

namespace atlbench::sqlite {

void Statement::Finalise::operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }

bool Statement::step() {
  const int result = sqlite3_step(statement_.get());
  if (result != SQLITE_ROW && result != SQLITE_DONE) database_.check(result);
  return result == SQLITE_ROW;
}

int Statement::place_of(std::string_view column) const {
  for (int place = 0; place < sqlite3_column_count(statement_.get()); ++place) {
    if (sqlite3_column_name(statement_.get(), place) == column) return place;
  }
  database_.fail("the column '" + std::string(column) + "' is missing");
}

bool Statement::is_null(std::string_view column) const {
  return sqlite3_column_type(statement_.get(), place_of(column)) == SQLITE_NULL;
}

std::int64_t Statement::integer(std::string_view column) const {
  return sqlite3_column_int64(statement_.get(), place_of(column));
}

double Statement::real(std::string_view column) const {
  return sqlite3_column_double(statement_.get(), place_of(column));
}

std::string Statement::text(std::string_view column) const {
  const int place = place_of(column);
  const unsigned char* const bytes = sqlite3_column_text(statement_.get(), place);
  return {bytes, bytes + sqlite3_column_bytes(statement_.get(), place)};
}

void Database::Close::operator()(sqlite3* connection) const { sqlite3_close(connection); }

Database::Database(const std::string& path, bool may_create) : path_(path) {
  constexpr int patience_in_milliseconds = 30'000;
  // With a folder in front, no name is special to SQLite, as `:memory:` and `file:...` are.
  const std::string file = std::filesystem::path(".") / path;
  sqlite3* connection = nullptr;
  const int result =
      sqlite3_open_v2(file.c_str(), &connection,
                      SQLITE_OPEN_READWRITE | (may_create ? SQLITE_OPEN_CREATE : 0), nullptr);
  connection_.reset(connection);
  check(result);
  sqlite3_busy_timeout(connection, patience_in_milliseconds);
}

Statement Database::query(std::string_view sql, const std::vector<Value>& values) const {
  sqlite3_stmt* prepared = nullptr;
  check(sqlite3_prepare_v2(connection_.get(), sql.data(), static_cast<int>(sql.size()), &prepared,
                           nullptr));
  Statement statement(*this, prepared);
  int place = 0;
  const Overloaded bind{
      [&](std::nullptr_t) { return sqlite3_bind_null(prepared, ++place); },
      [&](std::int64_t number) { return sqlite3_bind_int64(prepared, ++place, number); },
      [&](double number) { return sqlite3_bind_double(prepared, ++place, number); },
      [&](const std::string& text) {
        return sqlite3_bind_text64(prepared, ++place, text.data(), text.size(), SQLITE_TRANSIENT,
                                   SQLITE_UTF8);
      }};
  for (const Value& value : values) check(std::visit(bind, value));
  return statement;
}

void Database::execute(std::string_view sql, const std::vector<Value>& values) const {
  query(sql, values).step();
}

void Database::execute_script(const char* sql) {
  check(sqlite3_exec(connection_.get(), sql, nullptr, nullptr, nullptr));
}

std::int64_t Database::last_row_id() const { return sqlite3_last_insert_rowid(connection_.get()); }

void Database::fail(const std::string& cause) const { throw InputError({path_}, cause); }

void Database::check(int result) const {
  if (result != SQLITE_OK)
    fail(std::string("cannot use the database: ") + sqlite3_errmsg(connection_.get()));
}

}  // namespace atlbench::sqlite
