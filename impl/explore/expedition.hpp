#pragma once

#include <chrono>
#include <functional>
#include <set>

#include "impl/explore/rows.hpp"
#include "impl/sim/trace.hpp"

// What every search is given, and what it finds. The honest nodes are 0 to n - t - 1, and the others are corrupt.

namespace touchstone::search {

// A well-formed message, for any sender whose keys are at hand.
using Forge = std::function<Message(NodeId sender, Keys& keys, Verifier& verifier)>;

struct Bounds {
  std::optional<Id> depth{};
  std::optional<Id> values{};
  bool uses_symmetry = true;
  double seconds = 3600;
  std::uint64_t bytes = ~std::uint64_t{0};
};

struct Counterexample {
  Breach breach;
  Story story;  // As the search saw it.
  // An adversary that does the same in the simulator, given suitable keys.
  std::function<std::unique_ptr<Strategy>()> director;
};

struct Survey {
  [[nodiscard]] bool is_complete() const { return !counterexample && !incomplete_because; }

  // In words, after the numbers that were in force.
  std::vector<std::pair<std::string, std::string>> scope;
  std::vector<std::pair<std::string, std::int64_t>> sizes;
  std::vector<const Invariant*> invariants;

  std::uint64_t joint_states = 0;  // Of all honest nodes together.
  std::uint64_t node_states = 0;   // Of one node, between the deliveries that lead from one joint state to the next.
  std::uint64_t events = 0;        // Calls of a node's step function.
  double seconds = 0;
  std::set<std::string> endings;  // The honest nodes' outputs, sorted, in each state that was judged.
  std::set<std::string_view> reached;
  std::optional<Counterexample> counterexample;
  std::optional<std::string> incomplete_because;
};

class Expedition {
 public:
  // The scenario's settings must be complete. Throws InputError if they are impossible, or too large for any search.
  Expedition(Scenario of, const Bounds& within);

  // Runs a search, and turns a limit that it reaches into an incomplete survey.
  void run(const std::function<void()>& search);
  // To be called for each small piece of work.
  void tick() {
    if (ticks_++ % 4096 == 0) check_limits();
  }
  // Shows a story to the protocol's own observer. Returns its first breach among these invariants.
  std::optional<Breach> judge(const Story& story, const std::vector<const Invariant*>& invariants);
  // The corruptions with which every story begins.
  [[nodiscard]] Story prologue() const;

  Scenario scenario;
  Bounds bounds;
  std::unique_ptr<Instance> instance;
  Id nodes;
  Id honest;
  Survey survey;
  std::function<void(const Survey&)> on_progress;

 private:
  void check_limits();

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::uint64_t ticks_ = 0;
  double next_progress_ = 0;
};

// Each way to choose one of `options` for each of `places`; if the places are alike, only the sorted ways.
void for_each_choice(Id places, Id options, bool are_alike, const std::function<void(const Row&)>& visit);

void tell(Story& story, Time time, const Happening::What& what);

// Makes the corruptions and gives the inputs of a story.
void begin_as(const Story& story, Powers& powers);

// Tries keys until the simulator, under the counterexample's adversary, breaks the same invariant.
std::optional<Trace> confirm(const Scenario& scenario, const Counterexample& counterexample);

}  // namespace touchstone::search
