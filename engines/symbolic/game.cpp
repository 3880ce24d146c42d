#include "engines/symbolic/game.hpp"

#include "core/support/sorted.hpp"

namespace atlbench::symbolic {
namespace {

template <class T>
std::vector<T> joined(std::vector<T> first, const std::vector<T>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

Game::Game(const Layout& layout, Encoding encoding, const Setting& setting)
    : layout_(layout),
      encoding_(std::move(encoding)),
      images_(setting.counters["images"]),
      pre_images_(setting.counters["pre_images"]) {
  for (const Layout::Field& field : layout.state) {
    state_bits_ = joined(std::move(state_bits_), field.now);
    for (std::size_t bit = 0; bit < field.next.size(); ++bit) {
      changing_bits_.push_back(field.now[bit]);
      next_bits_.push_back(field.next[bit]);
      bdd_setpair(to_next_.get(), field.now[bit], field.next[bit]);
      bdd_setpair(to_now_.get(), field.next[bit], field.now[bit]);
    }
  }
  for (const Variables& bits : layout.move) move_bits_ = joined(std::move(move_bits_), bits);
  for (const Variables& bits : layout.view) view_bits_ = joined(std::move(view_bits_), bits);

  universe_ = encoding_.declared ? *encoding_.declared : closure_of(encoding_.initial);
  encoding_.initial &= universe_;
  can_move_ = universe_;
  for (const AgentId agent : layout.move.ids()) {
    can_move_ &= bdd_exist(encoding_.legal[agent], cube_of(layout.move[agent]));
  }
  if (const VariableGame* game = setting.model.variable_based())
    report_hazards(*game, setting.hazards);
  forward_.reset();  // most formulas never need it again
  if (encoding_.declared) return;
  // From here on, only steps from reachable states matter.
  for (bdd& step : encoding_.steps) step = simplified(step, universe_);
  for (bdd& legal : encoding_.legal) legal = simplified(legal, universe_);
}

bdd Game::image_of(const bdd& set) {
  if (!forward_)
    forward_.emplace(joined(encoding_.steps, encoding_.legal), joined(changing_bits_, move_bits_),
                     state_bits_);
  ++images_;
  return bdd_replace(forward_->apply(set), to_now_.get());
}

bdd Game::successors_of(const bdd& steps) {
  return universe_ & image_of(bdd_exist(steps, cube_of(joined(next_bits_, view_bits_))));
}

bdd Game::closure_of(const bdd& set) {
  bdd reached = bdd_exist(set, cube_of(view_bits_));
  for (bdd frontier = reached; !is_empty(frontier);) {
    const bdd fresh = image_of(frontier) - reached;
    reached |= fresh;
    // Any set between the two has the same new successors.
    frontier = bdd_nodecount(fresh) <= bdd_nodecount(reached) ? fresh : reached;
  }
  return reached;
}

void Game::report_hazards(const VariableGame& game, HazardLog& log) {
  std::optional<Product> can_play;
  for (const HazardId id : game.hazards.ids()) {
    bdd states = encoding_.hazard(id, universe_);
    if (game.hazards[id].kind != Hazard::Kind::deadlock && !is_empty(states)) {
      if (!can_play) can_play.emplace(encoding_.legal, move_bits_, joined(state_bits_, move_bits_));
      states = can_play->apply(states & universe_);
    }
    for (const Valuation& state : list(states & universe_, 1)) log.report(id, state);
  }
}

bdd Game::labelled(PropositionId proposition) {
  const auto [entry, is_new] = labelled_.try_emplace(proposition);
  if (is_new) entry->second = encoding_.label(proposition, universe_) & universe_;
  return entry->second;
}

const Game::Backward& Game::backward(const Coalition& coalition) {
  if (const auto known = backward_.find(coalition); known != backward_.end()) return known->second;
  std::vector<bdd> own_legal;
  std::vector<bdd> factors = encoding_.steps;
  Variables own_bits;
  Variables hidden = next_bits_;
  for (const AgentId agent : layout_.move.ids()) {
    const bool is_member = std::ranges::binary_search(coalition, agent);
    (is_member ? own_legal : factors).push_back(encoding_.legal[agent]);
    Variables& bits = is_member ? own_bits : hidden;
    bits = joined(std::move(bits), layout_.move[agent]);
  }
  Backward made{{factors, hidden, next_bits_},
                {own_legal, own_bits, joined(state_bits_, own_bits)}};
  return backward_.emplace(coalition, std::move(made)).first->second;
}

/// Legal moves never leave the universe, so the set may take any value outside it.
bdd Game::as_next(const bdd& set) const {
  const bdd plain =
      encoding_.declared ? bdd_exist(set, cube_of(view_bits_)) : simplified(set, universe_);
  return bdd_replace(plain, to_next_.get());
}

bdd Game::can_avoid(const Backward& step, const bdd& steps, const bdd& among) const {
  const bdd safe_moves = !step.can_reach.apply(steps, among);
  return among & can_move_ & step.can_play.apply(safe_moves);
}

bdd Game::pre(const Prover& prover, const bdd& target, const bdd& among) {
  if (prover.picks_path) return pre_of_steps(prover, as_next(target), among);
  ++pre_images_;
  return can_avoid(backward(prover.coalition), as_next(universe_ - target), among);
}

bdd Game::pre_of_steps(const Prover& prover, const bdd& steps, const bdd& among) {
  ++pre_images_;
  const Backward& step = backward(prover.coalition);
  return prover.picks_path ? among & step.can_reach.apply(steps, among)
                           : can_avoid(step, !steps, among);
}

bdd Game::enabling(const FairnessConstraint& constraint) const {
  bdd states = bddfalse;
  for (const auto& [state, moves] : constraint.moves) {
    if (!moves.empty()) states |= has_value(state_bits_, index_of(state));
  }
  return states;
}

bdd Game::taking(const FairnessConstraint& constraint) const {
  bdd played = bddfalse;
  for (const auto& [state, moves] : constraint.moves) {
    for (const MoveId move : moves)
      played |= has_value(state_bits_, index_of(state)) &
                has_value(layout_.move[constraint.agent], index_of(move));
  }
  for (const bdd& factor : joined(encoding_.steps, encoding_.legal)) played &= factor;
  return bdd_exist(played, cube_of(move_bits_));
}

bdd Game::confused_with(const Coalition& group, const bdd& set) const {
  Variables seen;
  for (const AgentId agent : group) seen = joined(std::move(seen), layout_.seen[agent]);
  sort_unique(seen);
  Variables unseen = joined(state_bits_, view_bits_);
  std::erase_if(unseen, [&](int bit) { return std::ranges::binary_search(seen, bit); });
  return universe_ & bdd_exist(set, cube_of(unseen));
}

bdd Game::only(const Valuation& state) const {
  bdd set = bddtrue;
  for (const VariableId variable : layout_.state.ids()) {
    const Layout::Field& field = layout_.state[variable];
    set &=
        has_value(field.now, static_cast<std::uint64_t>(std::int64_t{state[variable]} - field.low));
  }
  return set;
}

bdd Game::allowing(AgentId agent, const bdd& moves) const {
  return universe_ &
         bdd_appex(moves, encoding_.legal[agent], bddop_and, cube_of(layout_.move[agent]));
}

bdd Game::steps_for(const Coalition& coalition, const bdd& allowed, const bdd& among) const {
  Variables hidden;
  for (const AgentId agent : layout_.move.ids()) {
    if (!std::ranges::binary_search(coalition, agent))
      hidden = joined(std::move(hidden), layout_.move[agent]);
  }
  return Product(joined(joined(encoding_.steps, encoding_.legal), {allowed}), hidden, state_bits_)
      .apply(among);
}

bdd Game::after(const bdd& steps) const {
  const bdd past = cube_of(joined(joined(changing_bits_, move_bits_), view_bits_));
  return universe_ & bdd_replace(bdd_exist(steps, past), to_now_.get());
}

bdd Game::variables() const {
  return cube_of(joined(joined(state_bits_, next_bits_), joined(move_bits_, view_bits_)));
}

std::string Game::count_reachable() {
  return count_assignments(encoding_.declared ? closure_of(encoding_.initial) : universe_,
                           state_bits_);
}

std::vector<Valuation> Game::list(const bdd& set, std::size_t most) const {
  std::vector<Valuation> states;
  for_each_assignment(bdd_exist(set, cube_of(view_bits_)), state_bits_,
                      [&](const std::vector<bool>& bits) {
                        Valuation& state = states.emplace_back();
                        for (const Layout::Field& field : layout_.state) {
                          std::int64_t value = field.low;
                          for (std::size_t bit = 0; bit < field.now.size(); ++bit) {
                            if (bits[static_cast<std::size_t>(field.now[bit])])
                              value += std::int64_t{1} << bit;
                          }
                          state.add(static_cast<std::int32_t>(value));
                        }
                        return states.size() < most;
                      });
  return states;
}

}  // namespace atlbench::symbolic
