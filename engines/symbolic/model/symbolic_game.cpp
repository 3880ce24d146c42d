#include "engines/symbolic/model/symbolic_game.hpp"

#include "core/support/sorted.hpp"
#include "engines/symbolic/bdd/manager.hpp"
#include "engines/symbolic/model/early_quantification.hpp"

namespace atlbench::symbolic {
namespace {

template <class T>
std::vector<T> concatenated(std::vector<T> first, const std::vector<T>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Variables bits_of_fields(const VariableLayout& layout, Variables VariableLayout::Field::*bits,
                         bool only_changing) {
  Variables all;
  for (const VariableLayout::Field& field : layout.state) {
    if (!only_changing || !field.next.empty()) all = concatenated(std::move(all), field.*bits);
  }
  return all;
}

Variables bits_of_agents(const IdVector<AgentId, Variables>& bits) {
  Variables all;
  for (const Variables& of_agent : bits) all = concatenated(std::move(all), of_agent);
  return all;
}

}  // namespace

SymbolicGame::SymbolicGame(const VariableLayout& layout, Encoding encoding,
                           const EngineContext& context)
    : layout_(layout),
      encoding_(std::move(encoding)),
      model_(context.model),
      faults_(context.faults),
      state_bits_(bits_of_fields(layout, &VariableLayout::Field::now, false)),
      changing_bits_(bits_of_fields(layout, &VariableLayout::Field::now, true)),
      next_bits_(bits_of_fields(layout, &VariableLayout::Field::next, true)),
      move_bits_(bits_of_agents(layout.move)),
      view_bits_(bits_of_agents(layout.view)),
      images_(context.counters["images"]),
      pre_images_(context.counters["pre_images"]) {
  set_universe(encoding_.declared.value_or(encoding_.in_range));
  encoding_.initial &= universe_;
  if (!encoding_.declared) search_ = {initial(), initial(), Layers(initial())};
}

void SymbolicGame::set_universe(const Bdd& states) {
  universe_ = can_move_ = states;
  for (const AgentId agent : layout_.move.ids())
    can_move_ &= bdd_exist(encoding_.legal[agent], cube_of(layout_.move[agent]));
  labelled_.clear();
  backward_.clear();
}

void SymbolicGame::explore() {
  if (!search_) return;
  Search& search = *search_;
  while (!is_empty(search.frontier)) advance(search);
  finish_exploring(search);
}

void SymbolicGame::explore_incrementally() {
  if (!search_) return;
  bool has_faults = false;
  find_faults([&](ModelFaultId /*fault*/, const Bdd& /*states*/) { has_faults = true; });
  if (has_faults) explore();
}

/// Computing the reachable states may be far cheaper than the fixpoints over all valuations, or far
/// dearer. So the search gets a third of all work. It gets only a tenth once its BDD has outgrown
/// those of the fixpoint, since confining these to it is then unlikely to make them smaller.
bool SymbolicGame::search_within_budget(Search& search, int fixpoint_nodes) {
  constexpr int small = 5'000;
  const bool has_outgrown = search.reached_nodes > std::max(small, fixpoint_nodes);
  const std::uint64_t share = nodes_made() / (has_outgrown ? 10 : 3);
  while (!is_empty(search.frontier) && search_cost_ + min_allowance_ < share) {
    const std::uint64_t allowance = share - search_cost_;
    const std::uint64_t start = nodes_made();
    min_allowance_ = advance(search, start + allowance) ? 0 : 2 * allowance;
    search_cost_ += nodes_made() - start;
  }
  return is_empty(search.frontier);
}

void SymbolicGame::finish_exploring(Search finished) {
  forward_.reset();  // most formulas never need it again
  set_universe(finished.reached);
  layers_ = std::move(finished.layers);
  find_faults([&](ModelFaultId fault, const Bdd& states) {
    faults_.report(fault, enumerate(states, 1).front());
  });
  search_.reset();
  // From here on, only steps from reachable states matter.
  for (Bdd& step : encoding_.steps) step = simplified(step, universe_);
  for (Bdd& legal : encoding_.legal) {
    legal = simplified(legal, universe_);
    // A pre-image is computed for unreachable valuations too. Its product with an intricate
    // protocol stays small only if those are ruled out at the same time.
    if (bdd_nodecount(legal) >= min_nodes_to_simplify) legal &= universe_;
  }
}

const RelationalProduct& SymbolicGame::forward() {
  if (!forward_)
    forward_.emplace(concatenated(encoding_.steps, encoding_.legal),
                     concatenated(changing_bits_, move_bits_), state_bits_);
  return *forward_;
}

Bdd SymbolicGame::successors_of(const Bdd& steps) {
  return image(bdd_exist(steps, cube_of(concatenated(next_bits_, view_bits_))));
}

Bdd SymbolicGame::image(const Bdd& steps) {
  ++images_;
  return universe_ & to_now_(forward().apply(bdd_exist(steps, cube_of(view_bits_))));
}

Bdd SymbolicGame::closure_of(const Bdd& set) {
  const Bdd start = bdd_exist(set, cube_of(view_bits_));
  Search search{start, start};
  while (!is_empty(search.frontier)) advance(search);
  return search.reached;
}

bool SymbolicGame::advance(Search& search, std::uint64_t deadline) {
  const std::optional<Bdd> image =
      forward().apply_unless([&] { return nodes_made() > deadline; }, search.frontier);
  if (!image) return false;
  ++images_;
  const Bdd successors = to_now_(*image);
  const Bdd fresh = successors - search.reached;
  search.reached |= fresh;
  search.reached_nodes = bdd_nodecount(search.reached);
  search.layers.extend(successors, fresh, search.reached_nodes);
  // Both sets have the same new successors, so the smaller BDD may serve as the frontier.
  const bool takes_fresh =
      !search.layers.all().empty() || bdd_nodecount(fresh) <= search.reached_nodes;
  search.frontier = takes_fresh ? fresh : search.reached;
  return true;
}

void SymbolicGame::find_faults(const std::function<void(ModelFaultId, const Bdd&)>& visit) const {
  const VariableGame& game = model_.variable_game();
  std::optional<RelationalProduct> can_play;
  for (const ModelFaultId id : game.faults.ids()) {
    Bdd states = encoding_.fault(id, universe_) & universe_;
    if (game.faults[id].kind != ModelFault::Kind::deadlock && !is_empty(states)) {
      if (!can_play)
        can_play.emplace(encoding_.legal, move_bits_, concatenated(state_bits_, move_bits_));
      states = can_play->apply(states);
    }
    if (!is_empty(states)) visit(id, states);
  }
}

Bdd SymbolicGame::labelled(PropositionId proposition) {
  const auto [entry, is_new] = labelled_.try_emplace(proposition);
  if (is_new) entry->second = encoding_.label(proposition, universe_) & universe_;
  return entry->second;
}

const SymbolicGame::Backward& SymbolicGame::backward(const Prover& prover, Reads reads) {
  const std::pair key(prover, prover.picks_path ? Reads::no_moves : reads);
  if (const auto known = backward_.find(key); known != backward_.end()) return known->second;
  std::vector<Bdd> own;
  std::vector<Bdd> opposing;
  Variables chosen;
  Variables hidden;
  std::vector<Factor> factors;
  if (prover.picks_path) {
    for (const Bdd& step : encoding_.steps) factors.push_back({step});
  } else {
    factors = factors_for(prover.coalition, encoding_, layout_, universe_);
  }
  for (std::size_t step = 0; step < factors.size(); ++step) {
    (factors[step].is_determined ? own : opposing).push_back(factors[step].step);
    Variables& bits = factors[step].is_determined ? chosen : hidden;
    for (const VariableId variable : encoding_.updated[step])
      bits = concatenated(std::move(bits), layout_.state[variable].next);
  }
  Variables passed_on = chosen;  // from the first product to the second
  for (const AgentId agent : layout_.move.ids()) {
    const bool is_member = std::ranges::binary_search(prover.coalition, agent);
    (is_member ? own : opposing).push_back(encoding_.legal[agent]);
    Variables& bits = is_member ? chosen : hidden;
    bits = concatenated(std::move(bits), layout_.move[agent]);
  }
  opposing =
      concatenated(std::move(opposing), turn_constraints(prover.coalition, encoding_, layout_));
  if (const std::optional<Bdd> pairs = search_ || encoding_.declared
                                           ? std::nullopt
                                           : occurring_move_pairs(encoding_, layout_, universe_))
    opposing.push_back(*pairs);
  if (reads == Reads::own_moves) passed_on = concatenated(chosen, state_bits_);
  for (const Bdd& factor : opposing)
    passed_on = concatenated(std::move(passed_on), support_of(factor));
  Backward made{{opposing, hidden, next_bits_}, {own, chosen, passed_on}};
  return backward_.emplace(key, std::move(made)).first->second;
}

/// The result may take any value outside `care`, which must contain every next state that matters.
Bdd SymbolicGame::as_next(const Bdd& set, const Bdd& care) const {
  const Bdd plain =
      encoding_.declared ? bdd_exist(set, cube_of(view_bits_)) : simplified(set, care);
  return to_next_(plain);
}

/// The search goes on between the stages of the product, since a single pre-image over all
/// valuations may cost far more than finding the reachable ones.
Bdd SymbolicGame::pre(const Prover& prover, const Bdd& target, const Bdd& among) {
  if (search_) {
    Search& search = *search_;
    const int target_nodes = bdd_nodecount(target);
    if (!search_within_budget(search, target_nodes)) {
      const std::optional<Bdd> reaching =
          backward(prover, Reads::no_moves)
              .can_reach.apply_unless([&] { return search_within_budget(search, target_nodes); },
                                      steps_to_look_for(prover, target, universe_), among);
      if (reaching) return finish_pre_image(prover, Reads::no_moves, *reaching, among & universe_);
    }
    finish_exploring(search);
  }
  return pre_within(prover, target, among & universe_, universe_);
}

Bdd SymbolicGame::pre_within(const Prover& prover, const Bdd& target, const Bdd& among,
                             const Bdd& within) {
  const RelationalProduct& can_reach = backward(prover, Reads::no_moves).can_reach;
  return finish_pre_image(prover, Reads::no_moves,
                          can_reach.apply(steps_to_look_for(prover, target, within), among), among);
}

Bdd SymbolicGame::pre_of_steps(const Prover& prover, const Bdd& steps, const Bdd& among) {
  const RelationalProduct& can_reach = backward(prover, Reads::own_moves).can_reach;
  return finish_pre_image(prover, Reads::own_moves,
                          can_reach.apply(prover.picks_path ? steps : !steps, among), among);
}

Bdd SymbolicGame::steps_to_look_for(const Prover& prover, const Bdd& target,
                                    const Bdd& within) const {
  return as_next(prover.picks_path ? target : within - target, within);
}

Bdd SymbolicGame::finish_pre_image(const Prover& prover, Reads reads, const Bdd& reaching,
                                   const Bdd& among) {
  ++pre_images_;
  if (prover.picks_path) return among & reaching;
  return among & can_move_ & backward(prover, reads).can_play.apply(!reaching);
}

Bdd SymbolicGame::enabling(const FairnessConstraint& constraint) const {
  Bdd states = bddfalse;
  for (const auto& [state, moves] : constraint.moves) {
    if (!moves.empty()) states |= has_value(state_bits_, index_of(state));
  }
  return states;
}

Bdd SymbolicGame::taking(const FairnessConstraint& constraint) const {
  Bdd played = bddfalse;
  for (const auto& [state, moves] : constraint.moves) {
    for (const MoveId move : moves)
      played |= has_value(state_bits_, index_of(state)) &
                has_value(layout_.move[constraint.agent], index_of(move));
  }
  for (const Bdd& factor : concatenated(encoding_.steps, encoding_.legal)) played &= factor;
  return bdd_exist(played, cube_of(move_bits_));
}

Bdd SymbolicGame::indistinguishable_from(const Coalition& group, const Bdd& set) const {
  Variables seen;
  for (const AgentId agent : group) seen = concatenated(std::move(seen), layout_.seen[agent]);
  sort_unique(seen);
  Variables unseen = concatenated(state_bits_, view_bits_);
  std::erase_if(unseen, [&](int bit) { return std::ranges::binary_search(seen, bit); });
  return universe_ & bdd_exist(set, cube_of(unseen));
}

Bdd SymbolicGame::singleton(const Valuation& state) const {
  Bdd set = bddtrue;
  for (const VariableId variable : layout_.state.ids()) {
    const VariableLayout::Field& field = layout_.state[variable];
    set &=
        has_value(field.now, static_cast<std::uint64_t>(std::int64_t{state[variable]} - field.low));
  }
  return set;
}

Bdd SymbolicGame::where_legal(AgentId agent, const Bdd& moves) const {
  return universe_ & bdd_appex(moves, encoding_.legal[agent], BddOperator::conjunction,
                               cube_of(layout_.move[agent]));
}

Bdd SymbolicGame::steps_for(const Coalition& coalition, const Bdd& allowed,
                            const Bdd& among) const {
  Variables hidden;
  for (const AgentId agent : layout_.move.ids()) {
    if (!std::ranges::binary_search(coalition, agent))
      hidden = concatenated(std::move(hidden), layout_.move[agent]);
  }
  return RelationalProduct(concatenated(concatenated(encoding_.steps, encoding_.legal), {allowed}),
                           hidden, state_bits_)
      .apply(among);
}

Bdd SymbolicGame::after(const Bdd& steps) const {
  const Bdd past = cube_of(concatenated(concatenated(changing_bits_, move_bits_), view_bits_));
  return universe_ & to_now_(bdd_exist(steps, past));
}

Bdd SymbolicGame::variables() const {
  return cube_of(
      concatenated(concatenated(state_bits_, next_bits_), concatenated(move_bits_, view_bits_)));
}

std::string SymbolicGame::count_reachable() {
  explore();
  return count_assignments(encoding_.declared ? closure_of(encoding_.initial) : universe_,
                           state_bits_);
}

std::vector<Valuation> SymbolicGame::enumerate(const Bdd& set, std::size_t limit) const {
  std::vector<Valuation> states;
  for_each_assignment(bdd_exist(set, cube_of(view_bits_)), state_bits_,
                      [&](const std::vector<bool>& bits) {
                        Valuation& state = states.emplace_back();
                        for (const VariableLayout::Field& field : layout_.state) {
                          std::int64_t value = field.low;
                          for (std::size_t bit = 0; bit < field.now.size(); ++bit) {
                            if (bits[static_cast<std::size_t>(field.now[bit])])
                              value += std::int64_t{1} << bit;
                          }
                          state.add(static_cast<std::int32_t>(value));
                        }
                        return states.size() < limit;
                      });
  return states;
}

}  // namespace atlbench::symbolic
