#include "core/statespace/initial/initial_states.hpp"

#include <fmt/core.h>

namespace atlbench::inline statespace {
namespace {

/// A branch-and-prune search over a box, which is a range for each variable.
class InitialStateSearch {
 public:
  InitialStateSearch(const VariableGame& game, std::size_t limit)
      : game_(game),
        limit_(limit),
        cone_(game.expressions.cone(game.initial)),
        ranges_(game.expressions.size()),
        box_(initial_ranges(game)),
        is_read_(box_.size()) {
    for (const ExprId id : cone_) {
      if (game.expressions[id].op == Operator::variable)
        is_read_[game.expressions[id].variable()] = true;
    }
  }

  std::vector<Valuation> run() && {
    // Counting is much quicker than listing, and finds out early if the states are too many.
    constexpr double few = 4096;
    if (volume() > std::min(few, static_cast<double>(limit_))) count(0);
    split(0, false);
    foresee_work(0);
    return std::move(found_);
  }

  /// Adds initial states in the box until there are `limit`. The variables before `first_open` in
  /// `order` are fixed. `steps` is the number of expressions that it may still evaluate.
  void collect(const std::vector<VariableId>& order, std::size_t first_open, std::size_t& steps) {
    if (found_.size() == limit_) return;
    if (steps < cone_.size()) throw Unsupported("the search for such a state takes too long");
    steps -= cone_.size();
    if (condition_over_box().high == 0) return;
    while (first_open < order.size() && box_[order[first_open]].is_single()) ++first_open;
    if (first_open == order.size()) return record();

    Range& range = box_[order[first_open]];
    const Range whole = range;
    for (const Range half : halves_of(whole)) {
      range = half;
      collect(order, first_open, steps);
    }
    range = whole;
  }

  std::vector<Valuation> found() && { return std::move(found_); }

  /// Whether the box is empty of initial states. It gives up, and returns false, once it has
  /// evaluated `steps` expressions.
  bool is_refuted(std::size_t first_open, std::size_t& steps) {
    if (steps < cone_.size()) return false;
    steps -= cone_.size();
    const Range condition = condition_over_box();
    if (condition.is_single()) return condition.high == 0;
    first_open = next_to_matter(first_open);
    if (first_open == box_.size()) return false;

    Range& range = box_[id_at<VariableId>(first_open)];
    const Range whole = range;
    const bool refuted = std::ranges::all_of(halves_of(whole), [&](Range half) {
      range = half;
      return is_refuted(first_open, steps);
    });
    range = whole;
    return refuted;
  }

 private:
  static std::array<Range, 2> halves_of(Range whole) {
    const double middle = std::floor((whole.low + whole.high) / 2);
    return {Range{whole.low, middle}, Range{middle + 1, whole.high}};
  }

  /// The first variable from `first` on that the condition reads and the box does not fix.
  std::size_t next_to_matter(std::size_t first) const {
    const auto matters = [&](VariableId id) { return is_read_[id] && !box_[id].is_single(); };
    while (first < box_.size() && !matters(id_at<VariableId>(first))) ++first;
    return first;
  }

  /// The number of valuations in the box.
  double volume() const {
    double volume = 1;
    for (const Range& range : box_) volume *= range.high - range.low + 1;
    return volume;
  }

  /// Adds the initial states in the box to `counted_`, and throws once they exceed the limit.
  void count(std::size_t first_open) {
    const Range condition = condition_over_box();
    if (condition.high == 0) return;
    first_open = next_to_matter(first_open);
    if (condition.low == 1 || first_open == box_.size()) {
      counted_ += volume();
      if (counted_ > static_cast<double>(limit_)) {
        throw Unsupported(
            fmt::format("the model has over {} initial states, too many to list", limit_));
      }
      return foresee_listing();
    }
    Range& range = box_[id_at<VariableId>(first_open)];
    const Range whole = range;
    for (const Range half : halves_of(whole)) {
      range = half;
      count(first_open);
    }
    range = whole;
  }

  std::size_t work_for_a_state() const { return 20 + 6 * box_.size(); }
  void foresee_listing() const {
    const double left = std::max(0.0, counted_ - static_cast<double>(found_.size()));
    foresee_work(left * static_cast<double>(work_for_a_state()));
  }

