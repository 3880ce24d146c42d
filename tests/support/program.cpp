#include "support/program.hpp"

#include <cstdlib>

namespace atlbench::test {

namespace fs = std::filesystem;

void ProgramTest::SetUp() {
  std::string pattern = fs::temp_directory_path() / "atlbench-test-XXXXXX";
  ASSERT_NE(mkdtemp(pattern.data()), nullptr);
  folder_ = pattern;
  previous_folder_ = fs::current_path();
  fs::current_path(folder_);
}

void ProgramTest::TearDown() {
  fs::current_path(previous_folder_);
  fs::remove_all(folder_);
}

void ProgramTest::write(const std::string& path, const std::string& text) {
  fs::create_directories(fs::absolute(path).parent_path());
  write_file(path, text);
}

Exit ProgramTest::start(const std::string& program, Words arguments) {
  arguments.insert(arguments.begin(), program);
  Exit exit = Child::start(arguments, {}, std::nullopt).finish();
  EXPECT_EQ(exit.cause, Exit::Cause::returned) << "signal " << exit.code << ": " << exit.errors;
  return exit;
}

}  // namespace atlbench::test
