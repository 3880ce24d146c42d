# A reduction registers itself, so its file is all that there is to add.
file(GLOB reductions CONFIGURE_DEPENDS reductions/*.cpp)

add_layer(generators
  ${reductions}
  families/book_store.cpp
  families/castles.cpp
  families/chain.cpp
  families/contexts.cpp
  families/dining.cpp
  families/equilibria.cpp
  families/family.cpp
  families/graded.cpp
  families/hard_goals.cpp
  families/native_builder.cpp
  families/nested.cpp
  families/nim.cpp
  families/random_game.cpp
  families/random_variants.cpp
  families/release.cpp
  families/shells.cpp
  families/standoff.cpp
  families/terms.cpp
  families/train_gate.cpp
  families/vote.cpp
  families/zhang_castles.cpp
  families/zhang_dining.cpp
  parameters.cpp
  random_formula.cpp
  sources/dimacs.cpp
  sources/files.cpp
  sources/gates.cpp
  sources/parity_solver.cpp
  sources/problem.cpp
  sources/qbf_solver.cpp
  sources/random_problems.cpp
  sources/sat_solver.cpp
  sources/solvers.cpp
  sources/yaml_reader.cpp
  sources/yaml_writer.cpp
  specimens.cpp
  texts/random_ispl.cpp
  texts/random_lcgs.cpp)
target_link_libraries(atlbench_generators PUBLIC atlbench_core)
