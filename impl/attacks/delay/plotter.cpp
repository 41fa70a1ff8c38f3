#include "impl/attacks/delay/plotter.hpp"

#include "impl/attacks/generic/groups.hpp"

namespace touchstone::attacks::delay {

void Plotter::take_turn(Powers& powers) {
  if (rules_ == nullptr) rules_ = &dynamic_cast<const DelayInstance&>(powers.instance()).rules();
  if (!powers.started()) {
    on_start();
    return;
  }
  on_turn();
  for (const PostId id : powers.fresh_posts()) on_ballot(*ballot_in(powers.post(id).message), id);
}

bool Plotter::has_seat(NodeId corrupt, const Claim& claim) const {
  return own_seats(claim, rules(), powers().keys(corrupt), powers().verifier()) > 0;
}

void Plotter::speak(NodeId corrupt, const Claim& claim, const NodeSet& to, Time arrival,
                    std::optional<Certificate> certificate) const {
  if (auto message =
          cast({corrupt, claim, std::move(certificate)}, rules(), powers().keys(corrupt), powers().verifier())) {
    powers().send(corrupt, std::move(*message), to, arrival);
  }
}

void Plotter::all_speak(const Claim& claim, const NodeSet& to, Time arrival,
                        const std::optional<Certificate>& certificate) const {
  if (to.empty()) return;
  for (const Captive& captive : powers().captives()) speak(captive.id, claim, to, arrival, certificate);
}

Certificate Plotter::best_certificate(const Claim& claim) const {
  NodeSet signers;
  for (NodeId node; node.value < rules().n; ++node) {
    const Digest address = address_of(claim, node);
    if (!powers().honest().contains(node) && powers().fetch(address) == nullptr) speak(node, claim, {}, powers().now());
    if (powers().fetch(address) != nullptr) signers.insert(node);
  }
  return certificate_of(claim.epoch, signers);
}

NodeSet Plotter::short_of_quorum() const {
  const auto seats = rules().draws_committees() ? static_cast<std::int64_t>(rules().committee.value) : rules().n;
  const std::int64_t needed = (rules().quorum * rules().n + seats - 1) / seats;
  const std::int64_t corrupt = std::ssize(powers().captives());
  return random_group(powers().honest(), needed - corrupt + (rules().draws_committees() ? corrupt / 2 : 0), choices());
}

}  // namespace touchstone::attacks::delay
