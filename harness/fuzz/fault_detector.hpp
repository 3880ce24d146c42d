#pragma once

// Tests engines on one instance for signs of a bug: a disagreement, a crash, an error, or a broken
// metamorphic law. The fuzzer uses it to find faults, and shrinking to check that a fault remains.

#include <set>

#include "harness/crosscheck/cross_check.hpp"
#include "harness/fuzz/metamorphic_laws.hpp"

namespace atlbench::fuzz {

/// The way in which an engine's fault shows. It never depends on a known answer, which shrinking
/// would invalidate. A time-out or a memory-out is not a symptom.
struct Symptom {
  enum class Kind : std::uint8_t {
    disagreement,
    disputed_fault,  ///< one engine finds a model fault in an LCGS model, and another does not
    crash,
    error,
    broken_law,
  };

  Kind kind;
  std::vector<std::string> engines;  ///< two for a disagreement or a disputed fault; otherwise one
  crosscheck::CrossCheckOptions options;  ///< what the engines were asked for
  const MetamorphicLaw* law = nullptr;    ///< the one that is broken, if any
  std::string message;                    ///< of a crash or an error
  /// In a disagreement: what the first engine says of the model, or of some state, where the second
  /// says the opposite. Empty if they differ only in counts or grades.
  std::set<bool> disputed_verdicts = {};
};

/// Looks for symptoms, with each engine in a process of its own.
class FaultDetector {
 public:
  FaultDetector(const tools::EngineCatalog& catalog, Limits limits)
      : catalog_(catalog), limits_(limits) {}

  /// Cross-checks the engines, and returns the first crash, error or disagreement.
  std::optional<Symptom> compare(const Instance& instance, const std::vector<std::string>& engines,
                                 const crosscheck::CrossCheckOptions& options);
  /// Returns the first of `laws` that the engine breaks on this instance.
  std::optional<Symptom> test_laws(const Instance& instance, std::span<const MetamorphicLaw> laws,
                                   const std::string& engine);
  /// Looks for any symptom: compares verdicts, then sets and counts of states, and then tests every
  /// law on every engine.
  std::optional<Symptom> diagnose(const Instance& instance,
                                  const std::vector<std::string>& engines);

  /// The symptom as it shows on `instance`, if one of the same kind does, with the same engines and
  /// law. In a disagreement, each engine must also be on the same side.
  std::optional<Symptom> reproduce(const Instance& instance, const Symptom& symptom);
  bool shows(const Instance& instance, const Symptom& symptom) {
    return reproduce(instance, symptom).has_value();
  }

  const tools::EngineCatalog& catalog() const { return catalog_; }
  void limit_time(Seconds time) { limits_.time = time; }
  /// How many answers have had each status.
  const std::map<Status, std::size_t>& status_counts() const { return status_counts_; }

 private:
  crosscheck::CrossCheck ask(const Instance& instance, const std::vector<std::string>& engines,
                             const crosscheck::CrossCheckOptions& options);
  std::optional<Symptom> compare_on_faulty_model(const Instance& instance,
                                                 const std::vector<std::string>& engines);

  const tools::EngineCatalog& catalog_;
  Limits limits_;
  std::map<Status, std::size_t> status_counts_;
};

}  // namespace atlbench::fuzz
