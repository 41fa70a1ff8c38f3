// One round of a random beacon. A leader draws with its VRF, and a VDF hides the outcome from it for a while.
// Usage: beacon [ROUND]

#include <cstdio>
#include <string_view>

#include <touchstone/vdf.hpp>
#include <touchstone/vrf.hpp>

namespace vdf = touchstone::vdf;
namespace vrf = touchstone::vrf;

namespace {

constexpr vrf::Suite suite = vrf::Suite::ell2;

struct Announcement {
  vrf::Proof ticket;
  vdf::Evaluation delayed;
};

vdf::Statement puzzle(const vrf::Output& draw) {
  return {.scheme = vdf::Scheme::wesolowski,
          .group = vdf::Group::rsa_2048,
          .input = {draw.begin(), draw.end()},
          .iterations = 20'000};
}

Announcement announce(const vrf::SecretKey& key, std::span<const std::uint8_t> round) {
  const vrf::Evaluation draw = key.prove(suite, round);
  return {draw.proof, vdf::prove(puzzle(draw.output))};
}

// Anyone can do this, and much faster than the leader could announce.
bool is_valid(const vrf::PublicKey& leader, std::span<const std::uint8_t> round, const Announcement& announcement) {
  const std::optional<vrf::Output> draw = vrf::verify(suite, leader, round, announcement.ticket);
  return draw && vdf::verify(puzzle(*draw), announcement.delayed);
}

void print(const char* name, std::span<const std::uint8_t> bytes) {
  std::printf("%s: ", name);
  for (const std::uint8_t byte : bytes) std::printf("%02x", byte);
  std::printf("\n");
}

}  // namespace

int main(int argc, char** argv) {
  const std::string_view name = argc > 1 ? argv[1] : "round 1";
  const std::vector<std::uint8_t> round(name.begin(), name.end());
  const vrf::SecretKey key(vrf::Seed{1});  // A real seed is secret and random.

  Announcement announcement = announce(key, round);
  print("leader", key.public_key());
  print("ticket", announcement.ticket);
  print("beacon", announcement.delayed.output);
  const auto judge = [&](const char* what, const vrf::PublicKey& leader) {
    std::printf("%s: %s\n", what, is_valid(leader, round, announcement) ? "valid" : "invalid");
  };
  judge("as announced", key.public_key());
  judge("from another leader", vrf::SecretKey(vrf::Seed{2}).public_key());
  announcement.delayed.output.back() ^= 1U;
  judge("with another beacon", key.public_key());
}
