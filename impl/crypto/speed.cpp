#include "impl/crypto/speed.hpp"

#include <ctime>
#include <deque>
#include <limits>
#include <stdexcept>

#include "impl/crypto/fast_sortition.hpp"
#include "impl/crypto/fast_vdf.hpp"
#include "impl/crypto/fast_vrf.hpp"
#include "impl/crypto/vdf/form_group.hpp"
#include "impl/crypto/vdf/primes.hpp"
#include "spec/crypto/ed25519.hpp"

namespace touchstone::fast {
namespace {

double thread_nanoseconds() {
  timespec now{};
  if (clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now) != 0) throw std::runtime_error("cannot read the thread's clock");
  return static_cast<double>(now.tv_sec) * 1e9 + static_cast<double>(now.tv_nsec);
}

// A verifier that gave up early would look fast.
void require_accepted(bool accepted) {
  if (!accepted) throw std::logic_error("a benchmark's proof was refused");
}

Workload repeated(std::size_t count, const std::function<void(std::size_t)>& operation) {
  return {static_cast<double>(count), [=] {
            for (std::size_t i = 0; i < count; ++i) operation(i);
          }};
}

using NamedWorkloads = std::vector<std::pair<std::string, Workload>>;

std::vector<Speed> beside(const std::string& baseline_name, const Workload& baseline, const NamedWorkloads& ours,
                          unsigned rounds) {
  std::vector<Workload> workloads{baseline};
  for (const auto& named : ours) workloads.push_back(named.second);
  const std::vector<double> times = race(workloads, rounds);
  std::vector<Speed> speeds;
  for (std::size_t i = 0; i < ours.size(); ++i)
    speeds.push_back({ours[i].first, times[i + 1], baseline_name, times[0]});
  return speeds;
}

std::vector<Speed> lottery_speeds(CodePath path, unsigned rounds) {
  constexpr VrfSuite suite = VrfSuite::ell2;
  constexpr std::size_t few = 32;
  constexpr std::size_t many = 192;
  const Digest alpha{1};
  std::deque<VrfKey> keys;
  std::deque<VrfProof> proofs;
  std::vector<VrfDraw> draws;
  std::vector<VrfClaim> claims;
  for (std::size_t i = 0; i < many; ++i) {
    const VrfKey& key = keys.emplace_back(hash({big_endian(i)}), path);
    claims.push_back({key.public_key(), alpha, proofs.emplace_back(vrf_prove(suite, key, alpha, path)).pi});
    draws.push_back({&key, alpha});
  }
  const Digest signer = ed25519::public_key(alpha);
  const Bytes signature = ed25519::sign(alpha, alpha);
  const auto verify_one = [&](std::size_t i) { require_accepted(vrf_verify(suite, claims[i], path).has_value()); };
  const auto verify_all = [&] { require_accepted(vrf_verify_many(suite, claims, path).back().has_value()); };
  const auto one_wins = [](std::size_t draw, const Digest512& /*beta*/) { return draw == 0; };
  const auto seats = [&](std::size_t i) {
    sortition({1'000'000'000}, {100'000'000'000}, {2990}, keys[i].public_key());
  };
  return beside("libsodium Ed25519 verification",
                repeated(few, [&](std::size_t) { require_accepted(ed25519::verify(signer, alpha, signature)); }),
                {{"vrf.prove", repeated(few, [&](std::size_t i) { vrf_prove(suite, keys[i], alpha, path); })},
                 {"vrf.verify", repeated(few, verify_one)},
                 {"vrf.verify_many", {many, verify_all}},
                 {"vrf.lottery", {many, [&] { vrf_lottery(suite, draws, one_wins, path); }}},
                 {"sortition", repeated(many, seats)}},
                rounds);
}

std::vector<Speed> delay_speeds(CodePath path, unsigned rounds) {
  constexpr std::uint64_t squarings = 10'000;
  constexpr std::uint64_t form_squarings = 1000;
  const Number modulus = number_from(rsa_2048(), ByteOrder::big);
  const Number exponent = Number(1) << squarings;
  Number residue = modulus / 3;
  const Bytes start = bytes_from(residue, rsa_2048().size(), ByteOrder::big);
  const VdfStatement statement{.iterations = form_squarings};
  const VdfProof proof = vdf_prove(statement, {}, path);

  ChiaStatement chia{Bytes(32), max_discriminant_bits, {}, form_squarings};
  FormGroup group(discriminant_for(chia.challenge, chia.bits, path));
  QuadraticForm form = group.generator();
  chia.x = group.encode(form);
  const Bytes chia_proof = chia_prove(chia, {}, path);
  const auto powm = [&] {
    mpz_powm(residue.get_mpz_t(), residue.get_mpz_t(), exponent.get_mpz_t(), modulus.get_mpz_t());
  };
  return beside(
      "GMP mpz_powm squaring, 2048 bits", {squarings, powm},
      {{"rsa.square", {squarings, [&] { rsa_square(rsa_2048(), start, squarings, {}, path); }}},
       {"class.square", {form_squarings, [&] { group.square(form, form_squarings); }}},
       {"vdf.verify", {1, [&] { require_accepted(vdf_verify(statement, proof, path)); }}},
       {"chia.verify", {1, [&] { require_accepted(chia_verify(chia, chia_proof, 0, Decoding::strict, path)); }}}},
      rounds);
}

}  // namespace

std::vector<double> race(const std::vector<Workload>& workloads, unsigned rounds) {
  std::vector<double> least(workloads.size(), std::numeric_limits<double>::infinity());
  for (unsigned round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < workloads.size(); ++i) {
      const double start = thread_nanoseconds();
      workloads[i].run();
      least[i] = std::min(least[i], (thread_nanoseconds() - start) / workloads[i].operations);
    }
  }
  return least;
}

std::vector<Speed> measure_speeds(CodePath path, unsigned rounds) {
  std::vector<Speed> speeds = lottery_speeds(path, rounds);
  for (Speed& speed : delay_speeds(path, rounds)) speeds.push_back(std::move(speed));
  return speeds;
}

}  // namespace touchstone::fast
