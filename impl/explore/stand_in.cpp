#include "impl/explore/stand_in.hpp"

#include <stdexcept>

#include "spec/model/encoding.hpp"
#include "spec/model/text.hpp"

namespace touchstone::search {
namespace {

[[noreturn]] void not_modelled(std::string_view what) {
  throw std::logic_error(text("a node used ", what, ", which the search does not model"));
}

}  // namespace

Digest OpenCrypto::draw(ByteView /*input*/) { not_modelled("its own ticket"); }
Digest OpenCrypto::common_string() { not_modelled("the common string"); }

std::optional<EphemeralSignature> OpenCrypto::sign_ephemeral(KeySlot /*slot*/, ByteView /*content*/) {
  not_modelled("an ephemeral key");
}

bool OpenCrypto::verify(NodeId /*signer*/, KeySlot /*slot*/, ByteView /*content*/,
                        const EphemeralSignature& /*signature*/) {
  not_modelled("an ephemeral key");
}

std::optional<DelayProof> OpenCrypto::solution(const Puzzle& /*puzzle*/) { not_modelled("a VDF"); }

bool OpenCrypto::verify(const Digest& /*draw*/, const Puzzle& /*puzzle*/, const DelayProof& /*proof*/) {
  not_modelled("a VDF");
}

Seats OpenCrypto::sortition(Stake /*stake*/, Stake /*total*/, Seats /*size*/, const Digest& /*draw*/) {
  not_modelled("sortition");
}

std::optional<Digest> OpenCrypto::verify(NodeId /*holder*/, ByteView /*input*/, const Ticket& ticket) {
  Digest outcome{};
  if (ticket.bytes.size() != outcome.size()) return std::nullopt;
  std::ranges::copy(ticket.bytes, outcome.begin());
  return outcome;
}

NodeId Recorder::self() const {
  if (!name_) not_modelled("its own name");
  return *name_;
}

Time Recorder::now() const { not_modelled("its clock"); }
const Message* Recorder::fetch(const Digest& /*address*/) const { not_modelled("a message's address"); }
void Recorder::start_vdf(const Puzzle& /*puzzle*/, TimerId /*timer*/) { not_modelled("a VDF"); }
void Recorder::erase_key(KeySlot /*slot*/) { not_modelled("erasure"); }
void Recorder::erase_keys_before(Round /*round*/) { not_modelled("erasure"); }
void Recorder::sleep(Time /*duration*/) { not_modelled("sleep"); }

Id MessageTable::number(const Message& message) {
  const auto [entry, is_new] = ids_.try_emplace(encode(message), static_cast<Id>(messages_.size()));
  if (is_new) messages_.push_back(message);
  return entry->second;
}

}  // namespace touchstone::search
