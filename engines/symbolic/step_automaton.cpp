#include "engines/symbolic/step_automaton.hpp"

#include <optional>

#include "core/support/components.hpp"
#include "core/support/numbering.hpp"
#include "engines/automata/tableau.hpp"

namespace atlbench::symbolic {
namespace {

using automata::LtlId;
using automata::Obligations;
using Edge = StepAutomaton::Edge;

struct StepSets {
  using Guard = bdd;

  const IdVector<automata::AtomId, bdd>& atoms;
  const bdd& steps;

  bdd always() const { return steps; }
  bdd of(automata::AtomId atom, bool value) const {
    return value ? steps & atoms[atom] : steps - atoms[atom];
  }
  static bdd both(const bdd& a, const bdd& b) { return a & b; }
  static bdd either(const bdd& a, const bdd& b) { return a | b; }
  static bdd without(const bdd& a, const bdd& b) { return a - b; }
  static bool is_never(const bdd& a) { return is_empty(a); }
};

/// What the cycles of a strongly connected component can do.
struct Component {
  Obligations duties;                     // that some inner edge puts off
  std::optional<Obligations> never_done;  // that all of them do; nothing if there is no inner edge

  bool can_accept() const { return never_done && never_done->empty(); }
  bool always_accepts() const { return can_accept() && duties.empty(); }
};

class Avoider {
 public:
  Avoider(const StepAutomaton& forbidden, std::size_t bound, const bdd& steps, bool plays_go_on)
      : forbidden_(forbidden), bound_(bound), steps_(steps), plays_go_on_(plays_go_on) {
    Adjacency<NodeId, NodeId> successors;
    for (const std::vector<Edge>& edges : forbidden.edges) {
      for (const Edge& edge : edges) successors.push(edge.target);
      successors.close_row();
    }
    component_of_ = components_of(successors);
    for (const NodeId node : forbidden.edges.ids()) {
      for (const Edge& edge : forbidden.edges[node]) {
        if (component_of_[edge.target] == component_of_[node]) note_inner_edge(edge);
      }
    }
  }

  Avoidance build() && {
    states_({{NodeId{0}, 0}});
    while (result_.automaton.edges.size() < states_.size())
      result_.automaton.edges.add(
          edges_from(states_[id_at<NodeId>(result_.automaton.edges.size())]));
    return std::move(result_);
  }

 private:
  /// The nodes that runs are at, each with the most progress that one has made in its component:
  /// the duties done, or where every cycle accepts, whether it has stayed since the last
  /// breakpoint.
  using Runs = std::map<NodeId, std::size_t>;

  void note_inner_edge(const Edge& edge) {
    Component& component = components_[component_of_[edge.target]];
    component.duties = automata::united(component.duties, edge.postponed);
    Obligations common;
    std::ranges::set_intersection(component.never_done.value_or(edge.postponed), edge.postponed,
                                  std::back_inserter(common));
    component.never_done = std::move(common);
  }

  bool is_forbidden_for_good(NodeId node) const {
    return std::ranges::any_of(forbidden_.edges[node], [&](const Edge& edge) {
      return edge.target == node && edge.postponed.empty() && edge.guard.id() == steps_.id();
    });
  }

  /// Nothing if the run has gone too far.
  std::optional<std::size_t> progress_after(NodeId node, std::size_t progress, const Edge& edge,
                                            bool is_breakpoint) {
    const Component& component = components_[component_of_[node]];
    if (plays_go_on_ && is_forbidden_for_good(edge.target)) return std::nullopt;
    if (component_of_[edge.target] != component_of_[node] || !component.can_accept()) return 0;
    if (component.always_accepts()) return is_breakpoint ? 1 : progress;
    const Obligations& duties = component.duties;
    const std::size_t full_round = progress + duties.size();
    while (progress < full_round &&
           !std::ranges::binary_search(edge.postponed, duties[progress % duties.size()]))
      ++progress;
    if (progress < (bound_ + 1) * duties.size()) return progress;
    result_.is_exact = false;
    return std::nullopt;
  }

