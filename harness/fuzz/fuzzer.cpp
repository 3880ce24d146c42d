#include "harness/fuzz/fuzzer.hpp"

#include "generators/specimens.hpp"

namespace atlbench {

std::optional<Finding> Fuzzer::next_trial() {
  Random random(mix(mix(0, seed_), ++trials_));
  Instance specimen = as_specimen(draw_specimen(random));
  const Extent extent = random.one_in(3) ? Extent::verdict : Extent::states;
  const Inquiry inquiry{extent, random.one_in(3)};

  const std::string& engine = engines_[trials_ % engines_.size()];
  std::optional<Symptom> symptom =
      examiner_.compare(specimen, compares_ ? engines_ : std::vector{engine}, inquiry);
  const Law* const law = &random.pick(laws());
  if (!symptom)
    symptom = examiner_.try_laws(specimen, compares_ ? std::span(law, 1) : laws(), engine);
  if (!symptom) return std::nullopt;

  // The engines agreed on the specimen, so they may well disagree on the twin, which says more.
  std::optional<Instance> twin =
      compares_ && symptom->law != nullptr ? symptom->law->twin_of(specimen) : std::nullopt;
  if (twin) {
    if (std::optional<Symptom> plainer = examiner_.compare(*twin, engines_, {}))
      return Finding{std::move(*twin), std::move(*plainer)};
  }
  return Finding{std::move(specimen), std::move(*symptom)};
}

}  // namespace atlbench
