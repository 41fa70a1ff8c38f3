#include <algorithm>

#include "impl/crypto/curve/map_to_curve.hpp"
#include "impl/crypto/curve/points.hpp"
#include "impl/crypto/curve/transcript.hpp"
#include "impl/crypto/fast_vrf.hpp"

namespace touchstone::fast {
namespace {

Digest zero_extended(ByteView bytes) {
  Digest digest{};
  std::ranges::copy(bytes, digest.begin());
  return digest;
}

ByteView gamma_of(const VrfClaim& claim) { return claim.pi.first(32); }
ByteView c_of(const VrfClaim& claim) { return claim.pi.subspan(32, vrf_challenge_size); }
Digest s_of(const VrfClaim& claim) { return zero_extended(claim.pi.last(32)); }

bool is_well_formed(const VrfClaim& claim) {
  return claim.public_key.size() == 32 && claim.pi.size() == vrf_proof_size && is_below_order(s_of(claim));
}

// The claims whose points decode, with their places in the list. H is yet to be filled in.
struct Candidates {
  std::vector<std::size_t> places;
  std::vector<KeyedInput> inputs;
  std::vector<Equations> equations;
  std::vector<CurvePoint> cleared;  // 8 times Gamma.
};

Candidates decode_claims(std::span<const VrfClaim> claims, const CurveKernels& kernels) {
  std::vector<std::size_t> formed;
  std::vector<Digest> encodings;
  for (std::size_t k = 0; k < claims.size(); ++k) {
    if (!is_well_formed(claims[k])) continue;
    formed.push_back(k);
    encodings.push_back(zero_extended(claims[k].public_key));
    encodings.push_back(zero_extended(gamma_of(claims[k])));
  }
  const auto points = decode_points(encodings, kernels);
  Candidates candidates;
  candidates.equations.reserve(formed.size());
  candidates.cleared.reserve(formed.size());
  for (std::size_t k = 0; k < formed.size(); ++k) {
    const auto& key = points[2 * k];
    const auto& gamma = points[2 * k + 1];
    if (!key || !gamma || has_small_order(*key)) continue;
    const VrfClaim& claim = claims[formed[k]];
    candidates.places.push_back(formed[k]);
    candidates.inputs.push_back({claim.public_key, claim.alpha});
    candidates.equations.push_back({s_of(claim), zero_extended(c_of(claim)), negated(*key), {}, negated(*gamma)});
    candidates.cleared.push_back(*gamma);
  }
  kernels.times_cofactor(candidates.cleared);
  return candidates;
}

void verify_piece(VrfSuite suite, std::span<const VrfClaim> claims, std::span<std::optional<Digest512>> verdicts,
                  const CurveKernels& kernels) {
  auto [places, inputs, equations, cleared] = decode_claims(claims, kernels);
  const std::vector<CurvePoint> h = hash_to_points(suite, inputs, kernels);
  for (std::size_t k = 0; k < places.size(); ++k) equations[k].h = h[k];
  std::vector<Commitments> commitments(places.size());
  kernels.commitments(equations, commitments);

  std::vector<CurvePoint> points;
  points.reserve(4 * places.size());
  for (std::size_t k = 0; k < places.size(); ++k)
    points.insert(points.end(), {h[k], commitments[k].u, commitments[k].v, cleared[k]});
  const std::vector<Digest> encoded = encode_points(points);
  Sha512Batch challenge_batch(kernels);
  Sha512Batch output_batch(kernels);
  for (std::size_t k = 0; k < places.size(); ++k) {
    const VrfClaim& claim = claims[places[k]];
    add_challenge(challenge_batch, suite, claim.public_key, encoded[4 * k], gamma_of(claim), encoded[4 * k + 1],
                  encoded[4 * k + 2]);
    add_output(output_batch, suite, encoded[4 * k + 3]);
  }
  const std::vector<Digest512> challenges = challenge_batch.digests();
  const std::vector<Digest512> outputs = output_batch.digests();
  for (std::size_t k = 0; k < places.size(); ++k) {
    if (std::ranges::equal(c_of(claims[places[k]]), ByteView(challenges[k]).first(vrf_challenge_size)))
      verdicts[places[k]] = outputs[k];
  }
}

}  // namespace

std::vector<std::optional<Digest512>> vrf_verify_many(VrfSuite suite, std::span<const VrfClaim> claims, CodePath path) {
  std::vector<std::optional<Digest512>> verdicts(claims.size());
  for (std::size_t first = 0; first < claims.size(); first += vrf_batch_size) {
    const std::size_t count = std::min(vrf_batch_size, claims.size() - first);
    verify_piece(suite, claims.subspan(first, count), std::span(verdicts).subspan(first, count), curve_kernels(path));
  }
  return verdicts;
}

std::optional<Digest512> vrf_verify(VrfSuite suite, const VrfClaim& claim, CodePath path) {
  return vrf_verify_many(suite, {&claim, 1}, path)[0];
}

}  // namespace touchstone::fast
