#pragma once

// A game structure represented by BDDs, with the operations that the rest of the `symbolic` engine
// is built on: reachability, images, and the pre-images of coalitions.
//
// A "set of steps" here is a BDD that relates a state to a next state, and may also depend on
// moves.

#include <map>
#include <memory>

#include "core/logic/rewriting/atl.hpp"
#include "engines/api/engine.hpp"
#include "engines/symbolic/bdd/relational_product.hpp"
#include "engines/symbolic/model/encoding.hpp"
#include "engines/symbolic/model/layers.hpp"

namespace atlbench::symbolic {

/// The images and pre-images of an encoded model. Sets of states are subsets of `universe()`, which
/// is closed under successors.
class SymbolicGame {
 public:
  /// The universe of a native model is all its states. That of a variable-based model starts as all
  /// its valuations.
  SymbolicGame(const VariableLayout& layout, Encoding encoding, const EngineContext& context);

  /// Narrows the universe of a variable-based model to its reachable states, and reports the model
  /// faults among them.
  void explore();
  /// A cheaper alternative to `explore`, for fixpoints that only look forwards from the initial
  /// states. If any valuation has a model fault, it explores at once. Otherwise the search for
  /// reachable states advances a little during each `pre`, within a share of the total work. If
  /// that search finishes, the universe shrinks, and sets computed earlier stay correct within it.
  void explore_incrementally();

  /// Calls `visit` with each model fault that occurs in the universe, and the states where it does.
  /// The model must be variable-based.
  void find_faults(const std::function<void(ModelFaultId, const Bdd&)>& visit) const;

  const VariableLayout& layout() const { return layout_; }
  /// Its steps and legal moves are correct only at the states of the universe.
  const Encoding& encoding() const { return encoding_; }
  const Bdd& universe() const { return universe_; }
  const Bdd& initial() const { return encoding_.initial; }
  /// The universe in layers, if it has been explored and has any that are worth using.
  std::span<const Layer> layers() const { return layers_.all(); }
  /// The states where the proposition holds.
  Bdd labelled(PropositionId proposition);

  /// The states of `among` where the prover can force the next state into `target`.
  Bdd pre(const Prover& prover, const Bdd& target, const Bdd& among);
  /// The same, where all the successors of `among` are known to lie in `within`.
  Bdd pre_within(const Prover& prover, const Bdd& target, const Bdd& among, const Bdd& within);

  /// The states of `among` where the prover can force the next step to be one of `steps`.
  Bdd pre_of_steps(const Prover& prover, const Bdd& steps, const Bdd& among);
  /// The steps that lead into `set`: the set, renamed to the variables of the next state.
  Bdd as_next(const Bdd& set) const { return as_next(set, universe_); }

  /// The states of a native model where the fairness constraint names some move.
  Bdd enabling(const FairnessConstraint& constraint) const;
  /// The steps of a native model that a move named by the constraint could make.
  Bdd taking(const FairnessConstraint& constraint) const;

  /// The states that `group`, even by pooling its views, cannot tell from some state of `set`.
  Bdd indistinguishable_from(const Coalition& group, const Bdd& set) const;

  /// The set of one state. It leaves the bits of views free, so it may exceed the universe.
  Bdd singleton(const Valuation& state) const;
  /// The joint moves in which the agent plays `move`.
  Bdd plays(AgentId agent, MoveId move) const {
    return has_value(layout_.move[agent], index_of(move));
  }
  /// The states where one of `moves` is legal for the agent. `moves` relates states to its moves.
  Bdd where_legal(AgentId agent, const Bdd& moves) const;
  /// Relates each state of `among` and each legal move of the coalition to the next states that can
  /// follow, if the whole joint move must lie in `allowed`.
  Bdd steps_for(const Coalition& coalition, const Bdd& allowed, const Bdd& among) const;
  /// The states at which `steps` arrive. The steps must be real ones, such as those of `steps_for`.
  Bdd after(const Bdd& steps) const;
  /// All successors of the states at which `steps` start. A set of states is accepted too.
  Bdd successors_of(const Bdd& steps);
  /// The states at which those of `steps` that the model has arrive. They must not depend on moves.
  Bdd image(const Bdd& steps);
  Bdd reachable_from(const Bdd& set) { return universe_ & closure_of(set); }

  /// The model's BDD variables are those numbered below this. A set may also depend on later ones,
  /// which encode strategies.
  int variable_count() const { return variable_count_; }
  /// All the model's BDD variables, as a cube.
  Bdd variables() const;

  /// The number of reachable states, in decimal.
  std::string count_reachable();
  /// The states of `set`, but no more than `limit` of them.
  std::vector<Valuation> enumerate(const Bdd& set, std::size_t limit = SIZE_MAX) const;

 private:
  /// The two halves of one prover's pre-image. A coalition's "choice" is its joint move together
  /// with the next values that the move determines (see `Factor`).
  struct Backward {
    RelationalProduct can_reach;  // maps next states to the choices that may lead into them
    RelationalProduct can_play;   // maps choices to the states where one of them is legal
  };
  /// What the sets given to a `Backward` depend on, besides states and next states.
  enum class Reads : std::uint8_t { no_moves, own_moves };

  /// The state of a breadth-first search.
  struct Search {
    Bdd reached;
    Bdd frontier;
    Layers layers;
    int reached_nodes = 0;
  };

  const RelationalProduct& forward();
  Bdd closure_of(const Bdd& set);
  /// Extends the search by one image. Returns false, and leaves the search unchanged, if
  /// `nodes_made` exceeds the deadline first.
  bool advance(Search& search, std::uint64_t deadline = UINT64_MAX);
  /// Returns whether the search is complete.
  bool search_within_budget(Search& search, int fixpoint_nodes);
  void set_universe(const Bdd& states);
  void finish_exploring(Search finished);
  Bdd as_next(const Bdd& set, const Bdd& care) const;
  const Backward& backward(const Prover& prover, Reads reads);
  /// The steps for `can_reach`: those into `target` if the prover picks the path, and otherwise
  /// those that miss it.
  Bdd steps_to_look_for(const Prover& prover, const Bdd& target, const Bdd& within) const;
  /// The second half of a pre-image, given the result of `can_reach` on those steps.
  Bdd finish_pre_image(const Prover& prover, Reads reads, const Bdd& reaching, const Bdd& among);

  const VariableLayout& layout_;
  Encoding encoding_;
  const Model& model_;
  ModelFaultLog& faults_;
  int variable_count_ = bdd_varnum();
  Variables state_bits_;
  Variables changing_bits_;
  Variables next_bits_;
  Variables move_bits_;
  Variables view_bits_;
  BddSubstitution to_next_ = BddSubstitution::renaming(changing_bits_, next_bits_);
  BddSubstitution to_now_ = BddSubstitution::renaming(next_bits_, changing_bits_);
  Bdd universe_;
  Layers layers_;
  std::optional<Search> search_;     // for the reachable states, while unfinished
  std::uint64_t search_cost_ = 0;    // in nodes
  std::uint64_t min_allowance_ = 0;  // the least budget worth trying its next image with
  Bdd can_move_;                     // the states where every agent has a legal move
  std::optional<RelationalProduct> forward_;
  std::map<std::pair<Prover, Reads>, Backward> backward_;
  std::map<PropositionId, Bdd> labelled_;
  std::uint64_t& images_;
  std::uint64_t& pre_images_;
};

}  // namespace atlbench::symbolic
