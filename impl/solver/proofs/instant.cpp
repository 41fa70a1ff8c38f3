#include "impl/solver/proofs/families.hpp"
#include "spec/instant/rules.hpp"
#include "spec/instant/thresholds.hpp"
#include "spec/model/text.hpp"

// "Instant Block Confirmation in the Sleepy Model": what follows from Lemma 1, by which the honest views together hold
// at most n seats, and each holds an honest core of over n/2. These are the propositions' own hypotheses. That they
// hold for an echo's committee, and for nodes that slept, is left to the campaigns.

namespace touchstone::solver {
namespace {

struct Core {
  explicit Core(Lemma& of) : lemma(of), n(of.count("n")), size(of.count("core")) {
    lemma.assume(instant::over_half(size, n) && size <= n);
  }

  // A count of seats that are in some honest view, but not in the core.
  [[nodiscard]] Term outside(std::string name) const {
    Term seats = lemma.count(std::move(name));
    lemma.assume(size + seats <= n);
    return seats;
  }
  [[nodiscard]] Cases<std::uint8_t> grade(const Term& seats) const {
    return Cases([&] { return instant::grade_for(lemma.variant, seats, n); });
  }
  // With one unit of stake each, the committee is everyone, and the core is the honest nodes.
  void show_by(std::string_view scenario) const {
    const Term corrupt = (((n - size) * 1000 + n - 1) / n) * ratio(1, 1000);
    lemma.demonstration = {text("--scenario ", scenario, " --set stakes=unit"),
                           {{"n", n}, {"committee", n}, {"corrupt", corrupt}},
                           is_among(n, {7, 9, 11}) && size + 3 <= n};
  }

  Lemma& lemma;
  Term n;
  Term size;
};

Family core_family() {
  return {"instant",
          {"instant-committee", "instant-gradecast", "instant-bba", "instant-gc", "instant"},
          {{"lemma-1-honest-majority", "Every honest view has an honest majority.",
            [](Lemma& lemma) {
              const Core core(lemma);
              return instant::over_half(core.size, core.size + core.outside("others_in_view"));
            }},
           {"lemma-1-bound-falls", "Hoeffding's base for a corrupt share p is 4p(1 - p), which is below 1.",
            [](Lemma& lemma) {
              const Term corrupt = lemma.positive("corrupt");
              lemma.assume(2 * corrupt < 1);
              const Term base = instant::hoeffding_base(ratio(1, 2) - corrupt);
              return base == 4 * corrupt * (1 - corrupt) && base < 1;
            }}}};
}

Family broadcast_family() {
  return {
      "instant",
      {"instant-gradecast", "instant-bba", "instant-gc", "instant"},
      {{"proposition-2-acceptance-needs-the-core", "No message is accepted unless a member of the core echoes it.",
        [](Lemma& lemma) {
          const Core core(lemma);
          return !instant::over_half(core.outside("other_echoes"), core.n);
        }},
       {"proposition-3-one-majority", "Two honest nodes never count over n/2 for different values.",
        [](Lemma& lemma) {
          const Core core(lemma);
          const Term for_v = lemma.count("for_v");
          const Term for_w = lemma.count("for_w");
          lemma.assume(for_v + for_w <= core.size + core.outside("others_in_views"));
          return !(instant::over_half(for_v, core.n) && instant::over_half(for_w, core.n));
        }},
       {"proposition-4-persistence", "A value of the whole core leads in every view, with over n/2.", [](Lemma& lemma) {
          const Core core(lemma);
          const Term with = lemma.count("others_for_it");
          const Term against = core.outside("others_in_view") - with;
          lemma.assume(against >= 0);
          return instant::over_half(core.size + with, core.n) && core.size + with > against;
        }}}};
}

Truth honest_set_is_consistent(Lemma& lemma) {
  const Core core(lemma);
  const Term view = core.size + core.outside("others_in_view_of_j");
  const Term inside = lemma.count("signers_in_view_of_j");
  const Term beyond = lemma.count("signers_beyond_it");
  lemma.assume(inside <= view && view + beyond <= core.n);
  lemma.assume(instant::makes_a_set(lemma.variant, inside + beyond, core.n));
  return instant::is_consistent(inside, view, core.n);
}

// Every honest node accepts the sets of the core, and finds them consistent.
Truth instant_grades_are_close(Lemma& lemma) {
  const Core core(lemma);
  core.show_by("instant-gc-second-grade");
  const Term from_core = lemma.count("sets_from_core");
  lemma.assume(from_core <= core.size && core.grade(from_core + core.outside("other_sets_to_i")).is(2));
  return !core.grade(from_core + core.outside("other_sets_to_j")).is(0);
}

Family grading_family() {
  return {"instant-proposition-6",
          {"instant-gc", "instant"},
          {{"consistent-set-needs-the-core", "A consistent set holds a signature from the core.",
            [](Lemma& lemma) {
              const Core core(lemma);
              const Term others = core.outside("others_in_view");
              return !instant::is_consistent(others, core.size + others, core.n);
            }},
           {"honest-set-is-consistent", "An honest node's set is consistent in every honest view.",
            honest_set_is_consistent},
           {"grades-are-close", "If one honest node has grade 2, none has grade 0.", instant_grades_are_close},
           {"common-input-gets-grade-2", "The core's signatures alone make a set, and its sets alone give grade 2.",
            [](Lemma& lemma) {
              const Core core(lemma);
              core.show_by("instant-gc-high-threshold");
              return instant::makes_a_set(lemma.variant, core.size, core.n) && core.grade(core.size).is(2);
            }}}};
}

// What a block's schedule spends before binary agreement, and on each iteration of it.
struct ScheduleCount {
  std::int64_t before = 0;
  std::int64_t each = 0;
};

// Counted in the schedule that the nodes follow. An iteration lasts until its first act comes round again.
template <class Counts>
ScheduleCount count_in_schedule(Variant variant, const Counts& counts) {
  instant::Rules rules{};
  rules.algorithm = instant::Algorithm::blocks;
  rules.variant = variant;
  ScheduleCount count;
  Step step{1};
  for (; rules.purpose(step).topic != instant::Topic::bit; ++step) count.before += counts(rules.purpose(step).act);
  const instant::Act first = rules.purpose(step).act;
  do {
    count.each += counts(rules.purpose(step).act);
  } while (rules.purpose(++step).act != first);
  return count;
}

Truth steps_add_up(Lemma& lemma) {
  const Term k = lemma.count("k");
  const ScheduleCount steps = count_in_schedule(lemma.variant, [](instant::Act /*act*/) { return 1; });
  return instant::steps_per_block(k) == steps.before + k * steps.each;
}

Truth committees_add_up(Lemma& lemma) {
  const Term k = lemma.count("k");
  const ScheduleCount committees =
      count_in_schedule(lemma.variant, [](instant::Act act) { return act == instant::Act::forward ? 1 : 0; });
  return instant::committees_per_block(k) == committees.before + k * committees.each;
}

}  // namespace

std::vector<Family> instant_families() {
  return {core_family(),
          broadcast_family(),
          grading_family(),
          {"instant",
           {"instant"},
           {{"appendix-d-steps", "The nodes' schedule ends its k-th iteration after 13 + 5k steps.", steps_add_up},
            {"theorem-1-committees", "That schedule selects the 6 + 2k committees that the union bound counts.",
             committees_add_up}}}};
}

}  // namespace touchstone::solver
