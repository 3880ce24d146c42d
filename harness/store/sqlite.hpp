#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;

namespace atlbench::sqlite {

using Value = std::variant<std::nullptr_t, std::int64_t, double, std::string>;

class Database;

/// A prepared statement. Values are always bound, never written into the SQL.
class Statement {
 public:
  /// Moves to the next row, and says whether there is one.
  bool step();

  // The current row, by the columns' names.
  bool is_null(std::string_view column) const;
  std::int64_t integer(std::string_view column) const;
  double real(std::string_view column) const;
  std::string text(std::string_view column) const;

 private:
  friend class Database;

  struct Finalise {
    void operator()(sqlite3_stmt* statement) const;
  };

  Statement(const Database& database, sqlite3_stmt* statement)
      : database_(database), statement_(statement) {}
  int place_of(std::string_view column) const;

  const Database& database_;
  std::unique_ptr<sqlite3_stmt, Finalise> statement_;
};

/// An SQLite file. Every failure is an `InputError` that names it.
class Database {
 public:
  Database(const std::string& path, bool may_create);

  /// `?` in `sql` stands for the next of `values`.
  Statement query(std::string_view sql, const std::vector<Value>& values = {}) const;
  void execute(std::string_view sql, const std::vector<Value>& values = {}) const;
  void execute_script(const char* sql);
  std::int64_t last_row_id() const;

  [[noreturn]] void fail(const std::string& cause) const;
  void check(int result) const;

 private:
  struct Close {
    void operator()(sqlite3* connection) const;
  };

  std::string path_;
  std::unique_ptr<sqlite3, Close> connection_;
};

}  // namespace atlbench::sqlite
