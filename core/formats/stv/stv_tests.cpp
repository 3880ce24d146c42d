// The meaning of a test of variables in an STV model.

#include <fmt/core.h>

#include "core/formats/common/model_tests.hpp"
#include "core/formats/lcgs/operators.hpp"
#include "core/formats/stv/stv.hpp"

namespace atlbench::inline formats {
namespace stv {
namespace {

/// Numbers have LCGS's arithmetic. A location is compared with its name.
class StvTests final : public ModelTests {
 public:
  using ModelTests::ModelTests;

 private:
  using TestStep = WrittenTest::Step;

  ExprId condition_of(const WrittenTest& test, const Source& source) override {
    if (const std::optional<ExprId> found = test_of_location(test, source)) return *found;
    return lcgs::value_of_test(test, source, game(),
                               [&](const TestStep& name) { return number_in(name, source); });
  }

  /// The variable that the step names, if its values have names.
  std::optional<VariableId> enumeration_in(const TestStep& step) {
    const std::optional<VariableId> id = variables().find(step.text);
    return id && !game().variables[*id].value_names.empty() ? id : std::nullopt;
  }

  std::optional<ExprId> test_of_location(const WrittenTest& test, const Source& source) {
    const std::string& op = test.steps.back().text;
    if (test.steps.size() != 3 || (op != "==" && op != "!=")) return std::nullopt;
    const std::size_t side = enumeration_in(test.steps[0]) ? 0 : 1;
    const std::optional<VariableId> location = enumeration_in(test.steps[side]);
    if (!location) return std::nullopt;
    const TestStep& value = test.steps[1 - side];
    const std::vector<std::string>& names = game().variables[*location].value_names;
    const auto found = std::ranges::find(names, value.text);
    if (found == names.end())
      source.fail(value.offset, unknown_name("location", value.text, names));
    Expressions& e = game().expressions;
    const ExprId number = e.constant(static_cast<double>(found - names.begin()));
    return lcgs::apply_infix(e, op, {game().value_of(*location)}, {number}).value;
  }

  ExprId number_in(const TestStep& name, const Source& source) {
    const std::optional<VariableId> id = variables().find(name.text);
    if (!id) fail_unknown(name, source);
    if (const auto& names = game().variables[*id].value_names; !names.empty()) {
      source.fail(name.offset, fmt::format("'{0}' is no number; compare it, as in {0} = {1}",
                                           name.text, names.front()));
    }
    return game().value_of(*id);
  }
};

}  // namespace
}  // namespace stv

std::unique_ptr<TestDefiner> stv_test_definer(Model& model) {
  return std::make_unique<stv::StvTests>(model);
}

}  // namespace atlbench::inline formats
