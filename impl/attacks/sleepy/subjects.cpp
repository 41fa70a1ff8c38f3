#include "impl/attacks/sleepy/subjects.hpp"

#include "impl/attacks/generic/adversaries.hpp"
#include "impl/attacks/generic/corruption.hpp"
#include "impl/attacks/generic/sleep.hpp"
#include "impl/attacks/generic/transactions.hpp"
#include "impl/attacks/sleepy/attacks.hpp"
#include "spec/sleepy/protocols.hpp"

namespace touchstone::attacks::sleepy {
namespace {

Team corrupt_leaders(const Instance& /*instance*/, Choices& /*choices*/) {
  return team(corrupt_speakers(), any_sleep(), deep_fork());
}

Subject subject(Protocol protocol) {
  return {
      std::move(protocol), transactions,
      with_generic_adversaries({
          {"private-chain", "races the honest chain once, from the genesis", corrupting<any_sleep, private_chain>},
          {"deep-fork", "races from every block, and undoes as many as it can", corrupting<any_sleep, deep_fork>, 3},
          {"best-fork", "mines ahead, and balances two chains for as long as the margin allows",
           corrupting<any_sleep, best_fork>, 2},
          {"selfish", "answers each honest block with a rival", corrupting<any_sleep, selfish_mining>, 2},
          {"balance", "keeps two camps on chains of equal length, with reused steps", corrupting<any_sleep, balancing>,
           2},
          {"false-times", "sends blocks from the future, and with repeated or falling times",
           corrupting<any_sleep, false_times>, 5},
          {"sleep-leaders", "puts to sleep those whom the common string elects",
           corrupting<sleep_leaders, private_chain>},
          {"late-joiner", "shows a private chain to a node that has slept since the start",
           corrupting<deceive_late_joiner>},
      })};
}

}  // namespace

Subject sleepy() { return subject(touchstone::sleepy::sleepy_protocol()); }

Subject sleepy_adaptive() {
  Subject adaptive = subject(touchstone::sleepy::sleepy_adaptive_protocol());
  adaptive.adversaries.push_back({"grind-keys",
                                  "takes the keys that lead the most of the first steps, and goes on as best-fork",
                                  corrupting<grind_keys, any_sleep, best_fork>});
  adaptive.adversaries.push_back({"late-keys",
                                  "registers its keys after a slow stretch of the honest chain, to lead that stretch",
                                  corrupting<any_sleep, register_late>});
  adaptive.adversaries.push_back({"corrupt-leaders",
                                  "corrupts leaders once their blocks show them, and forks with their past steps",
                                  corrupt_leaders, 3});
  return adaptive;
}

}  // namespace touchstone::attacks::sleepy
