#include "impl/attacks/enig/subjects.hpp"

#include "impl/attacks/enig/attacks.hpp"
#include "impl/attacks/enig/schemer.hpp"
#include "impl/attacks/generic/adversaries.hpp"
#include "impl/attacks/generic/scheduling.hpp"
#include "impl/attacks/generic/tactics.hpp"
#include "impl/attacks/sleepy/attacks.hpp"
#include "spec/enig/protocols.hpp"

namespace touchstone::attacks::enig {
namespace {

Team split(const Instance& /*instance*/, Choices& choices) {
  Team parts = team(any_corruption(choices), split_every_step());
  if (choices.chance(1, 3)) parts.push_back(any_schedule(choices));
  return parts;
}

Team turncoats(const Instance& /*instance*/, Choices& /*choices*/) { return team(turn_speakers(), split_every_step()); }

Team cut(const Instance& /*instance*/, Choices& choices) {
  return team(corrupt_at_once(), long_cut(),
              puppets(choices.chance(1, 2) ? Copies::twins : Copies::one, speak_plainly()));
}

template <std::unique_ptr<Strategy> (*Miner)()>
Team mine(const Instance& instance, Choices& /*choices*/) {
  Team parts = team(corrupt_at_once(), split_every_step());
  if (enig_instance(instance).grower() == Grower::sleepy) parts.push_back(Miner());
  return parts;
}

Subject subject_for(Protocol protocol) {
  Subject subject{std::move(protocol), environment,
                  with_generic_adversaries({
                      {"split", "shows two camps a value each, in every step", split, 10},
                      {"steer", "keeps every step just contested, and steers a late party against the best ticket",
                       corrupting<drive_wedge, steer_coin>, 10},
                      {"turncoats", "corrupts the speakers with the most seats, and has them speak again", turncoats},
                      {"leave-behind", "runs a quorum at full speed without t honest parties", alone<leave_behind>},
                  })};
  if (!Settings(subject.protocol.settings).defines("tree")) return subject;
  auto& more = subject.adversaries;
  more.push_back({"theorem-1", "the two worlds of Theorem 1", alone<theorem_1_worlds>});
  more.push_back({"theorem-2", "the three worlds of Theorem 2", alone<theorem_2_worlds>});
  more.push_back({"long-cut", "a fast network with one partition, as long as the model allows", cut});
  more.push_back({"selfish", "as split, with selfish mining on Sleepy's chain", mine<sleepy::selfish_mining>});
  more.push_back({"balance", "as split, with two camps on Sleepy's chain", mine<sleepy::balancing>});
  more.push_back({"deep-fork", "as split, with deep forks of Sleepy's chain", mine<sleepy::deep_fork>});
  return subject;
}

}  // namespace

Subject yabba() {
  Subject subject = subject_for(yabba_protocol());
  subject.adversaries.push_back({"read-coin",
                                 "waits for the coin, and then corrupts enough parties to double the other bit",
                                 alone<read_coin>, 3});
  return subject;
}

Subject freeze() { return subject_for(freeze_protocol()); }
Subject wba() { return subject_for(wba_protocol()); }
Subject hbd() { return subject_for(hbd_protocol()); }
Subject sps() { return subject_for(sps_protocol()); }

}  // namespace touchstone::attacks::enig
