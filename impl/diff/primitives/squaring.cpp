#include "impl/diff/primitives/toolkit.hpp"
#include "spec/crypto/vdf/statement.hpp"

namespace touchstone::diff::primitives {
namespace {

std::vector<Json> simpler_squarings(const Json& request) {
  std::vector<Json> simpler;
  add_lower(simpler, request, "iterations", 0);
  add_shorter(simpler, request, "modulus");
  add_shorter(simpler, request, "x");
  return simpler;
}

Case squaring(std::string covers, ByteView modulus, ByteView x, std::uint64_t iterations) {
  return shrinkable(std::move(covers),
                    {{"op", "rsa.square"}, {"modulus", to_hex(modulus)}, {"x", to_hex(x)}, {"iterations", iterations}},
                    simpler_squarings);
}

Cases squaring_cases(std::string_view /*suite*/) {
  const Bytes& modulus = rsa_2048();
  const Integer n = reference::read_big_endian(modulus);
  const Bytes x = patterned_bytes(modulus.size());
  Cases cases{squaring("RSA-2048", modulus, x, 10)};
  const std::vector<std::pair<const char*, Integer>> starts{{"0", 0},
                                                            {"1", 1},
                                                            {"2", 2},
                                                            {"N - 1", n - 1},
                                                            {"N", n},
                                                            {"N + 1", n + 1},
                                                            {"(N + 1) / 2", (n + 1) / 2},
                                                            {"just above the root of N", sqrt(n) + 1}};
  for (const auto& [name, start] : starts) {
    for (const std::uint64_t iterations : {0U, 1U, 3U})
      cases.push_back(squaring(text("x is ", name), modulus, reference::write_big_endian(start, x.size()), iterations));
  }
  cases.push_back(squaring("x is empty", modulus, {}, 1));
  cases.push_back(squaring("x is shorter than the modulus", modulus, Bytes{3}, 12));
  cases.push_back(squaring("x is longer than the modulus", modulus, Bytes(max_modulus_bytes, 0xff), 1));
  cases.push_back(squaring("the modulus is 1", Bytes{1}, Bytes{5}, 0));
  cases.push_back(squaring("the modulus is 2", Bytes{2}, Bytes{5}, 1));
  cases.push_back(squaring("the modulus is the square of x", Bytes{9}, Bytes{3}, 1));
  cases.push_back(squaring("the modulus starts with zero bytes", concatenate({Bytes(9), modulus}), x, 2));
  cases.push_back(squaring("the modulus is even", flipped(modulus, modulus.size() - 1), x, 5));
  // Around whole numbers of limbs of 32, 52 and 64 bits.
  for (const unsigned bits : {8U, 32U, 52U, 64U, 104U, 128U, 256U, 416U, 512U, 1024U, 2048U, 2080U, 4096U, 8184U}) {
    const Integer power = Integer(1) << bits;
    for (const int offset : {-1, 0, 1}) {
      const Integer edge = power + offset;
      const std::size_t size = (reference::bit_length(edge) + 7) / 8;
      const Bytes bytes = reference::write_big_endian(edge, size);
      const std::string name = text("the modulus is 2^", bits, offset < 0 ? " - 1" : offset > 0 ? " + 1" : "");
      cases.push_back(squaring(name, bytes, patterned_bytes(size), 7));
      cases.push_back(squaring(name + ", and x is 2 less", bytes, reference::write_big_endian(edge - 2, size), 2));
    }
  }
  cases.push_back(squaring("the longest modulus", Bytes(max_modulus_bytes, 0xff), x, 7));
  for (const std::uint64_t iterations : {31U, 32U, 63U, 64U, 65U, 255U, 256U, 257U, 65'537U})
    cases.push_back(squaring(text(iterations, " squarings"), ByteView(modulus).last(32), Bytes{3}, iterations));
  return cases;
}

Case drawn_squaring(std::string_view /*suite*/, Choices& choices) {
  Bytes modulus = drawn_bytes(choices, 1 + choices.below(300));
  modulus.back() |= 1U;
  const Bytes x = drawn_bytes(choices, modulus.size());
  return squaring("", modulus, x, choices.below(200));
}

Diagnosis diagnose_square(const Exchange& exchange) {
  const Bytes modulus = hex_field(exchange.request, "modulus");
  const Bytes bytes = hex_field(exchange.actual, "y");
  const Integer n = reference::read_big_endian(modulus);
  const Integer y = reference::read_big_endian(bytes);
  const Integer right = reference::read_big_endian(hex_field(exchange.expected, "y"));
  if (y == right) {
    return {"wrong-length", text("gives the right y in ", bytes.size(), " bytes. It must be as long as the modulus, ",
                                 "which has ", modulus.size())};
  }
  if (y % n == right) return {"not-reduced", "gives a y that is right modulo N, but not below N"};
  if (y + right == n) return {"negated", "gives N - y. This op, unlike vdf.prove, keeps v and -v apart"};
  if (n % 2 == 0) return {"even-modulus", "gives a wrong y for an even modulus, which Montgomery's method cannot take"};
  return {"wrong-y", text("gives a wrong y after ", integer_field(exchange.request, "iterations"),
                          " squarings modulo a number of ", reference::bit_length(n), " bits")};
}

Json squared_once_more(const Json& request) {
  return fast_reply(with(with(request, "x", fast_reply(request)["y"]), "iterations", 1U));
}

Json squared_once_less(const Json& request) {
  return fast_reply(with(request, "iterations", std::max<std::uint64_t>(integer_field(request, "iterations"), 1) - 1));
}

}  // namespace

Examiner squaring_examiner() {
  const auto read = [](const Json& reply) { return read_hex_fields(reply, {"y"}); };
  const std::vector<Mistake> mistakes{{{"one-squaring-more", "squares once too often"}, squared_once_more},
                                      {{"one-squaring-less", "squares once too seldom"}, squared_once_less}};
  return {"rsa.square", {}, squaring_cases, drawn_squaring, 100, read, diagnose_square, mistakes};
}

}  // namespace touchstone::diff::primitives
