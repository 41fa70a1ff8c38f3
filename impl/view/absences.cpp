#include "impl/view/absences.hpp"

#include <tuple>

namespace touchstone::viewer {
namespace {

// Nodes fall asleep and wake after the adversary's first turn of a tick.
MomentId after_first_turn(const Recording& recording, Time time) {
  const auto& moments = recording.moments;
  const auto found = std::ranges::partition_point(moments, [&](const Moment& moment) {
    return moment.time < time || (moment.time == time && moment.is_move() && recording.move_at(moment).wave == 0);
  });
  return static_cast<MomentId>(found - moments.begin());
}

void add_rosters(const Recording& recording, std::vector<Absence>& absences) {
  std::map<Time, NodeSet> rosters;
  for (const Move& move : recording.trace.moves) {
    if (const auto* roster = std::get_if<Move::Roster>(&move.act)) rosters[roster->from] = roster->asleep;
  }
  NodeSet asleep;
  std::vector<std::size_t> open(recording.nodes());
  for (const auto& roster : rosters) {
    const Time time = roster.first;
    const MomentId moment = after_first_turn(recording, time);
    (asleep - roster.second).for_each([&](NodeId node) {
      absences[open[node.value]].until = time;
      absences[open[node.value]].end = moment;
    });
    (roster.second - asleep).for_each([&](NodeId node) {
      open[node.value] = absences.size();
      absences.push_back({node, Absence::Why::asleep, time, never, moment, recording.moments.size()});
    });
    asleep = roster.second;
  }
}

void add_rests(const Recording& recording, std::vector<Absence>& absences) {
  for (const Deed& deed : recording.deeds) {
    const auto* sleep = std::get_if<Deed::Sleep>(&deed.what);
    if (sleep == nullptr) continue;
    const Moment& moment = recording.moments[deed.moment];
    absences.push_back({moment.node.value(), Absence::Why::resting, moment.time, sleep->until, deed.moment,
                        after_first_turn(recording, sleep->until)});
  }
}

void add_removals(const Recording& recording, std::vector<Absence>& absences) {
  for (MomentId id = 0; id < recording.moments.size(); ++id) {
    const Moment& moment = recording.moments[id];
    if (moment.kind != Moment::Kind::move) continue;
    const Move::Act& act = recording.move_at(moment).act;
    const bool corrupts = std::holds_alternative<Move::Corrupt>(act);
    if (!corrupts && !std::holds_alternative<Move::TakeOffline>(act)) continue;
    absences.push_back({moment.node.value(), corrupts ? Absence::Why::corrupt : Absence::Why::offline, moment.time,
                        never, id, recording.moments.size()});
  }
}

}  // namespace

std::vector<Absence> absences_in(const Recording& recording) {
  std::vector<Absence> all;
  add_rosters(recording, all);
  add_rests(recording, all);
  add_removals(recording, all);
  std::ranges::sort(all, {}, [](const Absence& one) { return std::tuple(one.node, one.first, one.from, one.why); });

  std::vector<Absence> kept;
  for (const Absence& absence : all) {
    if (absence.first == recording.moments.size()) continue;  // It would have begun after the run.
    if (!kept.empty() && kept.back().node == absence.node) {
      Absence& before = kept.back();
      if (before.why == Absence::Why::corrupt) continue;  // Rosters may still name a corrupt node.
      before.until = std::min(before.until, absence.from);
      before.end = std::min(before.end, absence.first);
    }
    kept.push_back(absence);
  }
  return kept;
}

}  // namespace touchstone::viewer
