#include "engines/sat/cnf.hpp"

namespace atlbench {

int Cnf::literal(Wire wire) {
  variables_.resize(circuit_.size());
  if (variables_[wire.gate()] != 0) return known_literal(wire);
  for (std::vector<GateId> waiting{wire.gate()}; !waiting.empty();) {
    const GateId id = waiting.back();
    for (const GateId operand : circuit_[id].operands()) {
      if (variables_[operand] == 0) waiting.push_back(operand);
    }
    if (waiting.back() != id) continue;
    if (variables_[id] == 0) define(id);
    waiting.pop_back();
  }
  return known_literal(wire);
}

void Cnf::add_clause(std::span<const Wire> wires) {
  for (const Wire wire : wires) literal(wire);
  for (const Wire wire : wires) clauses_.push_back(known_literal(wire));
  clauses_.push_back(0);
}

void Cnf::define(GateId id) {
  const Gate& gate = circuit_[id];
  const int x = variables_[id] = ++variable_count_;
  const int a = known_literal(gate.left);
  const int b = known_literal(gate.right);
  switch (gate.kind) {
    case Gate::Kind::input: break;
    case Gate::Kind::zero: clauses_.insert(clauses_.end(), {-x, 0}); break;
    case Gate::Kind::conjunction:
      clauses_.insert(clauses_.end(), {-x, a, 0, -x, b, 0, x, -a, -b, 0});
      break;
    case Gate::Kind::exclusive_or:
      clauses_.insert(clauses_.end(), {-x, a, b, 0, -x, -a, -b, 0, x, -a, b, 0, x, a, -b, 0});
      break;
  }
}

}  // namespace atlbench