  Range condition_over_box() {
    spend_work(10 * cone_.size());
    for (const ExprId id : cone_) {
      const Expression& step = game_.expressions[id];
      const auto& [a, b, c] = step.children;
      ranges_[id] = step.op == Operator::constant ? step.range
                    : step.op == Operator::variable
                        ? box_[step.variable()]
                        : apply(step.op, ranges_[a], ranges_[b], ranges_[c]);
    }
    return ranges_[game_.initial];
  }

  /// Records the initial states in the box. The variables before `first_open` are fixed, and
  /// `all_satisfy` says that the condition is known to hold throughout the box.
  void split(std::size_t first_open, bool all_satisfy) {
    if (!all_satisfy) {
      const Range condition = condition_over_box();
      if (condition.high == 0) return;
      all_satisfy = condition.low == 1;
    }
    while (first_open < box_.size() && box_[id_at<VariableId>(first_open)].is_single())
      ++first_open;
    if (first_open == box_.size()) return record();

    Range& range = box_[id_at<VariableId>(first_open)];
    const Range whole = range;
    for (const Range half : halves_of(whole)) {
      range = half;
      split(first_open, all_satisfy);
    }
    range = whole;
  }

  void record() {
    spend_work(work_for_a_state());
    foresee_listing();
    Valuation& state = found_.emplace_back();
    state.reserve(box_.size());
    for (const Range& range : box_) state.add(static_cast<std::int32_t>(range.low));
  }

  const VariableGame& game_;
  std::size_t limit_;
  std::vector<ExprId> cone_;
  IdVector<ExprId, Range> ranges_;
  IdVector<VariableId, Range> box_;
  IdVector<VariableId, bool> is_read_;  // by the condition
  std::vector<Valuation> found_;
  double counted_ = 0;
};

/// All variables, starting with those of `game.initial` from left to right.
std::vector<VariableId> in_order_of_reading(const VariableGame& game) {
  const Expressions& e = game.expressions;
  std::vector<VariableId> order;
  IdVector<VariableId, bool> is_read(game.variables.size());
  IdVector<ExprId, bool> is_visited(e.size());
  for (std::vector<ExprId> open{game.initial}; !open.empty();) {
    const ExprId id = open.back();
    open.pop_back();
    if (is_visited[id]) continue;
    is_visited[id] = true;
    const std::span<const ExprId> operands = e[id].operands();
    open.insert(open.end(), operands.rbegin(), operands.rend());
    if (e[id].op == Operator::variable) is_read[order.emplace_back(e[id].variable())] = true;
  }
  for (const VariableId variable : game.variables.ids()) {
    if (!is_read[variable]) order.push_back(variable);
  }
  return order;
}

}  // namespace

IdVector<VariableId, Range> initial_ranges(const VariableGame& game) {
  const Expressions& e = game.expressions;
  IdVector<VariableId, Range> ranges;
  for (const Variable& variable : game.variables)
    ranges.add(Range::between(variable.low, variable.high));
  const auto fix = [&](ExprId variable, ExprId value) {
    const Expression& left = e[variable];
    const Range& right = e[value].range;
    if (left.op == Operator::variable && right.is_single() &&
        right.within(left.range.low, left.range.high))
      ranges[left.variable()] = right;
  };
  IdVector<ExprId, bool> is_required(e.size());
  is_required[game.initial] = true;
  const std::vector<ExprId> cone = e.cone(game.initial);
  for (auto id = cone.rbegin(); id != cone.rend(); ++id) {
    if (!is_required[*id]) continue;
    const auto [a, b, unused] = e[*id].children;
    // A conjunct of any other form fixes nothing, which leaves the ranges wide but sound.
    const Operator op = e[*id].op;
    if (op == Operator::conjunction) is_required[a] = is_required[b] = true;
    if (op == Operator::variable) fix(*id, Expressions::always);
    if (op == Operator::negation) fix(a, Expressions::never);
    if (op == Operator::equal) fix(a, b);
  }
  return ranges;
}

std::vector<Valuation> initial_states(const VariableGame& game, std::size_t limit) {
  return InitialStateSearch(game, limit).run();
}

std::vector<Valuation> some_initial_states(const VariableGame& game, std::size_t limit) {
  std::size_t steps = 500'000'000;
  InitialStateSearch search(game, limit);
  search.collect(in_order_of_reading(game), 0, steps);
  std::vector<Valuation> states = std::move(search).found();
  std::ranges::sort(states);
  return states;
}

bool surely_has_no_initial_state(const VariableGame& game) {
  std::size_t steps = 50'000 + game.expressions.size();
  return InitialStateSearch(game, 0).is_refuted(0, steps);
}

}  // namespace atlbench::inline statespace
