// The containers that take short cuts, against the plain ones of the standard library.

#include <map>

#include <gmock/gmock.h>

#include "core/fragments/enum_set.hpp"
#include "core/logic/syntax/formula.hpp"
#include "core/support/names.hpp"
#include "generators/base/random.hpp"

namespace atlbench::test::containers_test {
namespace {

using testing::ElementsAre;

TEST(Names, SortedNamesAreFoundBesideLaterOnes) {
  auto names = Names<StateId>::from_sorted({"p2", "p9", "p10", "p11", "p100"});
  for (const char* const absent : {"", "p", "p1", "p3", "p09", "p12", "p1000", "q2"})
    EXPECT_FALSE(names.find(absent)) << absent;
  EXPECT_EQ(names.intern("p10"), StateId{2});
  EXPECT_EQ(names.intern("p3"), StateId{5});
  for (int more = 0; more < 100; ++more) names.add_fresh("p9");
  EXPECT_EQ(names.size(), 106U);
  for (const StateId id : names.ids()) EXPECT_EQ(names.find(names[id]), id) << names[id];
}

/// Operands are often the latest node, and propositions often the highest so far. Such nodes are
/// added without a search, and must be found later.
TEST(FormulaNodes, EqualNodesAreStoredOnce) {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Random random(seed);
    Formula formula;
    std::map<std::tuple<Op, std::size_t, std::size_t>, FormulaId> known;
    for (std::size_t step = 0; step < 1000; ++step) {
      const auto operand = [&] {
        return formula.size() - 1 - random.below(std::min<std::size_t>(formula.size(), 3));
      };
      constexpr std::array ops{Op::proposition, Op::next, Op::until};
      const Op op = ops[step == 0 ? 0 : random.below(ops.size())];
      const std::size_t left = op == Op::proposition ? random.below(1 + step / 10) : operand();
      const std::size_t right = op == Op::until ? operand() : 0;
      const FormulaId id = op == Op::proposition
                               ? formula.proposition(id_at<PropositionId>(left))
                               : formula.apply(op, id_at<FormulaId>(left), id_at<FormulaId>(right));
      ASSERT_EQ(known.try_emplace({op, left, right}, id).first->second, id) << seed;
      ASSERT_EQ(formula.size(), known.size()) << seed;
    }
  }
}

TEST(EnumSet, IsASortedRangeOfItsMembers) {
  enum class Digit { zero, one, two, last = 63 };
  const auto members = [](EnumSet<Digit> set) {
    return std::vector<Digit>(set.begin(), set.end());
  };
  EnumSet<Digit> set{Digit::last, Digit::zero, Digit::last};
  EXPECT_THAT(members(set), ElementsAre(Digit::zero, Digit::last));
  EXPECT_FALSE(set.contains(Digit::one));
  const EnumSet<Digit> other{Digit::one, Digit::two};
  set.insert(other.begin(), std::next(other.begin()));
  EXPECT_THAT(members(set), ElementsAre(Digit::zero, Digit::one, Digit::last));
  EXPECT_FALSE(std::ranges::includes(set, other));
  set.merge(other);
  EXPECT_TRUE(std::ranges::includes(set, other));
  EXPECT_TRUE(EnumSet<Digit>().empty());
}

}  // namespace
}  // namespace atlbench::test::containers_test
