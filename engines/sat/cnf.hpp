#pragma once

#include <vector>

#include "core/model/circuits/circuit.hpp"

namespace atlbench {

/// The Tseitin encoding of a circuit's gates, made as they are asked for. The circuit may grow.
/// Variables count from 1 in the order of their first use, and a literal is a signed variable.
class Cnf {
 public:
  explicit Cnf(const Circuit& circuit) : circuit_(circuit) {}

  int literal(Wire wire);
  void add_clause(std::span<const Wire> wires);

  int variable_count() const { return variable_count_; }
  /// The clauses made since the last call, each ended by a zero.
  std::vector<int> take_clauses() { return std::exchange(clauses_, {}); }

 private:
  int known_literal(Wire wire) const {
    return wire.inverted() ? -variables_[wire.gate()] : variables_[wire.gate()];
  }
  void define(GateId id);

  const Circuit& circuit_;
  IdVector<GateId, int> variables_;  // zero until the gate is encoded
  int variable_count_ = 0;
  std::vector<int> clauses_;
};

}  // namespace atlbench
