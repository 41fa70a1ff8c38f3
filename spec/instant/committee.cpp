#include "spec/instant/committee.hpp"

#include "spec/instant/outputs.hpp"
#include "spec/instant/thresholds.hpp"

namespace touchstone::instant {
namespace {

Hearing forwarded_claims(const Turn& turn, Step spoken, std::span<const Mail> mails) {
  Hearing hearing(turn.round, spoken, turn.rules);
  for (const Mail& mail : mails) {
    const auto* forward = mail.message.as<Forward>();
    if (forward == nullptr) continue;
    for (const auto& claim : forward->claims) hearing.hear(claim, turn.context.verifier());
  }
  return hearing;
}

std::vector<View> reported_committees(const Turn& turn, Step spoken) {
  std::vector<View> reported(turn.rules.stakes.size());
  for (const Mail& mail : turn.inbox) {
    if (!reported[mail.from.value].empty() || mail.message.as<Forward>() == nullptr) continue;
    reported[mail.from.value] =
        mail.message.checked({}, [&] { return forwarded_claims(turn, spoken, {&mail, 1}).committee(); });
  }
  return reported;
}

}  // namespace

std::optional<Value> elect_leader(const Turn& turn) {
  const Hearing heard = turn.statements();
  const Claims leader = heard.claims_of(heard.committee());
  auto value = leader.empty() ? std::nullopt : leader.front()->content.value;
  turn.context.output(Elected{heard.step(), value});
  return value;
}

std::optional<Committee> CommitteeSelection::end_step(const Turn& turn) {
  if (!temporary_) {  // Step 2
    Hearing heard = turn.statements();
    View view = heard.committee();
    if (turn.on_time) turn.context.multicast(Forward{turn.round, turn.step, heard.claims_of(view)});
    temporary_ = {std::move(view), std::move(heard)};
    return std::nullopt;
  }
  Committee committee = std::exchange(temporary_, std::nullopt).value();  // Step 3
  const Step spoken = committee.heard.step();
  if (turn.rules.strawman) {
    committee.view = strawman_view(committee.view, reported_committees(turn, spoken), turn.rules.committee);
  } else {
    const View united = forwarded_claims(turn, spoken, turn.inbox).committee();
    for (std::size_t i = 0; i < united.size(); ++i) committee.view[i] = std::min(committee.view[i], united[i]);
  }
  turn.context.output(Selected{spoken, committee.view});
  return committee;
}

View strawman_view(const View& own, const std::vector<View>& reported, Seats n) {
  std::vector<std::size_t> voters;
  for (std::size_t voter = 0; voter < own.size(); ++voter) {
    if (own[voter] > Seats{0} && !reported[voter].empty()) voters.push_back(voter);
  }
  View view(own.size());
  for (std::size_t holder = 0; holder < own.size(); ++holder) {
    const auto has_votes_for = [&](Seats seats) {
      Seats votes;
      for (const std::size_t voter : voters) votes += reported[voter][holder] >= seats ? own[voter] : Seats{0};
      return over_half(votes.value, n.value);
    };
    while (has_votes_for(view[holder].next())) ++view[holder];
  }
  return view;
}

}  // namespace touchstone::instant
