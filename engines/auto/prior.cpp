#include "engines/auto/prior.hpp"

#include "core/fragments/question_features.hpp"
#include "core/synthesis/rounds.hpp"
#include "core/translations/parity_games.hpp"

namespace atlbench::auto_engine {
namespace {

/// An engine, with the units of work that it typically reports in a nanosecond.
struct Method {
  std::string_view name;
  double rate;
};

constexpr Method by_attractors{"explicit:linear", 1.5};
constexpr Method on_the_fly{"explicit:on-the-fly", 2};
constexpr Method by_parity_games{"parity:portfolio", 1.3};
constexpr Method by_diagrams{"symbolic", 1};
constexpr Method by_sat{"qbf:cegar", 2};
constexpr Method by_definition{"reference", 1};

/// An engine's share of the time, and how long the favourite works before it starts.
struct Odds {
  double share;
  Work handicap;
};

constexpr Work millisecond = 1'000'000;
constexpr Odds favourite{1, 0};
/// Most questions are so easy that the favourite ends within this handicap.
constexpr Odds rival{0.85, 2 * millisecond};
constexpr Odds outsider{0.35, 4 * millisecond};
constexpr Odds long_shot{0.06, 30 * millisecond};

/// The candidates for one question.
class Field {
 public:
  Field(const EngineRegistry& engines, Features needed) : engines_(engines), needed_(needed) {}

  /// Adds the engine, unless it lacks a feature that the question needs. It cannot answer in less
  /// time than `least`.
  bool enter(Method method, Odds odds, double least = 0) {
    constexpr double ages = 1e17;
    const EngineEntry& entry = engines_.find(method.name);
    if (!std::ranges::includes(entry.decides, needed_)) return false;
    const auto wait = static_cast<Work>(std::min(least / odds.share, ages));
    candidates_.push_back({&entry, odds.share * method.rate, odds.handicap + wait});
    return true;
  }

  std::vector<Candidate> candidates() && {
    if (candidates_.empty() && !enter(by_definition, favourite))
      throw Unsupported("no engine decides all that this question needs");
    return std::move(candidates_);
  }

 private:
  const EngineRegistry& engines_;
  Features needed_;
  std::vector<Candidate> candidates_;
};

/// What matters about a question, beside the features that say who may answer it.
struct Shape {
  const NativeMoves* moves;
  bool is_interleaved;
  bool is_atl = true;
  bool alternates = false;  ///< it has alternating fixpoints
  bool has_contexts = false;
  bool may_stop_early = false;
};

/// An enumerating engine is the favourite, since it soon knows if the states are too many, and then
/// foresees so much work that `symbolic` gets nearly all the time.
void enter_by_shape(Field& field, const Shape& shape) {
  if (shape.is_interleaved && field.enter(by_parity_games, favourite)) {
    field.enter(by_diagrams, shape.may_stop_early ? long_shot : outsider);
    return;
  }
  constexpr double nanoseconds_per_joint_move = 4;
  const double listing =
      shape.moves == nullptr ? 0 : nanoseconds_per_joint_move * shape.moves->joint;
  const bool has_few_moves = shape.moves != nullptr && shape.moves->are_few();
  // Attractors then take time linear in the model's text, and nothing is quicker.
  if (has_few_moves && shape.is_atl && field.enter(by_attractors, favourite)) return;

  if (shape.alternates && field.enter(by_parity_games, favourite, listing)) {
    field.enter(by_attractors, outsider, listing);
  } else if (!field.enter(by_attractors, favourite, listing)) {
    field.enter(by_parity_games, favourite, listing);
  } else if (!shape.is_atl) {
    field.enter(by_parity_games, shape.has_contexts ? long_shot : outsider, listing);
  }
  field.enter(by_sat, shape.moves != nullptr && !has_few_moves ? favourite : long_shot);
  field.enter(by_diagrams, has_few_moves && shape.alternates ? outsider : rival);
  if (shape.may_stop_early && shape.moves == nullptr) field.enter(on_the_fly, long_shot);
}

bool is_interleaved(const Model& model) {
  return model.kind() == ModelKind::variable_based && model.variable_game().interleaved != nullptr;
}

/// A fault that is an error must be found, so such a model has to be explored in full.
bool may_be_left_unexplored(const Model& model) {
  return model.kind() != ModelKind::variable_based || !model.variable_game().faults_are_errors ||
         model.variable_game().faults.empty();
}

}  // namespace

std::vector<Candidate> Prior::for_formula(const Formula& formula, AnswerScope scope) {
  if (says_even_wins(model_, formula)) {
    if (threads_ == 1) return {{&engines_.find(by_parity_games.name)}};
    return {{&engines_.find("parity:zielonka")},
            {&engines_.find("parity:improvement")},
            {&engines_.find("parity:recursive-tangle")}};
  }
  const Features features = features_of(model_, formula);
  Field field(engines_, features);
  const bool only_verdict = scope == AnswerScope::verdict;
  if (only_verdict && specification_in(model_, formula) && field.enter(by_diagrams, favourite)) {
    field.enter(by_parity_games, long_shot);
    return std::move(field).candidates();
  }
  const bool alternates = features == Features{Feature::fixpoints} && !is_alternation_free(formula);
  enter_by_shape(field, {.moves = native_moves(),
                         .is_interleaved = is_interleaved(model_),
                         .is_atl = !alternates &&
                                   std::ranges::includes(Features{Feature::fixpoints}, features),
                         .alternates = alternates,
                         .has_contexts = has_contexts(formula),
                         .may_stop_early = only_verdict && !has_knowledge(formula) &&
                                           may_be_left_unexplored(model_)});
  return std::move(field).candidates();
}

std::vector<Candidate> Prior::for_counting() {
  Field field(engines_, {});
  enter_by_shape(field, {native_moves(), is_interleaved(model_)});
  return std::move(field).candidates();
}

const NativeMoves* Prior::native_moves() {
  if (model_.kind() != ModelKind::native) return nullptr;
  if (!moves_) moves_ = moves_of(model_.native_game(), model_.agent_count());
  return &*moves_;
}

}  // namespace atlbench::auto_engine
