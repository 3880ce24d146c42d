add_layer(harness
  analysis/agreement.cpp
  analysis/cross_check.cpp
  cli/check.cpp
  cli/command_line.cpp
  cli/console.cpp
  cli/export.cpp
  cli/generate.cpp
  cli/list.cpp
  cli/run.cpp
  experiment/expectations.cpp
  experiment/experiment.cpp
  experiment/glob.cpp
  experiment/grid.cpp
  experiment/reproduction.cpp
  experiment/runner.cpp
  report/check_json.cpp
  report/check_text.cpp
  report/export.cpp
  report/summary.cpp
  report/table.cpp
  store/schema.cpp
  store/sqlite.cpp
  store/store.cpp
  worker/limits.cpp
  worker/pool.cpp
  worker/protocol.cpp
  worker/recipe.cpp
  worker/worker.cpp)
target_compile_definitions(atlbench_harness PRIVATE ATLBENCH_VERSION="${PROJECT_VERSION}")
target_link_libraries(atlbench_harness
  PUBLIC atlbench_engines atlbench_generators
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json SQLite::SQLite3)
