add_layer(harness
  analysis/agreement.cpp
  analysis/comparison.cpp
  analysis/cross_check.cpp
  analysis/growth_fit.cpp
  analysis/growth_law.cpp
  analysis/measure.cpp
  analysis/measurements.cpp
  analysis/series.cpp
  analysis/statistics.cpp
  analysis/survey.cpp
  analysis/testimony.cpp
  analysis/timing.cpp
  certification/certified_engine.cpp
  certification/certifier.cpp
  certification/listed_model.cpp
  certification/outcomes.cpp
  certification/play_search.cpp
  certification/tables.cpp
  certification/witness_certifier.cpp
  claims/abilities.cpp
  claims/beyond_game_logic.cpp
  claims/claim.cpp
  claims/counterexample.cpp
  claims/evidence.cpp
  claims/inseparable.cpp
  claims/memory_product.cpp
  claims/pre_image_circuit.cpp
  claims/probes.cpp
  claims/rewriting.cpp
  claims/translation.cpp
  cli/arguments.cpp
  cli/bisim.cpp
  cli/certify.cpp
  cli/check.cpp
  cli/claims.cpp
  cli/command_line.cpp
  cli/compare.cpp
  cli/console.cpp
  cli/convert.cpp
  cli/fuzz.cpp
  cli/generate.cpp
  cli/list.cpp
  cli/options.cpp
  cli/results.cpp
  cli/run.cpp
  cli/setting_up.cpp
  cli/signals.cpp
  cluster/batch.cpp
  cluster/slurm.cpp
  experiment/entry.cpp
  experiment/expectations.cpp
  experiment/experiment.cpp
  experiment/glob.cpp
  experiment/grid.cpp
  experiment/outcome.cpp
  experiment/outlining.cpp
  experiment/plan.cpp
  experiment/provenance.cpp
  experiment/runner.cpp
  experiment/schedule.cpp
  experiment/setup.cpp
  fuzz/examiner.cpp
  fuzz/finding.cpp
  fuzz/formula_variants.cpp
  fuzz/fuzzer.cpp
  fuzz/laws.cpp
  fuzz/shrink_formulas.cpp
  fuzz/shrink_game.cpp
  fuzz/shrink_problem.cpp
  fuzz/shrink_text.cpp
  fuzz/shrinking.cpp
  fuzz/token_text.cpp
  report/certification_report.cpp
  report/check_json.cpp
  report/check_text.cpp
  report/claim_report.cpp
  report/comparison_report.cpp
  report/completion.cpp
  report/export.cpp
  report/finding_report.cpp
  report/growth_report.cpp
  report/html.cpp
  report/latex.cpp
  report/manual_page.cpp
  report/page_data.cpp
  report/plan_report.cpp
  report/reduction_report.cpp
  report/reproduction.cpp
  report/shell.cpp
  report/summary.cpp
  report/table.cpp
  store/import.cpp
  store/import_exported.cpp
  store/import_kernels.cpp
  store/merge.cpp
  store/run.cpp
  store/schema.cpp
  store/sqlite.cpp
  store/store.cpp
  tools/handover.cpp
  tools/process_tree.cpp
  tools/roster.cpp
  tools/supervision.cpp
  tools/tool.cpp
  tools/transcript.cpp
  worker/channel.cpp
  worker/limits.cpp
  worker/pool.cpp
  worker/protocol.cpp
  worker/recipe.cpp
  worker/tool_work.cpp
  worker/worker.cpp)

# Writes the definition of `assets()`, again whenever one of the files changes.
function(embed_assets)
  set(entries "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    string(REPLACE "${PROJECT_SOURCE_DIR}/" "" path ${file})
    string(REPLACE ${CHART_JS} chart.js path ${path})
    string(APPEND entries "{\"${path}\", R\"atlbench_asset(${text})atlbench_asset\"},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  configure_file(assets.cpp.in assets.cpp @ONLY)
  target_sources(atlbench_harness PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)
endfunction()

set(root ${PROJECT_SOURCE_DIR})
file(GLOB assets CONFIGURE_DEPENDS report/page/* ${root}/configs/claims/*.yaml ${root}/schemas/*)
embed_assets(${assets} ${root}/configs/starter.yaml ${root}/configs/tools.yaml
  ${root}/packaging/atlbench.1.in ${CHART_JS})

target_compile_definitions(atlbench_harness PRIVATE
  ATLBENCH_VERSION="${PROJECT_VERSION}"
  ATLBENCH_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} ${CMAKE_BUILD_TYPE}")
target_include_directories(atlbench_harness SYSTEM PRIVATE ${MUSTACHE})
# No code names a reduction, so the linker must be told to keep them.
target_link_libraries(atlbench_harness
  PUBLIC atlbench_engines $<LINK_LIBRARY:WHOLE_ARCHIVE,atlbench_generators>
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json Boost::headers ${re2_library} ${sqlite_library})
