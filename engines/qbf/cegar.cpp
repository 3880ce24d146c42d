#include "engines/qbf/question.hpp"
#include "engines/sat/solver.hpp"

namespace atlbench::qbf {
namespace {

/// Counterexample-guided refinement, after Janota and Marques-Silva. One solver proposes a move
/// that beats every reply seen so far; the other looks for a reply that spoils it. Each reply found
/// is substituted into the circuit and added to the first solver. The target enters only through
/// assumptions, so all that is learnt stays valid in later rounds of a fixpoint.
class CegarOracle final : public Oracle {
 public:
  CegarOracle(Question question, Counters& counters)
      : question_(std::move(question)),
        cone_(question_.circuit.cone({&question_.spoils, 1})),
        with_reply_(question_.circuit),
        proposer_(question_.circuit, counters["sat_calls"]),
        refuter_(question_.circuit, counters["sat_calls"]),
        refinements_(counters["refinements"]) {
    proposer_.require(question_.allowed);
    refuter_.require(question_.spoils);
    with_reply_.bind(question_.own, question_.own);
    with_reply_.bind(question_.outside, question_.outside);
  }

  bool can_enforce(const StateSet& target) override {
    const std::vector<Wire> this_target = question_.assumptions_for(target);
    while (proposer_.solve(this_target)) {
      std::vector<Wire> proposal = proposer_.model_of(question_.own);
      proposal.insert(proposal.end(), this_target.begin(), this_target.end());
      if (!refuter_.solve(proposal)) return true;
      refine(refuter_.model_of(question_.reply));
    }
    return false;
  }

 private:
  void refine(const std::vector<Wire>& reply) {
    ++refinements_;
    for (const Wire bit : reply) with_reply_.bind(bit, Wire::constant(!bit.inverted()));
    with_reply_.copy(cone_, question_.circuit);
    proposer_.require(!with_reply_(question_.spoils));
  }

  Question question_;
  std::vector<GateId> cone_;
  Substitution with_reply_;
  SatSolver proposer_;
  SatSolver refuter_;
  std::uint64_t& refinements_;
};

}  // namespace

std::unique_ptr<Oracle> make_cegar_oracle(Question question, Counters& counters) {
  return std::make_unique<CegarOracle>(std::move(question), counters);
}

}  // namespace atlbench::qbf
