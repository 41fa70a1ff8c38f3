#include "impl/explore/expedition.hpp"

#include <sys/resource.h>

#include "impl/explore/stand_in.hpp"
#include "impl/report/narration.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::search {
namespace {

constexpr Id most_nodes = 16;
constexpr Id most_corrupt = 5;
constexpr std::uint64_t most_key_seeds = 500;

struct LimitReached : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void show_move(Observer& observer, const Move& move) {
  if (const auto* corrupt = std::get_if<Move::Corrupt>(&move.act)) observer.on_corruption(move.time, corrupt->node);
  if (const auto* give = std::get_if<Move::Give>(&move.act)) observer.on_input(move.time, give->node, give->input);
  if (const auto* send = std::get_if<Move::Send>(&move.act))
    observer.on_injection(move.time, send->from, send->message);
}

}  // namespace

Expedition::Expedition(Scenario of, const Bounds& within)
    : scenario(std::move(of)),
      bounds(within),
      instance(scenario.subject->protocol.instantiate(scenario.settings)),
      nodes(static_cast<Id>(instance->assumptions().stakes.size())),
      honest(nodes - static_cast<Id>(instance->assumptions().corruptible.value)) {
  if (nodes > most_nodes || nodes - honest > most_corrupt) {
    throw InputError("n = ", nodes, " and t = ", nodes - honest, " are beyond any exhaustive search; the most are ",
                     most_nodes, " and ", most_corrupt);
  }
  survey.sizes = {{"n", nodes}, {"t", nodes - honest}};
  survey.scope = {{"corruption", "t nodes from the start; they can also do all that an honest node would"}};
}

void Expedition::run(const std::function<void()>& search) {
  try {
    search();
  } catch (const LimitReached& limit) {
    survey.incomplete_because = limit.what();
  } catch (const std::bad_alloc&) {
    survey.incomplete_because = "it ran out of memory";
  }
  survey.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Expedition::check_limits() {
  survey.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (survey.seconds > bounds.seconds)
    throw LimitReached("it reached its time limit; raise --time or lower the bounds");
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  if (static_cast<std::uint64_t>(usage.ru_maxrss) * 1024 > bounds.bytes)
    throw LimitReached("it reached its memory limit; raise --memory or lower the bounds");
  if (!on_progress || survey.seconds < next_progress_) return;
  next_progress_ = survey.seconds + 0.25;
  on_progress(survey);
}

Story Expedition::prologue() const {
  Story story;
  for (Id node = honest; node < nodes; ++node) tell(story, {}, Move{{}, 0, Move::Corrupt{{node}}});
  return story;
}

std::optional<Breach> Expedition::judge(const Story& story, const std::vector<const Invariant*>& invariants) {
  tick();
  OpenCrypto oracle;
  const auto observer = instance->make_observer(oracle);
  std::multiset<std::string> outputs;
  for (const auto& [time, what] : story) {
    if (const auto* move = std::get_if<Move>(&what)) show_move(*observer, *move);
    if (const auto* sent = std::get_if<Happening::Multicast>(&what))
      observer->on_multicast(time, sent->name.honest_sender.value(), sent->message);
    if (const auto* output = std::get_if<Happening::Output>(&what)) {
      observer->on_output(time, output->node, output->message);
      outputs.insert(describe(output->message));
    }
  }
  survey.endings.insert(joined(outputs, "; "));
  const Findings findings = observer->judge();
  for (const Situation* situation : findings.reached) survey.reached.insert(situation->name);
  const auto breach = std::ranges::find_first_of(findings.breaches, invariants, {}, &Breach::invariant);
  return breach == findings.breaches.end() ? std::nullopt : std::optional(*breach);
}

void for_each_choice(Id places, Id options, bool are_alike, const std::function<void(const Row&)>& visit) {
  for (Row chosen(places);;) {
    visit(chosen);
    const auto raised = std::find_if(chosen.rbegin(), chosen.rend(), [&](Id option) { return option + 1 < options; });
    if (raised == chosen.rend()) return;
    ++*raised;
    std::fill(chosen.rbegin(), raised, are_alike ? *raised : 0);
  }
}

// If it is inlined, GCC 12 warns that the variant's other alternatives are uninitialized.
[[gnu::noinline]] void tell(Story& story, Time time, const Happening::What& what) { story.push_back({time, what}); }

void begin_as(const Story& story, Powers& powers) {
  for (const Happening& happening : story) {
    const auto* move = std::get_if<Move>(&happening.what);
    if (move == nullptr) continue;
    if (const auto* corrupt = std::get_if<Move::Corrupt>(&move->act)) powers.corrupt(corrupt->node);
    if (const auto* give = std::get_if<Move::Give>(&move->act)) powers.give(give->node, give->input);
  }
}

std::optional<Trace> confirm(const Scenario& scenario, const Counterexample& counterexample) {
  const auto instance = scenario.subject->protocol.instantiate(scenario.settings);
  for (std::uint64_t key_seed = 0; key_seed < most_key_seeds; ++key_seed) {
    SeededChoices unused(0);
    Story story;
    const Run run{scenario, key_seed,
                  simulate(*instance, scenario.crypto, key_seed, team(counterexample.director()), unused, &story)};
    if (!run.outcome.findings.has_breached(*counterexample.breach.invariant)) continue;
    Trace trace = make_trace(run, story);
    trace.adversary = "explore";
    return trace;
  }
  return std::nullopt;
}

}  // namespace touchstone::search
