#include "spec/enig/session.hpp"
#include "spec/model/text.hpp"
#include "tests/broken_enig.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::testing::broken_enig;
using namespace touchstone::enig;

// The repair of fault 23 against adaptive corruption.

namespace {

// YABBA with its tickets held back, and with or without each of the repair's other two rules. It never falls behind in
// these runs, so it need not catch up.
template <bool HeedsRival, bool IgnoresLateDouble>
class HalfRepaired {
 public:
  static Node make(const std::shared_ptr<const Rules>& rules) { return Node::of(HalfRepaired(rules)); }

  void step(const Event& event, Context& context) {
    static const BlockTree no_blocks;
    const Turn turn(session_, no_blocks, context);
    if (const auto* input = std::get_if<Input>(&event)) input_ = input->message.known_to_be<Initial>().value;
    if (std::holds_alternative<Start>(event)) propose(turn, input_);
    if (done_ || !session_.hear(event, no_blocks, context)) return;
    while (closing_doubles(turn, attempt) == nullptr) {
      if (!take_step(turn)) return;
    }
    turn.output<Ending::agreed>(attempt, closing_doubles(turn, attempt)->value);
    done_ = true;
  }

 private:
  static constexpr Step attempt{1};

  explicit HalfRepaired(std::shared_ptr<const Rules> rules) : session_(std::move(rules)) {}

  void propose(const Turn& turn, Value bit) {
    turn.flood(Stage::bit_proposal, bit, attempt, ++phase_);
    short_wait_ = turn.set_alarm(turn.rules.delay);
    long_wait_ = turn.set_alarm(3 * turn.rules.delay);
    has_doubled_ = false;
  }

  bool take_step(const Turn& turn) {
    const Rules& rules = turn.rules;
    const Tally& proposals = turn.record.at(Stage::bit_proposal, attempt, phase_);
    const Tally& doubles = turn.record.at(Stage::double_proposal, attempt, phase_);
    const bool is_contested = std::min(proposals.count(Value{0}), proposals.count(Value{1})) > rules.t;
    const Choice certain = HeedsRival && is_contested ? std::nullopt : proposals.value_with(rules.n - rules.t);
    if (!rules.is_quorum(proposals.seats) || (!certain && !turn.has_rung(short_wait_))) return false;
    if (!std::exchange(has_doubled_, true)) turn.flood(Stage::double_proposal, certain, attempt, phase_);
    if (!rules.is_quorum(doubles.seats) || (!certain && !turn.has_rung(long_wait_))) return false;

    const bool is_free = IgnoresLateDouble && rules.is_quorum(doubles.count(std::nullopt));
    const Choice doubled = is_free ? std::nullopt : doubles.value_with(1);
    const Value fallback = is_contested ? Value{doubles.best->office.priority % 2} : *proposals.value_with(rules.t + 1);
    propose(turn, certain.value_or(doubled.value_or(fallback)));
    return true;
  }

  Session session_;
  Value input_;
  Step phase_;
  TimerId short_wait_ = 0;
  TimerId long_wait_ = 0;
  bool has_doubled_ = false;
  bool done_ = false;
};

bool loses_the_coin(Node (*party)(const std::shared_ptr<const Rules>&), int n) {
  const Sabotaged<Part::yabba> yabba({.party = party});
  const Scenario scenario = yabba.scenario({text("n=", n), "asynchrony=0", "values=2", "buffer=64"}, "read-coin");
  return is_violated(scenario, "corollary-3-agreement-rate", 80);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(enig_coin, Scratch)

BOOST_AUTO_TEST_CASE(holding_the_tickets_back_is_not_enough_at_any_size) {
  for (const int n : {4, 7, 8, 13, 22}) {
    BOOST_TEST(loses_the_coin(HalfRepaired<false, false>::make, n), "n = " << n);
    BOOST_TEST(!loses_the_coin(nullptr, n), "n = " << n);
  }
}

BOOST_AUTO_TEST_CASE(both_further_rules_are_needed) {
  BOOST_TEST(loses_the_coin(HalfRepaired<true, false>::make, 7));
  BOOST_TEST(loses_the_coin(HalfRepaired<false, true>::make, 7));
  BOOST_TEST(!loses_the_coin(HalfRepaired<true, true>::make, 7));
}

BOOST_AUTO_TEST_CASE(a_single_run_shows_the_loss_of_either) {
  for (const auto party : {HalfRepaired<true, false>::make, HalfRepaired<false, true>::make}) {
    const Sabotaged<Part::yabba> yabba({.party = party});
    BOOST_TEST(is_violated(yabba.scenario({"n=7", "asynchrony=0", "values=2"}, "read-coin"), "lemma-7-lucky-phase", 5));
  }
}

// Without those rules, its corruptions keep 46 parties apart for five phases.
BOOST_AUTO_TEST_CASE(a_stored_attack_ends_in_the_second_phase) {
  const Reply reply = command("replay " + source_path("tests/cases/yabba-adaptive-coin.json"));
  BOOST_TEST(reply.status == 0, reply.err);
  BOOST_TEST(contains(reply.out, "nodes 1,3,5,7,9,11,13,15 are corrupted"));
  BOOST_TEST(contains(reply.out, "output agreed"));
  BOOST_TEST(!contains(reply.out, "send double-proposal round=1 attempt=1 phase=3"));
}

BOOST_AUTO_TEST_SUITE_END()
