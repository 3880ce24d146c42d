#pragma once

#include <functional>
#include <string>
#include <vector>

#include "harness/experiment/experiment.hpp"
#include "harness/store/store.hpp"

namespace atlbench {

/// One formula on one instance, with the runs of every engine on it.
struct Case {
  const Subject* subject;
  std::size_t question;
  std::vector<Run> runs;

  const Outline::Question& asked() const { return subject->outline.questions[question]; }
};

struct Results {
  std::vector<Case> cases;
  std::size_t resumed = 0;                ///< runs that the store held already
  std::vector<std::string> warnings;      ///< one for each deadlock or overflow met
  std::vector<std::string> model_errors;  ///< faults in a model that only exploring it showed
};

struct Progress {
  std::size_t planned = 0;
  std::size_t done = 0;
  std::size_t disagreements = 0;
};

struct RunOptions {
  std::string label;
  std::size_t jobs = 1;
  std::function<void(const Progress&)> on_progress;
};

/// Makes every run of the experiment that the store lacks under the label, each in a process of its
/// own, and stores each as it ends. A stored run that ended in `error` is made again.
Results run_experiment(const Experiment& experiment, Store& store, const RunOptions& options);

/// Whether the runs contradict each other, or the known answer.
bool disagrees(const Case& trial);

}  // namespace atlbench
