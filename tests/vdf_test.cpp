#include "impl/crypto/vdf.hpp"

#include "impl/adapter/operations.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/crypto/vdf/class_group.hpp"
#include "spec/crypto/vdf/hash_prime.hpp"
#include "spec/crypto/vdf/rsa_group.hpp"
#include "spec/crypto/vdf/wesolowski.hpp"
#include "spec/model/errors.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::reference;

namespace {

// Both implementations must give the same reply.
Json ask(const char* op, Json request, const Json& changes = Json::object()) {
  request["op"] = op;
  request.update(changes);
  Json reply = perform(request, Implementation::reference);
  BOOST_TEST(perform(request, Implementation::fast) == reply);
  return reply;
}

bool holds(const char* op, const Json& request, const Json& changes = Json::object()) {
  return ask(op, request, changes)["valid"];
}

void expect_refusal(const char* op, Json request, const Json& changes, const std::string& why) {
  request["op"] = op;
  request.update(changes);
  for (const Implementation implementation : {Implementation::reference, Implementation::fast})
    BOOST_TEST(fails_with<InputError>(why, [&] { perform(request, implementation); }));
}

Json proved(const char* op, Json request) {
  request.update(ask(op, request));
  return request;
}

Json own_statement(const char* scheme, const std::string& group, int iterations) {
  Json statement{{"scheme", scheme}, {"group", group}, {"input", "c0ffee"}, {"iterations", iterations}};
  if (group == "class") statement["bits"] = 136;
  return statement;
}

Json chia_statement(int bits, int iterations) {
  return {{"challenge", "0102"}, {"bits", bits}, {"x", "08" + std::string(198, '0')}, {"iterations", iterations}};
}

ClassGroup chia_group(std::size_t bits) { return ClassGroup(discriminant_from(Bytes{1, 2}, bits)); }

Integer number(const Json& hex) { return read_big_endian(from_hex(hex.get<std::string>())); }
std::string residue(const Integer& value) { return to_hex(write_big_endian(value, 256)); }

constexpr std::array schemes{"wesolowski", "pietrzak"};
constexpr std::array groups{"rsa", "class"};

}  // namespace

BOOST_AUTO_TEST_SUITE(vdf)

BOOST_AUTO_TEST_CASE(the_modulus_is_the_published_challenge_number) {
  const std::string digits = read_big_endian(rsa_2048()).get_str();
  int checksum = 0;
  for (const char digit : digits) checksum += digit - '0';
  BOOST_TEST(digits.size() == 617U);
  BOOST_TEST(checksum == 2738);
}

