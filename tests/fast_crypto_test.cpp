// What the generated comparisons of properties/ cannot be relied on to reach.

#include <cstdlib>
#include <deque>
#include <numeric>
#include <sstream>

#include "impl/adapter/progress_log.hpp"
#include "impl/cli/bench.hpp"
#include "impl/crypto/vdf/fixed_form.hpp"
#include "impl/crypto/vdf/proof_plan.hpp"
#include "impl/crypto/vdf/residue_group.hpp"
#include "properties/crypto_curve_layers.hpp"
#include "properties/crypto_delay_layers.hpp"
#include "spec/model/errors.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::properties;

namespace {

// Straight from the definition.
std::vector<fast::QuadraticForm> reduced_forms(long discriminant) {
  std::vector<fast::QuadraticForm> forms;
  for (long a = 1; 3 * a * a <= -discriminant; ++a) {
    for (long b = 1 - a; b <= a; ++b) {
      const long c = (b * b - discriminant) / (4 * a);
      if (b * b - 4 * a * c == discriminant && (a < c || (a == c && b >= 0)) && std::gcd(std::gcd(a, b), c) == 1)
        forms.push_back({a, b, c});
    }
  }
  return forms;
}

bool all_products_agree(long discriminant) {
  const std::vector<fast::QuadraticForm> forms = reduced_forms(discriminant);
  const reference::ClassGroup group(discriminant);
  fast::FormArithmetic arithmetic;
  bool agree = true;
  for (const fast::QuadraticForm& f : forms) {
    const reference::Form plain{f.a, f.b};
    agree = agree && reference::raise(group, plain, forms.size()) == group.identity();
    for (const std::uint64_t count : {1U, 5U}) {
      fast::QuadraticForm power = f;
      arithmetic.square(power, count);
      agree = agree &&
              properties::delay::is_same_form(power, reference::square_repeatedly(group, plain, count), discriminant);
    }
    for (const fast::QuadraticForm& g : forms) {
      fast::QuadraticForm product = f;
      arithmetic.multiply(product, g);
      agree = agree && properties::delay::is_same_form(product, group.multiply(plain, {g.a, g.b}), discriminant);
    }
  }
  return agree;
}

std::vector<std::size_t> batch_lengths() {
  std::vector<std::size_t> lengths(26);
  std::iota(lengths.begin(), lengths.end(), 0);
  lengths.insert(lengths.end(), {95, 96, 97, 98, 99});
  return lengths;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fast_crypto)

BOOST_AUTO_TEST_CASE(a_code_path_is_chosen_by_name) {
  const char* setting = std::getenv(fast::code_path_variable);
  BOOST_CHECK(fast::chosen_path() == fast::parse_code_path(setting == nullptr ? "auto" : setting));
  BOOST_CHECK(fast::parse_code_path("portable") == fast::CodePath::portable);
  BOOST_CHECK(fast::parse_code_path("auto") == fast::available_paths().back());
  BOOST_TEST(fails_with<InputError>("did you mean 'portable'", [] { fast::parse_code_path("portible"); }));
  if (fast::available_paths().size() > 1) {
    BOOST_CHECK(fast::parse_code_path("ifma") == fast::CodePath::ifma);
  } else {
    BOOST_TEST(fails_with<InputError>("no AVX-512 IFMA", [] { fast::parse_code_path("ifma"); }));
  }
}

// Eleven kinds of proof go round, so each meets each lane.
BOOST_AUTO_TEST_CASE(every_length_of_batch_gives_the_single_verdicts_and_outputs) {
  for (const VrfSuite suite : curve::vrf_suites) {
    std::deque<fast::VrfKey> keys;
    std::vector<curve::Offer> offers;
    std::vector<Digest512> outputs;
    for (std::uint8_t i = 0; i < 11; ++i) {
      const Bytes alpha(std::size_t{13} * i, i);
      const reference::VrfProof proof = reference::vrf_prove(suite, {i}, alpha);
      keys.emplace_back(Digest{i});
      outputs.push_back(proof.beta);
      offers.push_back({{proof.public_key.begin(), proof.public_key.end()}, alpha, proof.pi});
    }
    offers[4].pi[40] ^= 1U;
    offers[9].pi.pop_back();
    for (const std::size_t length : batch_lengths()) {
      if (curve::vrf_suites[length % 3] != suite) continue;
      std::vector<fast::VrfClaim> claims;
      std::vector<fast::VrfDraw> draws;
      std::vector<std::optional<Digest512>> verdicts;
      std::vector<Digest512> betas;
      for (std::size_t k = length; k < 2 * length; ++k) {
        claims.push_back(offers[k % 11].claim());
        draws.push_back({&keys[k % 11], offers[k % 11].alpha});
        betas.push_back(outputs[k % 11]);
        verdicts.push_back(k % 11 == 4 || k % 11 == 9 ? std::nullopt : std::optional(betas.back()));
      }
      for (const fast::CodePath path : fast::available_paths()) {
        BOOST_CHECK(fast::vrf_verify_many(suite, claims, path) == verdicts);
        BOOST_CHECK(fast::vrf_outputs(suite, draws, path) == betas);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_point_of_mixed_order_can_be_valid_and_a_key_of_small_order_cannot) {
  int valid = 0;
  for (unsigned part = 0; part < 8; ++part) {
    const VrfSuite suite = curve::vrf_suites[part % 3];
    const curve::Offer mixed = curve::offer_with_torsion(suite, 3, part, 7 - part, {});
    const curve::Offer small = curve::offer_with_torsion(suite, 0, part, 0, {});
    const auto verdict = reference::vrf_verify(suite, mixed.key, mixed.alpha, mixed.pi);
    valid += verdict ? 1 : 0;
    for (const fast::CodePath path : fast::available_paths()) {
      BOOST_CHECK(fast::vrf_verify(suite, mixed.claim(), path) == verdict);
      BOOST_CHECK(!fast::vrf_verify(suite, small.claim(), path));
    }
  }
  BOOST_TEST(valid >= 3);
}

// No hash is known to give it.
BOOST_AUTO_TEST_CASE(elligator_takes_zero_to_the_identity) {
  for (const VrfSuite suite : {VrfSuite::ell2, VrfSuite::draft03}) {
    const auto points = fast::elligator_points(suite, std::array{fast::Field{}}, fast::portable_curve_kernels());
    BOOST_CHECK(fast::encode_points(points)[0] == reference::Point().encode());
  }
}

BOOST_AUTO_TEST_CASE(a_lottery_proves_its_winners_and_no_others) {
  const fast::VrfKey key(Digest{7});
  const std::array<Bytes, 6> steps{{{0}, {1}, {2}, {3}, {4}, {5}}};
  const auto wins = [](std::size_t /*draw*/, const Digest512& beta) { return beta[0] < 128; };
  std::vector<fast::VrfDraw> draws;
  std::map<std::size_t, Bytes> expected;
  for (const Bytes& step : steps) {
    const reference::VrfProof proof = reference::vrf_prove(VrfSuite::ell2, {7}, step);
    if (wins(0, proof.beta)) expected[draws.size()] = proof.pi;
    draws.push_back({&key, step});
  }
  std::map<std::size_t, Bytes> found;
  for (const fast::VrfWin& win : fast::vrf_lottery(VrfSuite::ell2, draws, wins)) found[win.draw] = win.proof.pi;
  BOOST_CHECK(found == expected && !found.empty() && found.size() < steps.size());
}

BOOST_AUTO_TEST_CASE(every_product_in_every_small_class_group_agrees) {
  for (const auto& [discriminant, classes] : {std::pair{-3, 1U}, {-23, 3U}, {-47, 5U}, {-163, 1U}, {-420, 8U}})
    BOOST_TEST(reduced_forms(discriminant).size() == classes);
  for (long discriminant = -3; discriminant >= -700; --discriminant)
    BOOST_TEST(all_products_agree(discriminant), "discriminant " << discriminant);
}

// Were it to hand them all to the general code, the results would be right and only the speed lost.
BOOST_AUTO_TEST_CASE(the_fixed_width_code_does_nearly_all_squarings) {
  fast::FormGroup group(fast::discriminant_for(Bytes{1, 2}, 1024, fast::chosen_path()));
  fast::QuadraticForm f = group.generator();
  std::uint64_t done = 0;
  for (int stretch = 0; stretch < 20; ++stretch) {
    group.square(f, 20);
    fast::FixedForm fixed{fast::fixed_from(f.a), fast::fixed_from(f.b), fast::fixed_from(f.c)};
    done += fast::square_fixed_form(fixed, 50);
  }
  BOOST_TEST(done >= 900U);
}

BOOST_AUTO_TEST_CASE(a_proofs_plan_stays_within_its_memory_and_its_digits_make_the_quotient) {
  const fast::FormGroup forms(-(Integer(1) << 1023) - 7);
  for (const std::size_t footprint :
       {fast::ResidueGroup(rsa_2048(), fast::chosen_path()).footprint(), forms.footprint()}) {
    for (const std::uint64_t iterations : {std::uint64_t{1}, std::uint64_t{1} << 27U, max_squarings}) {
      const fast::ProofPlan plan = fast::plan_proof(iterations, footprint);
      BOOST_TEST((plan.kept(iterations) + (1U << plan.digit_bits)) * footprint <= fast::max_proof_memory);
    }
  }
  const Integer prime = reference::challenge_prime(Digest{});
  constexpr std::uint64_t iterations = 140'001;
  const Integer quotient = (Integer(1) << iterations) / prime;
  for (const fast::ProofPlan plan : {fast::ProofPlan{16, 3}, {13, 7}, {15, 5000}}) {
    const auto digits = fast::digits_of_pass(plan, 2, iterations, prime);
    for (std::size_t i = 0; i < digits.size(); i += 1 + digits.size() / 200)
      BOOST_CHECK(digits[i] ==
                  (quotient >> (i * plan.stride() + 2 * std::size_t{plan.digit_bits})) % (1U << plan.digit_bits));
  }
}

// Long enough for several stretches, and for Pietrzak's prover to keep four levels of values.
BOOST_AUTO_TEST_CASE(a_long_evaluation_tells_its_progress_and_its_proof_holds) {
  for (const VdfScheme scheme : {VdfScheme::wesolowski, VdfScheme::pietrzak}) {
    const VdfStatement statement{.scheme = scheme, .modulus = Bytes(16, 0xf7), .iterations = 70'003};
    std::vector<std::uint64_t> told;
    const VdfProof proof = fast::vdf_prove(statement, [&](std::uint64_t done, std::uint64_t) { told.push_back(done); });
    BOOST_TEST(told == (std::vector<std::uint64_t>{0, 65'536, 70'003}));
    BOOST_TEST(reference::vdf_verify(statement, proof));
  }
  std::ostringstream log;
  fast::rsa_square(Bytes{7}, Bytes{2}, 10, progress_log(log, std::chrono::hours(1)));
  BOOST_TEST(log.str().empty());
  fast::rsa_square(Bytes{7}, Bytes{2}, 10, progress_log(log, {}));
  BOOST_TEST(log.str() == "10 of 10 squarings (100%), about 0 s to go\n");
}

BOOST_AUTO_TEST_CASE(bench_reports_each_operation_beside_its_baseline) {
  std::istringstream in;
  std::ostringstream out;
  cli::bench(true, {in, out, out, "touchstone"}, 1);
  const Json report = parse_json(out.str());
  BOOST_TEST(report["path"] == name_of(fast::chosen_path()));
  BOOST_TEST(report["results"].size() == 9U);
  for (const Json& result : report["results"]) {
    BOOST_TEST(result["speedup"] == result["baseline_nanoseconds"].get<double>() / result["nanoseconds"].get<double>());
    BOOST_TEST(result["speedup"] > 0);
  }
}

BOOST_AUTO_TEST_SUITE_END()
