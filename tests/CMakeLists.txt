find_package(benchmark REQUIRED)
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

add_executable(faulty_atlbench support/faulty_program.cpp support/planted_faults.cpp)
target_include_directories(faulty_atlbench PRIVATE .)
target_link_libraries(faulty_atlbench PRIVATE atlbench_harness)
target_link_options(faulty_atlbench PRIVATE ${program_link_options})

add_executable(atlbench_kernels benchmarks/kernels.cpp)
target_link_libraries(atlbench_kernels PRIVATE
  atlbench_engines $<LINK_LIBRARY:WHOLE_ARCHIVE,atlbench_generators> benchmark::benchmark)

add_executable(atlbench_tests
  core/circuit_test.cpp
  core/formula_test.cpp
  core/ispl_test.cpp
  core/lcgs_test.cpp
  core/native_format_test.cpp
  core/translation_test.cpp
  engines/abilities_test.cpp
  engines/agreement_test.cpp
  engines/contexts_test.cpp
  engines/explicit_test.cpp
  engines/graded_test.cpp
  engines/linear_time_test.cpp
  engines/manual_test.cpp
  engines/parity_solvers_test.cpp
  engines/semantics_test.cpp
  engines/work_test.cpp
  generators/families_test.cpp
  generators/reductions_test.cpp
  generators/sources_test.cpp
  harness/analysis_test.cpp
  harness/check_test.cpp
  harness/claims_test.cpp
  harness/corpus_test.cpp
  harness/fuzz_test.cpp
  harness/reduce_test.cpp
  harness/run_test.cpp
  harness/schedule_test.cpp
  harness/statistics_test.cpp
  harness/strategies_test.cpp
  harness/tools_test.cpp
  support/checking.cpp
  support/comparing.cpp
  support/main.cpp
  support/problems.cpp
  support/program.cpp)
target_include_directories(atlbench_tests PRIVATE .)
# The work is done in the libraries, and the test frameworks are slow to optimise.
target_compile_options(atlbench_tests PRIVATE -O0)
target_compile_definitions(atlbench_tests PRIVATE
  ATLBENCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  ATLBENCH_PROGRAM="$<TARGET_FILE:atlbench>"
  ATLBENCH_FAULTY_PROGRAM="$<TARGET_FILE:faulty_atlbench>"
  ATLBENCH_KERNELS_PROGRAM="$<TARGET_FILE:atlbench_kernels>")
target_link_libraries(atlbench_tests PRIVATE
  atlbench_harness GTest::gmock rapidcheck_gtest nlohmann_json::nlohmann_json)
add_dependencies(atlbench_tests atlbench atlbench_kernels faulty_atlbench)

gtest_discover_tests(atlbench_tests NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60)

# These drive other programs, and skip where those are missing.
set(system ${CMAKE_CURRENT_SOURCE_DIR}/system)
add_test(NAME Report.InChromium COMMAND python3 -B ${system}/report_test.py $<TARGET_FILE:atlbench>)
add_test(NAME Slurm.OnOneNode COMMAND ${PROJECT_SOURCE_DIR}/scripts/with-slurm
  python3 -B ${system}/slurm_test.py $<TARGET_FILE:atlbench>)
set_tests_properties(Report.InChromium Slurm.OnOneNode PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
