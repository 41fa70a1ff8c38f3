#include "impl/view/move_words.hpp"

#include "impl/report/narration.hpp"
#include "spec/model/text.hpp"

namespace touchstone::viewer {
namespace {

std::string nodes_or_nobody(const NodeSet& nodes) { return nodes.empty() ? "nobody" : name_nodes(nodes); }

struct MoveTeller {
  const Recording& recording;
  Time now;

  [[nodiscard]] std::string destination(const NodeSet& to, Time arrival) const {
    return text(" to ", nodes_or_nobody(to), arrival == now || to.empty() ? "" : text(", for time ", arrival));
  }

  std::string operator()(const Move::Corrupt& act) const { return text("node ", act.node, " is corrupted"); }
  std::string operator()(const Move::TakeOffline& act) const { return text("node ", act.node, " is taken offline"); }
  std::string operator()(const Move::Give& act) const {
    return text("node ", act.node, " is given ", describe(act.input));
  }
  std::string operator()(const Move::Send& act) const {
    return text("node ", act.from, " (corrupt) sends ", describe(act.message, act.from),
                destination(act.to, act.arrival));
  }
  std::string operator()(const Move::Deliver& act) const {
    const Letter& letter = recording.letters[recording.letter_named.at(act.post)];
    return text("the adversary delivers node ", letter.from, "'s ", describe(letter.message, letter.from),
                destination(act.to, act.arrival));
  }
  std::string operator()(const Move::Partition& act) const {
    return text("the adversary cuts off ", nodes_or_nobody(act.side), " until time ", act.until);
  }
  std::string operator()(const Move::Asynchrony& act) const {
    return text("the adversary makes the network asynchronous until time ", act.until);
  }
  std::string operator()(const Move::Roster& act) const {
    return text("the adversary has ", nodes_or_nobody(act.asleep), " sleep from time ", act.from);
  }
  std::string operator()(const Move::SetLag& act) const {
    return text("node ", act.node, " has its timers slowed by ", act.lag, " ticks");
  }
  std::string operator()(const Move::StartVdf& act) const {
    return text("node ", act.holder, act.made_up_draw ? " makes up a ticket" : " has its ticket used",
                " for a VDF of difficulty ", act.puzzle.difficulty);
  }
  std::string operator()(const Move::SetClock& act) const {
    return text("node ", act.node, " has its clock set ahead by ", act.offset, " ticks");
  }
  std::string operator()(const Move::RegisterKey& act) const {
    return text("node ", act.node, " (corrupt) registers its key number ", act.key);
  }
};

}  // namespace

std::string move_words(const Recording& recording, const Move& move) {
  return std::visit(MoveTeller{recording, move.time}, move.act);
}

}  // namespace touchstone::viewer
