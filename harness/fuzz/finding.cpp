#include "harness/fuzz/finding.hpp"

#include "core/formats/common/notes.hpp"
#include "core/formats/formats.hpp"
#include "core/formats/ispl/ispl.hpp"
#include "core/formats/stv/stv.hpp"
#include "core/model/query.hpp"
#include "core/synthesis/realizability.hpp"
#include "harness/fuzz/shrink/shrinker.hpp"
#include "harness/fuzz/shrink/specification.hpp"

namespace atlbench::fuzz {
namespace {

/// The native instance, and copies of it that each start in one of its states.
std::vector<Instance> with_each_initial_state(const Instance& instance) {
  constexpr std::size_t max_states = 100;
  const std::size_t states = std::min(instance.model.native_game().states.size(), max_states);
  std::vector<Instance> candidates{instance};
  for (const StateId state : Ids<StateId>(states))
    candidates.emplace_back(instance).model.native_game().initial = {state};
  return candidates;
}

/// The instance, and copies of it with each formula under `E F` and under `A G`.
std::vector<Instance> with_reachability_formulas(const Instance& instance) {
  std::vector<Instance> candidates{instance};
  for (const auto& [quantifier, path] :
       {std::pair(Op::some_path, Op::eventually), std::pair(Op::all_paths, Op::always)}) {
    for (Query& query : candidates.emplace_back(instance).queries) {
      Formula& formula = query.formula;
      formula.set_root(formula.apply(quantifier, formula.apply(path, formula.root())));
      query = query_for(formula, instance.model.vocabulary);
    }
  }
  return candidates;
}

/// The instance, and variants of it whose verdicts depend on other states than the initial ones.
std::vector<Instance> variants_asking_other_states(const Instance& instance) {
  return instance.model.match(
      [&](const NativeGame& /*game*/) { return with_each_initial_state(instance); },
      [&](const VariableGame& /*game*/) { return with_reachability_formulas(instance); });
}

bool has_new_formula(const Instance& instance, const Instance& before) {
  return std::ranges::any_of(instance.queries, [&](const Query& query) {
    return std::ranges::count(before.queries, query.text, &Query::text) == 0;
  });
}

class FindingShrinker {
 public:
  FindingShrinker(Finding finding, FaultDetector& detector,
                  const std::function<void(const Finding&)>& on_progress)
      : best_(std::move(finding)), detector_(detector), on_progress_(on_progress) {}

  Finding finish() && {
    if (best_.symptom.options.count && best_.symptom.kind != Symptom::Kind::disputed_fault)
      adopt(best_.instance, {best_.symptom.options.scope, false});
    if (asks_realizability(best_.instance)) {
      adopt(best_.instance, {AnswerScope::verdict, best_.symptom.options.count});
      shrink_specification_freely(*best_.instance.specification, [&](const Specification& smaller) {
        return adopt(as_fuzz_case(realizability_question(smaller)), best_.symptom.options);
      });
      return std::move(best_);
    }
    // Sets of states can differ on smaller games than verdicts can, since the state that differs
    // need not be reachable. So a native model is shrunk on sets of states, and its initial state
    // is moved afterwards. That is not possible in ISPL or LCGS, which are shrunk on verdicts from
    // the start.
    if (best_.instance.written) {
      narrow_to_verdicts();
    } else if (best_.symptom.law == nullptr) {
      adopt(best_.instance, {AnswerScope::states, best_.symptom.options.count});
    }
    shrink();
    if (narrow_to_verdicts()) shrink();
    return std::move(best_);
  }

 private:
  /// Makes `instance` the best so far if the symptom shows on it with these options.
  bool adopt(const Instance& instance, const crosscheck::CrossCheckOptions& options) {
    Symptom symptom = best_.symptom;
    symptom.options = options;
    // A changed formula may have lost a negation, and then the engines swap sides.
    if (!instance.specification && has_new_formula(instance, best_.instance))
      symptom.disputed_verdicts.clear();
    const std::optional<Symptom> found = detector_.reproduce(instance, symptom);
    if (!found) return false;
    if (symptom.disputed_verdicts.size() != 1) symptom.disputed_verdicts = found->disputed_verdicts;
    best_ = Finding{instance, std::move(symptom)};
    on_progress_(best_);
    return true;
  }

  void shrink() {
    Shrinker(best_.instance, [&](const Instance& smaller) {
      return adopt(smaller, best_.symptom.options);
    }).finish();
  }

  /// Tries to turn a difference between sets of states into one between verdicts.
  bool narrow_to_verdicts() {
    if (best_.symptom.options.scope == AnswerScope::verdict) return false;
    return std::ranges::any_of(
        variants_asking_other_states(best_.instance), [&](const Instance& candidate) {
          return adopt(candidate, {AnswerScope::verdict, best_.symptom.options.count});
        });
  }

  Finding best_;
  FaultDetector& detector_;
  const std::function<void(const Finding&)>& on_progress_;
};

}  // namespace

Instance as_fuzz_case(Instance instance) {
  for (Query& query : instance.queries) {
    if (!query.unsupported.empty()) throw Unsupported(query.unsupported);
    query = query_for(std::move(query.formula), instance.model.vocabulary);
  }
  return instance;
}

Finding shrink_finding(Finding finding, FaultDetector& detector,
                       const std::function<void(const Finding&)>& on_progress) {
  return FindingShrinker(std::move(finding), detector, on_progress).finish();
}

std::string_view extension_for(const Instance& instance) {
  if (is_stv(instance)) return ".stv";
  return !instance.written ? ".yaml" : is_ispl(instance) ? ".ispl" : ".lcgs";
}

std::string replay_text(const Finding& finding, const std::string& path, FaultDetector& detector) {
  if (!is_ispl(finding.instance)) return fuzz_case_text(finding.instance, path);
  try {
    std::string text = ispl_model_text(finding.instance);
    if (detector.shows(read_ispl(Source(path, text)), finding.symptom)) return text;
  } catch (const Unsupported&) {
    // ISPL cannot express the formula.
  }
  return fuzz_case_text(finding.instance, path);
}

std::string fuzz_case_text(const Instance& instance, const std::string& path) {
  return is_ispl(instance) ? with_noted_formulas(instance.written->text, ispl_comment, instance)
                           : model_file_text(instance, path);
}

}  // namespace atlbench::fuzz
