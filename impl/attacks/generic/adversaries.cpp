#include "impl/attacks/generic/adversaries.hpp"

#include <map>

#include "impl/attacks/generic/corruption.hpp"
#include "impl/attacks/generic/counterfeits.hpp"
#include "impl/attacks/generic/forgery.hpp"
#include "impl/attacks/generic/groups.hpp"
#include "impl/attacks/generic/scheduling.hpp"
#include "impl/attacks/generic/sleep.hpp"
#include "impl/attacks/generic/tactics.hpp"

namespace touchstone::attacks {
namespace {

Team silent(const Instance& /*instance*/, Choices& choices) {
  auto corruption = any_corruption(choices);
  return team(std::move(corruption), any_sleep(), any_schedule(choices));
}

template <std::unique_ptr<Tactic> (*MakeTactic)(), Copies HowMany = Copies::one>
Team through_puppets(const Instance& instance, Choices& choices) {
  Team parts = silent(instance, choices);
  parts.push_back(puppets(HowMany, MakeTactic()));
  return parts;
}

Team delay(const Instance& /*instance*/, Choices& choices) {
  auto pace = choices.chance(3, 4) ? favour(0) : schedule(Pace::slowest);
  return team(corrupt_at_once(), any_sleep(), std::move(pace), puppets(Copies::one, speak_selectively()));
}

Team partition(const Instance& instance, Choices& choices) {
  auto pace = instance.assumptions().longest_partition > Time{0} ? any_schedule(choices) : schedule(Pace::two_sides);
  auto behaviour =
      choices.chance(1, 2) ? puppets(Copies::twins, speak_plainly()) : puppets(Copies::one, speak_selectively());
  return team(corrupt_at_once(), partition_once(), std::move(pace), std::move(behaviour));
}

// The captive has just spoken, so it has no message of its own to vary: this varies the one that it sent.
class SpeakAgain final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    for (const PostId id : powers.fresh_posts()) {
      const Post& post = powers.post(id);
      if (post.is_honest() && !powers.honest().contains(post.from)) {
        tactic_->emit(post.from, post.message, powers.honest(), powers, choices);
      }
    }
  }

 private:
  std::unique_ptr<Tactic> tactic_ = equivocate();
};

// Rushes ahead of honest messages with copies that all have the same change, under the original proofs. If those go
// unchecked, a whole committee seems to say something else.
class Impersonate final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    if (powers.fresh_posts().empty() || powers.captives().empty() || !choices.chance(1, 2)) return;
    const std::uint64_t change = choices.below(1U << 16U);
    const NodeSet to = random_subset(powers.honest(), choices);
    for (const PostId id : powers.fresh_posts()) {
      if (!powers.post(id).is_honest() || to.empty()) continue;
      SeededChoices alike(change);
      powers.send(powers.captives().front().id, tweaked(powers.post(id).message, {Role::content}, alike), to,
                  powers.earliest_arrival());
    }
  }
};

std::unique_ptr<Strategy> impersonate() { return std::make_unique<Impersonate>(); }

// Whenever honest nodes send a kind of message, it rushes ahead of them with each corrupt node's last one of that kind:
// as it was, or relabelled for their round and step.
class Rerun final : public Strategy {
 public:
  void act(Powers& powers, Choices& choices) override {
    if (!powers.started()) relabels_ = choices.chance(2, 3);
    for (seen_ = std::max(seen_, powers.oldest_post()); seen_ < powers.posts(); ++seen_) {
      const Post& post = powers.post(seen_);
      if (!post.is_honest()) latest_.insert_or_assign({post.message.kind(), post.from}, post.message);
    }
    if (powers.fresh_posts().empty() || !choices.chance(1, 2)) return;
    const Message present = powers.post(choices.pick(powers.fresh_posts())).message;
    const NodeSet to = random_subset(powers.honest(), choices);
    for (const auto& [key, message] : latest_) {
      if (key.first != present.kind() || to.empty()) continue;
      powers.send(key.second, relabels_ ? spliced(message, present, Role::position) : message, to,
                  powers.earliest_arrival());
    }
    seen_ = powers.posts();
  }

 private:
  bool relabels_ = false;
  PostId seen_ = 0;
  std::map<std::pair<std::string_view, NodeId>, Message> latest_;
};

Team rerun(const Instance& instance, Choices& choices) {
  Team parts = team(std::make_unique<Rerun>());
  std::ranges::move(through_puppets<speak_selectively>(instance, choices), std::back_inserter(parts));
  return parts;
}

Team corrupt_speaker(const Instance& /*instance*/, Choices& choices) {
  return team(corrupt_speakers(), any_sleep(), any_schedule(choices), std::make_unique<SpeakAgain>(),
              puppets(Copies::one, equivocate()));
}

}  // namespace

std::vector<Adversary> with_generic_adversaries(std::initializer_list<Adversary> specific) {
  std::vector<Adversary> all{
      {"silent", "corrupt nodes say nothing", silent},
      {"slowest", "as silent, with every message as slow as allowed; for measuring, and not in the mix",
       corrupting<any_sleep>, 0},
      {"crash", "corrupt nodes follow the protocol, then stop in the middle of a multicast",
       through_puppets<crash_midway>},
      {"twins", "two copies of each corrupt node, each with its own input and audience",
       through_puppets<speak_plainly, Copies::twins>},
      {"equivocate", "two signed versions of each message", through_puppets<equivocate>},
      {"mutate", "well-formed messages with one field changed", through_puppets<mutate>},
      {"impersonate", "honest messages, all changed alike, ahead of the originals", corrupting<any_sleep, impersonate>},
      {"replay", "earlier messages and proofs, in other rounds and steps", through_puppets<replay_earlier>},
      {"rerun", "its own last messages again, relabelled or not, ahead of the honest ones", rerun},
      {"delay", "some nodes hear everything at once, the others as late as the model allows", delay},
      {"partition", "cuts the network in two, for as long as the model allows", partition},
      {"corrupt-speaker", "corrupts whoever just spoke, and has it speak again", corrupt_speaker},
  };
  all.insert(all.end(), specific);
  unsigned weights = 0;
  for (const Adversary& adversary : all) weights += adversary.weight;
  all.push_back({"counterfeit",
                 "another adversary, with repeats and false names, steps or proofs ahead of its messages",
                 alone<counterfeits>, weights / 5, true});
  return all;
}

}  // namespace touchstone::attacks
