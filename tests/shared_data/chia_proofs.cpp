// Proofs from Chia's network.

#include <sstream>

#include "impl/adapter/operations.hpp"
#include "spec/crypto/vdf/statement.hpp"
#include "tests/support.hpp"

namespace touchstone::testing {
namespace {

std::vector<Json> chia_requests() {
  std::istringstream lines(read(source_path("../shared/vectors/chia-proofs.jsonl")));
  std::vector<Json> requests;
  for (std::string line; std::getline(lines, line);) {
    requests.push_back(parse_json(line));
    requests.back()["op"] = "chia.verify";
  }
  return requests;
}

Json with_bit_flipped(const Json& request, const std::string& name, std::size_t byte, std::size_t bit) {
  Bytes bytes = hex_field(request, name);
  bytes.at(byte) ^= static_cast<std::uint8_t>(1U << (bit % 8));
  return {{name, to_hex(bytes)}};
}

// One change to each part of the statement and of the proof. `salt` moves the changes about within their parts.
// The challenge is a counter, so a small change to its last bytes can lead to the same group and mean the same.
std::vector<Json> changes_of_meaning(const Json& request, std::size_t salt) {
  const std::uint64_t iterations = request["iterations"];
  const std::uint64_t depth = request["depth"];
  const std::string proof = request["proof"];
  std::vector<Json> changes{{{"iterations", iterations + 1}},
                            {{"iterations", iterations - 1}},
                            {{"depth", depth + 1}},
                            {{"bits", 1016}},
                            {{"x", proof.substr(0, 2 * form_size)}},
                            with_bit_flipped(request, "challenge", salt % 28, salt)};
  // The lowest bit of a form gives its inverse, which is just as well formed.
  for (const std::size_t form : {std::size_t{0}, form_size}) {
    changes.push_back(with_bit_flipped(request, "proof", form, 0));
    changes.push_back(with_bit_flipped(request, "proof", form + salt % form_size, salt));
  }
  if (depth == 0) return changes;
  const std::size_t segment = 2 * form_size + salt % depth * chia_segment_size;
  for (const std::size_t byte : {std::size_t{7}, 8 + salt % challenge_prime_size, 8 + challenge_prime_size})
    changes.push_back(with_bit_flipped(request, "proof", segment + byte, 0));
  changes.push_back({{"depth", depth - 1}, {"proof", proof.substr(0, proof.size() - 2 * chia_segment_size)}});
  return changes;
}

}  // namespace

BOOST_AUTO_TEST_CASE(chia_proofs_verify_and_fail_after_a_change_of_meaning) {
  const std::vector<Json> requests = chia_requests();
  BOOST_TEST(requests.size() == 110U);
  for (std::size_t line = 0; line < requests.size(); ++line) {
    BOOST_TEST(perform(requests[line], Implementation::reference)["valid"] == true, "line " << line + 1);
    const std::vector<Json> changes = changes_of_meaning(requests[line], line);
    Json changed = requests[line];
    changed.update(changes[line % changes.size()]);
    BOOST_TEST(perform(changed, Implementation::reference)["valid"] == false, changed.dump());
  }
}

}  // namespace touchstone::testing