// Below 264 squarings Wesolowski's quotient is 0, and 255 is odd at each of Pietrzak's halvings.
BOOST_AUTO_TEST_CASE(every_count_works_and_a_proof_holds_for_no_other) {
  for (const char* scheme : schemes) {
    for (const char* group : groups) {
      for (const int iterations : {1, 2, 3, 4, 5, 255, 263, 264, 265, 513}) {
        const Json proof = proved("vdf.prove", own_statement(scheme, group, iterations));
        BOOST_TEST(holds("vdf.verify", proof));
        BOOST_TEST(!holds("vdf.verify", proof, {{"iterations", iterations + 1}}));
        if (iterations > 1) BOOST_TEST(!holds("vdf.verify", proof, {{"iterations", iterations - 1}}));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_output_is_the_repeated_square_under_either_scheme) {
  const Json first = ask("vdf.prove", own_statement("wesolowski", "rsa", 1));
  const Integer n = read_big_endian(rsa_2048());
  const Integer expected = power(number(first["y"]), Integer(1) << 300, n);
  for (const char* scheme : schemes) {
    const Integer y = number(ask("vdf.prove", own_statement(scheme, "rsa", 301))["y"]);
    BOOST_CHECK(y == expected || y == n - expected);
  }
}

BOOST_AUTO_TEST_CASE(a_proof_holds_for_no_other_group_scheme_input_or_length) {
  for (const char* scheme : schemes) {
    for (const std::string group : groups) {
      const Json proof = proved("vdf.prove", own_statement(scheme, group, 300));
      const std::string bytes = proof["proof"];
      const Json other_group =
          group == "rsa" ? Json{{"modulus", residue(read_big_endian(rsa_2048()) + 2)}} : Json{{"bits", 144}};
      for (const Json& change : std::vector<Json>{other_group,
                                                  {{"scheme", schemes[scheme == schemes[0] ? 1 : 0]}},
                                                  {{"input", "c0ffee00"}},
                                                  {{"iterations", ~std::uint64_t{0}}},
                                                  {{"proof", ""}},
                                                  {{"proof", bytes + "00"}},
                                                  {{"proof", bytes + bytes}},
                                                  {{"proof", bytes.substr(2)}},
                                                  {{"y", ""}}})
        BOOST_TEST(!holds("vdf.verify", proof, change), change.dump());
    }
  }
}

BOOST_AUTO_TEST_CASE(the_negatives_of_an_rsa_proof_are_refused) {
  const Integer n = read_big_endian(rsa_2048());
  for (const char* scheme : schemes) {
    // With one midpoint, both schemes' proofs are one element.
    const Json proof = proved("vdf.prove", own_statement(scheme, "rsa", scheme == schemes[0] ? 300 : 2));
    const std::string minus_y = residue(n - number(proof["y"]));
    const std::string minus_pi = residue(n - number(proof["proof"]));
    BOOST_TEST(!holds("vdf.verify", proof, {{"y", minus_y}}));
    BOOST_TEST(!holds("vdf.verify", proof, {{"proof", minus_pi}}));
    BOOST_TEST(!holds("vdf.verify", proof, {{"y", minus_y}, {"proof", minus_pi}}));
    for (const Integer& zero : {Integer(0), n})
      BOOST_TEST(!holds("vdf.verify", proof, {{"y", residue(zero)}, {"proof", residue(zero)}}));
  }
}

// The real attack on the sign: draw the prime for -y, and prove that honestly.
BOOST_AUTO_TEST_CASE(a_proof_made_for_minus_y_is_refused) {
  const Json proof = proved("vdf.prove", own_statement("wesolowski", "rsa", 300));
  const RsaGroup group(rsa_2048());
  const Digest seed = sha256({bytes_of("touchstone vdf rsa"), big_endian(256), rsa_2048(), from_hex("c0ffee")});
  const auto holds_for = [&](const Integer& y) {
    const Digest context = sha256({bytes_of("wesolowski"), seed, big_endian(300)});
    const Integer prime = challenge_prime(sha256({context, group.encode(y)}));
    const Integer pi = wesolowski::proof(group, group.hash_to_element(seed), 300, prime);
    return holds("vdf.verify", proof, {{"y", residue(y)}, {"proof", residue(pi)}});
  };
  BOOST_TEST(holds_for(number(proof["y"])));
  BOOST_TEST(!holds_for(read_big_endian(rsa_2048()) - number(proof["y"])));
}

BOOST_AUTO_TEST_CASE(rsa_square_takes_any_modulus_and_keeps_its_length) {
  const auto square = [](const char* modulus, const char* x, int iterations) {
    return ask("rsa.square", {{"modulus", modulus}, {"x", x}, {"iterations", iterations}})["y"];
  };
  BOOST_TEST(square("0003e9", "02", 4) == "0001d7");
  BOOST_TEST(square("03e8", "03", 3) == "0231");
  BOOST_TEST(square("0b", "ffff", 0) == "08");
  BOOST_TEST(square("09", "03", 1) == "00");
  BOOST_TEST(square("01", "", 2) == "00");
}

BOOST_AUTO_TEST_CASE(chia_proofs_work_at_small_counts_and_sizes) {
  for (const int bits : {8, 16, 40, 136, 1024}) {
    for (const int iterations : {1, 2, 3, 271}) {
      if (bits == 1024 && iterations < 271) continue;
      const Json proof = proved("chia.prove", chia_statement(bits, iterations));
      BOOST_TEST(holds("chia.verify", proof));
      if (bits > 40) BOOST_TEST(!holds("chia.verify", proof, {{"iterations", iterations + 1}}));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_form_that_is_not_reduced_passes_only_the_lenient_decoder) {
  const ClassGroup group = chia_group(136);
  int accepted = 0;
  for (int iterations = 300; iterations < 312; ++iterations) {
    const Json proof = proved("chia.prove", chia_statement(136, iterations));
    const Bytes bytes = from_hex(proof["proof"].get<std::string>());
    const Form y = group.decode(ByteView(bytes).first(form_size)).value();
    for (const Form& same_class : {Form{y.a, y.b + 2 * y.a * sgn(y.b)}, Form{y.a, y.b + 4 * y.a * sgn(y.b)}}) {
      const Bytes encoding = group.encode(same_class);
      // Without a common factor there is no b0, and the encoding cannot show the difference.
      if (encoding == group.encode(y)) continue;
      const std::string changed = to_hex(concatenate({encoding, ByteView(bytes).last(form_size)}));
      BOOST_TEST(!holds("chia.verify", proof, {{"proof", changed}}));
      accepted += holds("chia.verify", proof, {{"proof", changed}, {"lenient", true}}) ? 1 : 0;
    }
  }
  BOOST_TEST(accepted > 0);
}

BOOST_AUTO_TEST_CASE(a_form_with_a_above_c_is_refused) {
  const ClassGroup group = chia_group(40);
  const Integer discriminant = discriminant_from(Bytes{1, 2}, 40);
  const Form f = square_repeatedly(group, {2, 1}, 20);
  const Bytes swapped = group.encode({(f.b * f.b - discriminant) / (4 * f.a), -f.b});
  BOOST_CHECK(ClassGroup(discriminant, Decoding::lenient).decode(swapped) == f);
  expect_refusal("chia.prove", chia_statement(40, 1), {{"x", to_hex(swapped)}}, "reduced form");
}

BOOST_AUTO_TEST_CASE(stray_flags_padding_and_zero_fields_are_refused) {
  const Json proof = proved("chia.prove", chia_statement(136, 300));
  const auto form = [](std::string start) { return start.append(200 - start.size(), '0'); };
  for (const std::string& x : {form("09"), form("0c"), form("18"), form("0801"), form("08").replace(199, 1, "1"),
                               form(""), form("00ff"), form("000002"), std::string(200, 'f'), std::string("08")}) {
    BOOST_TEST(!holds("chia.verify", proof, {{"x", x}}), x);
    expect_refusal("chia.prove", proof, {{"x", x}}, "x must be");
  }
}

BOOST_AUTO_TEST_CASE(a_segment_may_not_outlast_the_proof_or_have_a_zero_prime) {
  const Json first = proved("chia.prove", chia_statement(136, 300));
  const std::string middle = first["proof"].get<std::string>().substr(0, 200);
  const std::string pi = first["proof"].get<std::string>().substr(200);
  const Integer prime = challenge_prime(from_hex(first["x"].get<std::string>() + middle));
  const std::string rest = ask("chia.prove", chia_statement(136, 7), {{"x", middle}})["proof"];
  const auto joined_holds = [&](std::uint64_t total, const Integer& claimed) {
    const std::string segment = to_hex(concatenate({big_endian(300), write_big_endian(claimed, 33)})) + pi;
    return holds("chia.verify", first, {{"iterations", total}, {"depth", 1}, {"proof", rest + segment}});
  };
  BOOST_TEST(joined_holds(307, prime));
  BOOST_TEST(!joined_holds(299, prime));
  for (const int claimed : {0, 1, 2}) BOOST_TEST(!joined_holds(307, claimed));
  BOOST_TEST(!holds("chia.verify", first, {{"depth", 1}}));
}

BOOST_AUTO_TEST_CASE(sizes_counts_and_depths_outside_the_limits_are_errors) {
  const Json chia = proved("chia.prove", chia_statement(64, 5));
  const Json own = proved("vdf.prove", own_statement("wesolowski", "class", 5));
  for (const auto& [op, request] :
       {std::pair{"chia.prove", chia}, {"chia.verify", chia}, {"vdf.prove", own}, {"vdf.verify", own}}) {
    for (const int bits : {0, 7, 1023, 1032}) expect_refusal(op, request, {{"bits", bits}}, "multiple of 8");
    expect_refusal(op, request, {{"bits", -1024}}, "'bits'");
    expect_refusal(op, request, {{"iterations", 0}}, "at least 1");
    expect_refusal(op, request, {{"iterations", -1}}, "'iterations'");
  }
  const Json square{{"modulus", "07"}, {"x", "02"}, {"iterations", 1}};
  for (const auto& [op, request] : {std::pair{"chia.prove", chia}, {"vdf.prove", own}, {"rsa.square", square}})
    expect_refusal(op, request, {{"iterations", max_squarings + 1}}, "the limit for evaluating");
  for (const std::uint64_t depth : {max_chia_depth + 1, ~std::uint64_t{0} / chia_segment_size + 1})
    expect_refusal("chia.verify", chia, {{"depth", depth}}, "the limit is 255");
  expect_refusal("chia.verify", chia, {{"challenge", ""}}, "from 1 to");
  expect_refusal("rsa.square", square, {{"modulus", "0000"}}, "above 0");
  expect_refusal("rsa.square", square, {{"modulus", std::string(2050, 'f')}}, "from 1 to 1024");

  const Json rsa = own_statement("wesolowski", "rsa", 5);
  expect_refusal("vdf.prove", rsa, {{"modulus", std::string(40, 'e')}}, "odd");
  expect_refusal("vdf.prove", rsa, {{"modulus", "00" + std::string(40, 'f')}}, "zero byte");
  expect_refusal("vdf.prove", rsa, {{"modulus", "0f"}}, "from 16 to");
  expect_refusal("vdf.prove", rsa, {{"bits", 512}}, "is for the group 'class'");
  expect_refusal("vdf.prove", rsa, {{"scheme", "pietrzack"}}, "did you mean 'pietrzak'");
}

// A counter of one byte gives only 64 candidates of 1024 bits.
BOOST_AUTO_TEST_CASE(a_challenge_that_leads_to_no_prime_is_an_error) {
  expect_refusal("chia.prove", chia_statement(1024, 1), {{"challenge", "00"}}, "no prime");
}

BOOST_AUTO_TEST_CASE(the_protocols_delay_function_accepts_only_its_own_bytes) {
  const Bytes input{1, 2, 3};
  const Bytes proof = prove_delay(input, 300);
  const Json same = ask("vdf.prove", {{"input", "010203"}, {"iterations", 300}});
  BOOST_TEST(to_hex(proof) == same["y"].get<std::string>() + same["proof"].get<std::string>());
  BOOST_TEST(verify_delay(input, 300, proof));
  BOOST_TEST(!verify_delay(input, 301, proof));
  BOOST_TEST(!verify_delay(input, 0, proof));
  BOOST_TEST(!verify_delay({}, 300, proof));
  BOOST_TEST(!verify_delay(input, 300, ByteView(proof).first(511)));
}

BOOST_AUTO_TEST_SUITE_END()