  std::vector<Edge> edges_from(const Runs& runs) {
    const bool is_breakpoint = std::ranges::none_of(runs, [&](const auto& run) {
      return run.second > 0 && components_[component_of_[run.first]].always_accepts();
    });
    bdd allowed = steps_;
    std::map<std::pair<NodeId, std::size_t>, bdd> arrivals;
    for (const auto& [node, progress] : runs) {
      for (const Edge& edge : forbidden_.edges[node]) {
        if (const auto after = progress_after(node, progress, edge, is_breakpoint)) {
          arrivals[{edge.target, *after}] |= edge.guard;
        } else {
          allowed -= edge.guard;
        }
      }
    }
    std::vector<Edge> edges;
    for (const auto& [next, guard] : classes_of(allowed, arrivals))
      edges.push_back({guard, states_(next), is_breakpoint ? Obligations{} : Obligations{LtlId{}}});
    return edges;
  }

  /// Splits the steps by where they take the runs.
  static std::map<Runs, bdd> classes_of(
      const bdd& steps, const std::map<std::pair<NodeId, std::size_t>, bdd>& arrivals) {
    std::map<Runs, bdd> classes{{{}, steps}};
    for (const auto& [arrival, guard] : arrivals) {
      for (const auto& [runs, members] : std::exchange(classes, {})) {
        if (const bdd outside = members - guard; !is_empty(outside)) classes[runs] |= outside;
        const bdd inside = members & guard;
        if (is_empty(inside)) continue;
        Runs more = runs;
        more[arrival.first] = arrival.second;  // which is the highest so far
        classes[more] |= inside;
      }
    }
    return classes;
  }

  const StepAutomaton& forbidden_;
  std::size_t bound_;
  const bdd& steps_;
  bool plays_go_on_;
  IdVector<NodeId, ComponentId> component_of_;
  std::map<ComponentId, Component> components_;
  Numbering<NodeId, Runs> states_;
  Avoidance result_;
};

}  // namespace

StepAutomaton tableau_of(const automata::Ltl& ltl, LtlId formula,
                         const IdVector<automata::AtomId, bdd>& atoms, const bdd& steps) {
  automata::Tableau<StepSets> tableau(ltl, {atoms, steps});
  Numbering<NodeId, Obligations> nodes;
  StepAutomaton automaton;
  for (nodes({formula}); automaton.edges.size() < nodes.size();) {
    std::vector<Edge> edges;
    for (auto& edge : tableau.edges_from(nodes[id_at<NodeId>(automaton.edges.size())]))
      edges.push_back({edge.guard, nodes(std::move(edge.next)), std::move(edge.postponed)});
    automaton.edges.add(std::move(edges));
  }
  return automaton;
}

StepAutomaton disciplined(const StepAutomaton& automaton, const Discipline& discipline,
                          bool for_coalition) {
  Numbering<NodeId, std::optional<std::pair<NodeId, NodeId>>> nodes;
  StepAutomaton product;
  for (nodes(std::pair(NodeId{0}, NodeId{0})); product.edges.size() < nodes.size();) {
    const auto pair = nodes[id_at<NodeId>(product.edges.size())];
    std::vector<Edge>& edges = product.edges.emplace_back();
    const auto add = [&](const bdd& guard, std::optional<std::pair<NodeId, NodeId>> target,
                         const Obligations& postponed) {
      if (!is_empty(guard)) edges.push_back({guard, nodes(target), postponed});
    };
    if (!pair) {
      add(bddtrue, std::nullopt, {});
      continue;
    }
    const DisciplineNode& node = discipline[pair->second];
    add(for_coalition ? node.conforms & node.impossible : !node.conforms, std::nullopt, {});
    for (const Edge& edge : automaton.edges[pair->first]) {
      for (const auto& [target, guard] : node.edges)
        add(edge.guard & guard, std::pair(edge.target, target), edge.postponed);
    }
  }
  return product;
}

Avoidance avoidance_of(const StepAutomaton& forbidden, std::size_t bound, const bdd& steps,
                       bool plays_go_on) {
  return Avoider(forbidden, bound, steps, plays_go_on).build();
}

}  // namespace atlbench::symbolic
