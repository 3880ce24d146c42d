add_layer(generators
  families/castles.cpp
  families/chain.cpp
  families/dining.cpp
  families/family.cpp
  families/ispl_text.cpp
  families/native_builder.cpp
  families/nim.cpp
  families/random_game.cpp
  families/standoff.cpp
  families/terms.cpp
  families/train_gate.cpp
  families/vote.cpp
  parameters.cpp
  random_formula.cpp)
target_link_libraries(atlbench_generators PUBLIC atlbench_core)
