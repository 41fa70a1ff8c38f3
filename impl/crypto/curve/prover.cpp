#include <algorithm>

#include <sodium.h>

#include "impl/crypto/curve/map_to_curve.hpp"
#include "impl/crypto/curve/points.hpp"
#include "impl/crypto/curve/transcript.hpp"
#include "impl/crypto/fast_vrf.hpp"

namespace touchstone::fast {
namespace {

// The kernels leave digits and partial sums in their frames, and compilers spill copies that no variable names. So
// secrets are used only in functions that are not inlined, and this wipes all the stack that those can have reached.
struct StackWiper {
  StackWiper() = default;
  StackWiper(const StackWiper&) = delete;
  StackWiper& operator=(const StackWiper&) = delete;
  [[gnu::noinline]] ~StackWiper() {
    std::array<std::uint8_t, std::size_t{48} << 10U> area;
    sodium_memzero(area.data(), area.size());
  }
};

}  // namespace

struct VrfProver {
  [[gnu::noinline]] static void expand(VrfKey& key, const Digest& seed, const CurveKernels& kernels) {
    const Digest512 expanded = sha512({seed});
    std::copy_n(expanded.begin(), 32, key.scalar_.begin());
    std::copy_n(expanded.begin() + 32, 32, key.nonce_key_.begin());
    key.scalar_.front() &= 0xf8U;
    key.scalar_.back() = (key.scalar_.back() & 0x7fU) | 0x40U;
    std::array<CurvePoint, 1> point;
    kernels.multiply_base({&key.scalar_, 1}, point);
    key.public_key_ = encode_points(point)[0];
  }

  [[gnu::noinline]] static VrfProof prove(VrfSuite suite, const VrfKey& key, ByteView alpha,
                                          const CurveKernels& kernels) {
    const std::vector<CurvePoint> h = hash_to_points(suite, std::array{KeyedInput{key.public_key_, alpha}}, kernels);
    const Digest encoded_h = encode_points(h)[0];
    const Scalar nonce = reduce_scalar(sha512({key.nonce_key_, encoded_h}));

    enum : std::uint8_t { gamma, v, u, cleared_gamma };
    std::array<CurvePoint, 4> points;
    kernels.multiply(std::array{Multiple{key.scalar_, h[0]}, Multiple{nonce, h[0]}}, {&points[gamma], 2});
    kernels.multiply_base({&nonce, 1}, {&points[u], 1});
    points[cleared_gamma] = points[gamma];
    kernels.times_cofactor({&points[cleared_gamma], 1});
    const std::vector<Digest> encoded = encode_points(points);

    Sha512Batch batch(kernels);
    add_challenge(batch, suite, key.public_key_, encoded_h, encoded[gamma], encoded[u], encoded[v]);
    add_output(batch, suite, encoded[cleared_gamma]);
    const std::vector<Digest512> digests = batch.digests();
    Scalar c{};
    std::copy_n(digests[0].begin(), vrf_challenge_size, c.begin());
    return {concatenate({encoded[gamma], ByteView(c).first(vrf_challenge_size), multiply_add(c, key.scalar_, nonce)}),
            digests[1]};
  }

  // At most vrf_batch_size draws.
  [[gnu::noinline]] static std::vector<Digest512> outputs(VrfSuite suite, std::span<const VrfDraw> draws,
                                                          const CurveKernels& kernels) {
    std::vector<KeyedInput> inputs;
    for (const VrfDraw& draw : draws) inputs.push_back({draw.key->public_key_, draw.alpha});
    std::vector<CurvePoint> points = hash_to_points(suite, inputs, kernels);
    std::vector<Multiple> jobs(draws.size());
    for (std::size_t k = 0; k < draws.size(); ++k) jobs[k] = {draws[k].key->scalar_, points[k]};
    kernels.multiply(jobs, points);
    sodium_memzero(jobs.data(), jobs.size() * sizeof(Multiple));
    kernels.times_cofactor(points);
    Sha512Batch batch(kernels);
    for (const Digest& encoded : encode_points(points)) add_output(batch, suite, encoded);
    sodium_memzero(points.data(), points.size() * sizeof(CurvePoint));
    return batch.digests();
  }
};

VrfKey::VrfKey(const Digest& seed, CodePath path) {
  const StackWiper wiper;
  VrfProver::expand(*this, seed, curve_kernels(path));
}

VrfKey::~VrfKey() {
  sodium_memzero(scalar_.data(), scalar_.size());
  sodium_memzero(nonce_key_.data(), nonce_key_.size());
}

VrfProof vrf_prove(VrfSuite suite, const VrfKey& key, ByteView alpha, CodePath path) {
  const StackWiper wiper;
  return VrfProver::prove(suite, key, alpha, curve_kernels(path));
}

std::vector<Digest512> vrf_outputs(VrfSuite suite, std::span<const VrfDraw> draws, CodePath path) {
  const StackWiper wiper;
  std::vector<Digest512> outputs;
  outputs.reserve(draws.size());
  while (outputs.size() < draws.size()) {
    const auto piece = draws.subspan(outputs.size(), std::min(vrf_batch_size, draws.size() - outputs.size()));
    for (const Digest512& beta : VrfProver::outputs(suite, piece, curve_kernels(path))) outputs.push_back(beta);
  }
  return outputs;
}

std::vector<VrfWin> vrf_lottery(VrfSuite suite, std::span<const VrfDraw> draws,
                                const std::function<bool(std::size_t, const Digest512&)>& wins, CodePath path) {
  const std::vector<Digest512> outputs = vrf_outputs(suite, draws, path);
  std::vector<VrfWin> winners;
  for (std::size_t k = 0; k < draws.size(); ++k) {
    if (wins(k, outputs[k])) winners.push_back({k, vrf_prove(suite, *draws[k].key, draws[k].alpha, path)});
  }
  return winners;
}

}  // namespace touchstone::fast
