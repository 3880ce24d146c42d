// The meaning of a test of variables in an LCGS model, which is that of a label with the same text.

#include "core/formats/common/model_tests.hpp"
#include "core/formats/lcgs/lcgs.hpp"
#include "core/formats/lcgs/operators.hpp"

namespace atlbench::inline formats {
namespace lcgs {
namespace {

class LcgsTests final : public ModelTests {
 public:
  explicit LcgsTests(Instance& instance)
      : ModelTests(instance.model), text_(instance.written.value().text) {}

 private:
  using TestStep = WrittenTest::Step;

  ExprId condition_of(const WrittenTest& test, const Source& source) override {
    return value_of_test(test, source, game(),
                         [&](const TestStep& name) { return value_of(name, source); });
  }

  ExprId value_of(const TestStep& name, const Source& source) {
    if (const auto variable = variables().find(name.text)) return game().value_of(*variable);
    if (name.text == "true") return Expressions::always;
    if (name.text == "false") return Expressions::never;
    std::vector<std::string> known;
    for (const auto& [constant, value] : lcgs_constants(Source("", text_))) {
      if (constant == name.text) return game().expressions.constant(value);
      known.push_back(constant);
    }
    fail_unknown(name, source, std::move(known));
  }

  const std::string& text_;  // of the model, which alone has its constants
};

}  // namespace
}  // namespace lcgs

std::unique_ptr<TestDefiner> lcgs_test_definer(Instance& instance) {
  return std::make_unique<lcgs::LcgsTests>(instance);
}

}  // namespace atlbench::inline formats
