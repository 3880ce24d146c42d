// The three models of Zhang and others, section IX, at any size. At the paper's sizes they have its
// numbers of states. The answers depend on the abilities, which an experiment sets.

#include <fmt/format.h>

#include "generators/families/family.hpp"
#include "generators/families/terms.hpp"

namespace atlbench {
namespace {

constexpr std::size_t castles = 3;

IsplAgent worker(std::size_t number) {
  const std::size_t home = (number - 1) % castles + 1;
  Lines attacks{"attack1", "attack2", "attack3"};
  std::erase(attacks, fmt::format("attack{}", home));
  const std::string standing = fmt::format("Environment.defeated{} = false", home);
  return {.name = fmt::format("Worker{}", number),
          .variables = {"ready : boolean"},
          .actions = {attacks[0], attacks[1], "defend", "rest"},
          .protocol = {fmt::format("{} : {{{}, rest}}", standing, fmt::join(attacks, ", ")),
                       standing + " and ready = true : {defend}", "Other : {rest}"},
          .evolution = {"ready = false if Action = defend", "ready = true if !Action = defend"}};
}

/// A castle loses as much health as its attackers outnumber its defenders, which nobody sees. A
/// step after that runs out it is defeated, which all see, and its workers rest.
Blueprint make_siege(const Arguments& arguments) {
  const std::size_t count = arguments["workers"];
  const std::size_t health = arguments["health"];
  IsplModel model{
      .title = fmt::format("The castle game of Zhang and others, for {} workers.", count),
      .agents = {passive_environment()}};
  Lines allies;
  for (std::size_t number = 1; number <= count; ++number) {
    model.agents.push_back(worker(number));
    model.initial.push_back(model.agents.back().name + ".ready = true");
    if (number % castles != 0) allies.push_back(model.agents.back().name);
  }
  IsplAgent& field = model.agents.front();
  for (std::size_t castle = 1; castle <= castles; ++castle) {
    Lines harm;  // a defender who does not defend counts as an attacker
    std::size_t crew = 0;
    for (std::size_t number = 1; number <= count; ++number) {
      const bool is_own = (number - 1) % castles + 1 == castle;
      crew += is_own ? 1 : 0;
      harm.push_back(is_own ? fmt::format("!Worker{}.Action = defend", number)
                            : fmt::format("Worker{}.Action = attack{}", number, castle));
    }
    for (std::size_t damage = 1; crew + damage <= count; ++damage) {
      const std::string hit =
          at_least(crew + damage, harm) +
          (crew + damage < count ? " and !" + at_least(crew + damage + 1, harm) : "");
      field.evolution.push_back(
          fmt::format("health{0} = health{0} - {1} if health{0} >= {2} and {3}", castle, damage,
                      damage - 1, hit));
      if (damage > 2) {
        field.evolution.push_back(
            fmt::format("health{0} = -1 if health{0} > 0 and health{0} < {1} and {2}", castle,
                        damage - 1, hit));
      }
    }
    field.evolution.push_back(fmt::format("defeated{0} = true if health{0} <= 0", castle));
    field.obsvars.push_back(fmt::format("defeated{} : boolean", castle));
    field.variables.push_back(fmt::format("health{} : -1..{}", castle, health));
    model.propositions.push_back(
        fmt::format("defeated{0} if Environment.defeated{0} = true", castle));
    model.initial.push_back(fmt::format(
        "Environment.health{0} = {1} and Environment.defeated{0} = false", castle, health));
  }
  model.groups = {{"allies", allies}};
  model.formulas = {{"<allies>F defeated3"}, {"<allies>F (defeated1 and defeated2 and defeated3)"}};
  return model;
}

IsplAgent diner(std::size_t seat, std::size_t seats) {
  const Lines coins{fmt::format("coin{}", seat),
                    fmt::format("coin{}", seat == 1 ? seats : seat - 1)};
  const auto looking = [&](std::string_view relation) {
    return fmt::format("sees = nothing and Environment.{} {} Environment.{}", coins[0], relation,
                       coins[1]);
  };
  const std::string_view either = "say_same, say_different";
  return {.name = fmt::format("Crypt{}", seat),
          .lobsvars = coins,
          .variables = {"paid : boolean", "sees : {nothing, same, different}"},
          .actions = {std::string(either), "wait"},
          .protocol = {"paid = false and sees = same : {say_same}",
                       "paid = false and sees = different : {say_different}",
                       fmt::format("paid = true and sees = same : {{{}}}",
                                   seat == 1 ? either : "say_different"),
                       fmt::format("paid = true and sees = different : {{{}}}",
                                   seat == 1 ? either : "say_same"),
                       "Other : {wait}"},
          .evolution = {"sees = same if " + looking("="), "sees = different if " + looking("<>")}};
}

/// All look at their coins, then all speak at once, and then the parity is announced. Unlike in
/// Chaum's protocol, the first may say what it likes if it has paid.
Blueprint make_dinner(const Arguments& arguments) {
  const std::size_t seats = arguments["cryptographers"];
  IsplModel model{
      .title = fmt::format("The dinner of Zhang and others, for {} cryptographers.", seats),
      .agents = {passive_environment()},
      .propositions = {"odd if Environment.parity = odd"},
      .initial = {"Environment.parity = unknown", "Environment.spoken = false"}};
  IsplAgent table = passive_environment();
  table.obsvars = {"parity : {unknown, even, odd}"};
  table.variables = {"spoken : boolean"};
  Lines numbers;
  for (std::size_t seat = 1; seat <= seats; ++seat) {
    numbers.push_back(std::to_string(seat));
    model.agents.push_back(diner(seat, seats));
  }
  append(table.variables, each("coin{} : boolean", numbers));
  append(table.variables, each("said{} : boolean", numbers));
  table.evolution =
      each("said{} = true if parity = unknown and Crypt{}.Action = say_different", numbers);
  append(table.evolution,
         each("said{} = false if parity = unknown and Crypt{}.Action = say_same", numbers));
  const std::string sum = fmt::format("parity = unknown and spoken = true and ({})",
                                      fmt::join(each("said{}", numbers), " ^ "));
  append(table.evolution,
         {"spoken = true if !Crypt1.Action = wait", "parity = odd if " + sum + " = true",
          "parity = even if " + sum + " = false"});
  model.agents.front() = table;
  append(model.propositions, each("paid{} if Crypt{}.paid = true", numbers));
  append(model.initial, each("Environment.said{} = false and Crypt{}.sees = nothing", numbers));
  model.initial.push_back("!" + at_least(2, each("Crypt{}.paid = true", numbers)));
  // The empty coalition, as nearly as ISPL can name it: the Environment has one move.
  model.groups = {{"nobody", {"Environment"}}};
  for (const std::string& seat : std::span(numbers).first(3)) {
    Lines others = each("paid{}", numbers);
    std::erase(others, "paid" + seat);
    model.formulas.push_back(
        {fmt::format("<nobody>G ((odd and !paid{0}) -> (K(Crypt{0}, {1}) and {2}))", seat,
                     any_of(others), all_of(each("!K(Crypt" + seat + ", {})", others)))});
  }
  return model;
}

/// A local state, with its moves and where each leads.
struct Stage {
  std::string_view name;
  std::vector<std::pair<std::string_view, std::string_view>> moves;
  /// With no moves it waits, and the partner's move leads on.
  std::vector<std::pair<std::string_view, std::string_view>> awaits = {};
};

IsplAgent trader(const std::string& name, const std::string& partner,
                 const std::vector<Stage>& stages) {
  IsplAgent agent{.name = name, .actions = {"wait"}};
  Lines names;
  for (const auto& [stage, moves, awaits] : stages) {
    names.emplace_back(stage);
    Lines offered;
    for (const auto& [move, next] : moves) {
      offered.emplace_back(move);
      if (std::ranges::count(agent.actions, move) == 0) agent.actions.emplace_back(move);
      agent.evolution.push_back(
          fmt::format("stage = {} if stage = {} and Action = {}", next, stage, move));
    }
    for (const auto& [move, next] : awaits)
      agent.evolution.push_back(
          fmt::format("stage = {} if stage = {} and {}.Action = {}", next, stage, partner, move));
    if (!offered.empty())
      agent.protocol.push_back(fmt::format("stage = {} : {{{}}}", stage, fmt::join(offered, ", ")));
  }
  agent.protocol.emplace_back("Other : {wait}");
  agent.variables = {fmt::format("stage : {{{}}}", fmt::join(names, ", "))};
  return agent;
}

/// A supplier and a purchaser order, pay for, deliver and perhaps return an electronic book. Either
/// may break off, which the other does not see. Several such deals run side by side.
Blueprint make_book_store(const Arguments& arguments) {
  const std::vector<Stage> supplying{
      {"idle", {}, {{"order", "ordered"}}},
      {"ordered", {{"accept", "accepted"}, {"reject", "rejected"}, {"quit", "gone"}}},
      {"accepted", {{"confirm_order", "unpaid"}}},
      {"rejected", {{"decline_order", "idle"}}},
      {"unpaid", {}, {{"pay", "paid"}}},
      {"paid", {{"accept", "cashed"}, {"reject", "bounced"}, {"quit", "gone"}}},
      {"cashed", {{"confirm_payment", "owing"}}},
      {"bounced", {{"decline_payment", "idle"}}},
      {"owing", {{"deliver", "delivered"}, {"quit", "gone"}}},
      {"delivered", {}, {{"keep", "kept"}, {"complain", "disputed"}}},
      {"disputed",
       {{"refuse", "refused"}, {"deliver", "delivered"}, {"refund", "refunded"}, {"quit", "gone"}}},
      {"kept"},
      {"refused"},
      {"refunded"},
      {"gone"}};
  const std::vector<Stage> purchasing{
      {"idle", {{"order", "ordered"}}},
      {"ordered", {}, {{"confirm_order", "unpaid"}, {"decline_order", "idle"}}},
      {"unpaid", {{"pay", "paid"}, {"quit", "gone"}}},
      {"paid", {}, {{"confirm_payment", "owed"}, {"decline_payment", "idle"}}},
      {"owed", {}, {{"deliver", "delivered"}}},
      {"delivered", {{"download", "reading"}}},
      {"reading", {{"keep", "kept"}, {"complain", "disputed"}}},
      {"disputed", {}, {{"deliver", "delivered"}, {"refuse", "refused"}, {"refund", "refunded"}}},
      {"kept"},
      {"refused"},
      {"refunded"},
      {"gone"}};
  IsplModel model{.title = fmt::format("The book store of Zhang and others, with {}.",
                                       counted(arguments["deals"], "deal"))};
  Lines traders;
  Lines ended;
  Lines sold;
  for (std::size_t deal = 1; deal <= arguments["deals"]; ++deal) {
    const std::string supplier = fmt::format("Supplier{}", deal);
    const std::string purchaser = fmt::format("Purchaser{}", deal);
    model.agents.insert(model.agents.end(), {trader(supplier, purchaser, supplying),
                                             trader(purchaser, supplier, purchasing)});
    append(traders, {supplier, purchaser});
    ended.push_back(any_of(each(supplier + ".stage = {}", {"kept", "refused", "refunded"})));
    sold.push_back(supplier + ".stage = kept");
  }
  model.agents.insert(model.agents.begin(), passive_environment());
  model.propositions = {"faithful if " + all_of(each("{}.stage <> gone", traders)),
                        "ended if " + all_of(ended), "sold if " + any_of(sold)};
  model.initial = each("{}.stage = idle", traders);
  model.groups = {{"nobody", {"Environment"}}, {"traders", traders}};
  model.formulas = {{"<nobody>G (faithful -> K(Supplier1, <traders>F ended))"},
                    {"<traders>(faithful U (ended and !sold))", true}};
  return model;
}

}  // namespace

Family zhang_castles_family() {
  return {"zhang-castles",
          "castles whose health the workers cannot see (ISPL)",
          {{"workers", "number of workers, dealt round three castles", 3, 3, 30},
           {"health", "damage that a castle can take", 3, 1, 1000}},
          make_siege};
}

Family zhang_dining_family() {
  return {"zhang-dining",
          "dining cryptographers who speak at once (ISPL)",
          {{"cryptographers", "number of cryptographers", 3, 3, 500}},
          make_dinner};
}

Family book_store_family() {
  return {"book-store",
          "suppliers and purchasers who may break off a deal (ISPL)",
          {{"deals", "number of pairs who trade side by side", 1, 1, 100}},
          make_book_store};
}

}  // namespace atlbench
