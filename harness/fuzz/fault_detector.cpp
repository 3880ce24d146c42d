#include "harness/fuzz/fault_detector.hpp"

namespace atlbench::fuzz {
namespace {

std::set<bool> disputed_verdicts(const Answer& first, const Answer& second) {
  std::set<bool> verdicts;
  if (first.verdict && second.verdict && first.verdict != second.verdict)
    verdicts.insert(*first.verdict);
  if (!first.states || !second.states) return verdicts;
  const std::set<std::string_view> of_first(first.states->begin(), first.states->end());
  const std::set<std::string_view> of_second(second.states->begin(), second.states->end());
  if (!std::ranges::includes(of_second, of_first)) verdicts.insert(true);
  if (!std::ranges::includes(of_first, of_second)) verdicts.insert(false);
  return verdicts;
}

std::optional<Symptom> symptom_in(const crosscheck::Answers& answers,
                                  const std::vector<std::string>& engines,
                                  const crosscheck::CrossCheckOptions& options) {
  crosscheck::Agreement agreement;
  for (std::size_t index = 0; index < answers.size(); ++index) {
    const Status status = answers[index].status;
    if (is_failure(status)) {
      return Symptom{status == Status::crash ? Symptom::Kind::crash : Symptom::Kind::error,
                     {engines[index]},
                     options,
                     nullptr,
                     answers[index].message};
    }
    if (status != Status::ok) continue;
    const Answer* const shared = agreement.common();
    agreement.add(answers[index]);
    if (!agreement.conflicts()) continue;
    const auto earlier = static_cast<std::size_t>(shared - answers.data());
    return Symptom{.kind = Symptom::Kind::disagreement,
                   .engines = {engines[earlier], engines[index]},
                   .options = options,
                   .disputed_verdicts = disputed_verdicts(*shared, answers[index])};
  }
  return std::nullopt;
}

/// Whether the verdicts on an instance and its twin break the law. A crash on the twin counts too.
bool breaks(const MetamorphicLaw& law, const crosscheck::CrossCheck& here,
            const crosscheck::CrossCheck& on_twin) {
  for (std::size_t index = 0; index < here.formulas.size(); ++index) {
    const std::optional<bool> verdict = here.formulas[index].front().verdict;
    const Answer& other = on_twin.formulas[index].front();
    if (verdict &&
        (other.verdict ? !law.allows(*verdict, *other.verdict) : other.status == Status::crash))
      return true;
  }
  return false;
}

}  // namespace

std::optional<Symptom> FaultDetector::compare(const Instance& instance,
                                              const std::vector<std::string>& engines,
                                              const crosscheck::CrossCheckOptions& options) {
  try {
    const crosscheck::CrossCheck check = ask(instance, engines, options);
    for (const crosscheck::Answers& answers : check.formulas) {
      if (std::optional<Symptom> found = symptom_in(answers, engines, options)) return found;
    }
    return symptom_in(check.counts, engines, options);
  } catch (const InputError&) {
    return compare_on_faulty_model(instance, engines);
  }
}

/// If one engine finds a model fault, so must every engine that explores the whole model. Counting
/// the reachable states makes them all do that.
std::optional<Symptom> FaultDetector::compare_on_faulty_model(
    const Instance& instance, const std::vector<std::string>& engines) {
  const crosscheck::CrossCheckOptions counting{.count = true};
  crosscheck::Answers counts;
  for (const std::string& engine : engines) {
    try {
      counts.push_back({ask(instance, {engine}, counting).counts.front().status});
    } catch (const InputError&) {
      counts.push_back({.reachable_states = "a fault"});
    }
  }
  std::optional<Symptom> found = symptom_in(counts, engines, counting);
  if (found && found->kind == Symptom::Kind::disagreement)
    found->kind = Symptom::Kind::disputed_fault;
  return found;
}

std::optional<Symptom> FaultDetector::test_laws(const Instance& instance,
                                                std::span<const MetamorphicLaw> laws,
                                                const std::string& engine) {
  try {
    const crosscheck::CrossCheck here = ask(instance, {engine}, {});
    for (const MetamorphicLaw& law : laws) {
      const std::optional<Instance> twin = law.twin_of(instance);
      if (twin && breaks(law, here, ask(*twin, {engine}, {})))
        return Symptom{Symptom::Kind::broken_law, {engine}, {}, &law};
    }
  } catch (const InputError&) {
    return std::nullopt;  // a model with a fault has no verdicts to compare
  }
  return std::nullopt;
}

std::optional<Symptom> FaultDetector::diagnose(const Instance& instance,
                                               const std::vector<std::string>& engines) {
  for (const crosscheck::CrossCheckOptions& options :
       {crosscheck::CrossCheckOptions{},
        crosscheck::CrossCheckOptions{AnswerScope::states, true}}) {
    if (std::optional<Symptom> found = compare(instance, engines, options)) return found;
  }
  for (const std::string& engine : engines) {
    if (std::optional<Symptom> found = test_laws(instance, metamorphic_laws(), engine))
      return found;
  }
  return std::nullopt;
}

std::optional<Symptom> FaultDetector::reproduce(const Instance& instance, const Symptom& symptom) {
  std::optional<Symptom> found =
      symptom.law != nullptr ? test_laws(instance, {symptom.law, 1}, symptom.engines.front())
                             : compare(instance, symptom.engines, symptom.options);
  if (!found || found->kind != symptom.kind) return std::nullopt;
  const auto is_disputed = [&](bool verdict) { return found->disputed_verdicts.contains(verdict); };
  const bool has_same_sides = symptom.disputed_verdicts.empty() ||
                              std::ranges::any_of(symptom.disputed_verdicts, is_disputed);
  return has_same_sides ? found : std::nullopt;
}

crosscheck::CrossCheck FaultDetector::ask(const Instance& instance,
                                          const std::vector<std::string>& engines,
                                          const crosscheck::CrossCheckOptions& options) {
  crosscheck::CrossCheck check =
      crosscheck::cross_check(instance, options, engines, limits_, catalog_);
  for (const crosscheck::Answers& answers : check.formulas) {
    for (const Answer& answer : answers) ++status_counts_[answer.status];
  }
  return check;
}

}  // namespace atlbench::fuzz
