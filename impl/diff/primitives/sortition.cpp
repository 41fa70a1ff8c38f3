#include <cmath>
#include <set>

#include "impl/crypto/fast_sortition.hpp"
#include "impl/diff/primitives/toolkit.hpp"

namespace touchstone::diff::primitives {
namespace {

// An error below 2^-32 of the digests' range is put down to rounding, and the suite `coarse` stays that far away.
constexpr unsigned rounding_bits = 32;

Integer top_digest() { return (Integer(1) << 256) - 1; }
Integer share_of_range(unsigned bits) { return Integer(1) << (256 - bits); }

struct Lottery {
  std::uint64_t stake;
  std::uint64_t total;
  std::uint64_t size;

  [[nodiscard]] Json request(const Integer& digest) const {
    return {{"op", "sortition"},
            {"stake", text(stake)},
            {"total", text(total)},
            {"size", text(size)},
            {"digest", to_hex(reference::write_big_endian(digest, 32))}};
  }

  // A digest outside the range counts as its nearer end.
  [[nodiscard]] std::uint64_t seats(const Integer& digest) const {
    Digest bytes = reference::write_little_endian(std::clamp(digest, Integer(0), top_digest()));
    std::ranges::reverse(bytes);
    return fast::sortition({stake}, {total}, {size}, bytes).value;
  }

  // The greatest digest that gets at most so many seats. It needs 0 < size < total.
  [[nodiscard]] Integer boundary(std::uint64_t most) const {
    constexpr mp_bitcnt_t precision = 512;
    mpf_class term(total - size, precision);
    term /= total;
    mpf_pow_ui(term.get_mpf_t(), term.get_mpf_t(), stake);
    term *= mpf_class(top_digest(), precision);
    mpf_class sum(0x1p-64, precision);  // Keeps a whole number from being rounded down to the one before.
    for (std::uint64_t j = 0; j <= most; ++j) {
      sum += term;
      term *= stake - j;
      term *= size;
      term /= j + 1;
      term /= total - size;
    }
    return Integer(sum);
  }
};

Lottery lottery_in(const Json& request) {
  return {integer_field(request, "stake"), integer_field(request, "total"), integer_field(request, "size")};
}

Integer digest_in(const Json& request) { return reference::read_big_endian(hex_field(request, "digest")); }

std::vector<Json> simpler_lotteries(const Json& request) {
  std::vector<Json> simpler;
  const Lottery lottery = lottery_in(request);
  const Integer digest = digest_in(request);
  for (const std::uint64_t divisor : {1000U, 10U, 2U}) {
    if (lottery.total < divisor) continue;
    simpler.push_back(Lottery{lottery.stake / divisor, lottery.total / divisor, lottery.size}.request(digest));
    if (lottery.size > 1)
      simpler.push_back(Lottery{lottery.stake, lottery.total, lottery.size / divisor}.request(digest));
    if (lottery.stake > 1)
      simpler.push_back(Lottery{lottery.stake / divisor, lottery.total, lottery.size}.request(digest));
  }
  for (const unsigned dropped : {248U, 240U, 224U, 192U, 128U}) {
    const Integer rounder = digest >> dropped << dropped;
    if (rounder != digest) simpler.push_back(lottery.request(rounder));
  }
  return simpler;
}

class LotteryCases {
 public:
  explicit LotteryCases(std::string_view suite) : is_coarse_(suite == "coarse") {}

  void add(std::string covers, const Lottery& lottery, const Integer& digest) {
    if (digest < 0 || digest > top_digest()) return;
    const Integer margin = share_of_range(rounding_bits);
    if (is_coarse_ && lottery.seats(digest - margin) != lottery.seats(digest + margin)) return;
    cases.push_back(shrinkable(std::move(covers), lottery.request(digest), simpler_lotteries));
  }

  void add_around(const Lottery& lottery, std::uint64_t seats) {
    if (seats >= lottery.stake) return;
    const Integer last = lottery.boundary(seats);
    add(text("the last digest before seat ", seats + 1), lottery, last);
    add(text("the first digest with seat ", seats + 1), lottery, last + 1);
    add(text("2^-28 of the range before seat ", seats + 1), lottery, last - share_of_range(28));
    add(text("2^-28 of the range into seat ", seats + 1), lottery, last + share_of_range(28));
  }

  Cases cases;

 private:
  bool is_coarse_;
};

Cases sortition_cases(std::string_view suite) {
  constexpr std::uint64_t most = ~std::uint64_t{0};
  const Integer middle = share_of_range(1);
  LotteryCases all(suite);
  all.add("the middle digest", {100, 1000, 20}, middle);
  for (const Lottery& lottery : {Lottery{0, 10, 5}, {5, 10, 0}, {5, 10, 10}, {1, 1, 1}, {100, 1000, 20}}) {
    all.add("the least digest", lottery, 0);
    all.add("the digest 1", lottery, 1);
    all.add("a digest with one byte set", lottery, middle + share_of_range(2));
    all.add("the greatest digest", lottery, top_digest());
  }
  // The stakes are small enough that a peer which walks all the way up still answers.
  for (const Lottery& lottery : {Lottery{100, 1000, 20}, {1'000'000, 1'000'000, 1}, {10'000, 10'000, 1500}}) {
    for (const unsigned bits : {24U, 50U, 54U, 64U, 128U, 256U}) {
      all.add(text("2^-", bits, " of the range below the top"), lottery, top_digest() - share_of_range(bits));
      all.add(text("2^-", bits, " of the range above the bottom"), lottery, share_of_range(bits));
    }
  }
  // 3, 5 and 17 divide 2^256 - 1, so some digests of the first three lie exactly on a boundary.
  for (const Lottery& lottery : {Lottery{1, 3, 1}, {1, 5, 2}, {1, 17, 16}, {2, 2, 1}, {6, 10, 5}})
    for (std::uint64_t seats = 0; seats < lottery.stake; ++seats) all.add_around(lottery, seats);
  for (const Lottery& lottery : {Lottery{1, most, 1},
                                 {1000, 1'000'000, 2990},
                                 {(1ULL << 32U) + 1, 1ULL << 33U, 20},
                                 {50'000'000'000'000, 2'000'000'000'000'000, 1500},
                                 {(1ULL << 53U) + 1, (1ULL << 54U) + 3, 20},
                                 {1ULL << 63U, most, 9},
                                 {most, most, 1},
                                 {10'000, 10'000, 800},
                                 {most - 1, most, 2990}}) {
    const std::set<std::uint64_t> quantiles{lottery.seats(share_of_range(12)), lottery.seats(middle),
                                            lottery.seats(top_digest() - share_of_range(12))};
    for (const std::uint64_t seats : quantiles) all.add_around(lottery, seats);
  }
  all.add("more than 2^16 seats, at the greatest size", {most, most, max_committee.value}, middle);
  return std::move(all.cases);
}

Case drawn_sortition(std::string_view suite, Choices& choices) {
  LotteryCases options(suite);
  while (options.cases.empty()) {
    Lottery lottery{};
    lottery.total = 2 + choices.below(~std::uint64_t{0} >> (1 + choices.below(60)));
    lottery.stake = 1 + choices.below(std::max<std::uint64_t>(1, lottery.total >> choices.below(12)));
    lottery.size = 1 + choices.below(std::min<std::uint64_t>(lottery.total - 1, 3000));
    const Integer digest = reference::read_big_endian(drawn_bytes(choices, 32));
    options.add("", lottery, digest);
    if (choices.chance(1, 2)) options.add_around(lottery, lottery.seats(digest));
  }
  return choices.pick(options.cases);
}

// The greatest k for which moving the digest by 2^-k of its range reaches the peer's answer.
unsigned bits_of_agreement(const Lottery& lottery, const Integer& digest, std::uint64_t seats) {
  unsigned reached = 0;
  for (unsigned step = 256; step > 0; step /= 2) {
    if (reached + step > 256) continue;
    const Integer move = share_of_range(reached + step);
    if (lottery.seats(digest - move) <= seats && seats <= lottery.seats(digest + move)) reached += step;
  }
  return reached;
}

Diagnosis diagnose_seats(const Exchange& exchange) {
  const Lottery lottery = lottery_in(exchange.request);
  const Integer digest = digest_in(exchange.request);
  const std::uint64_t right = integer_field(exchange.expected, "seats");
  const std::uint64_t seats = integer_field(exchange.actual, "seats");
  const std::string gives = text("gives ", seats, " where the exact count of seats is ", right);
  if (seats > lottery.stake) return {"more-seats-than-stake", gives + ", which is more than the stake"};
  const unsigned bits = bits_of_agreement(lottery, digest, seats);
  if (bits < rounding_bits) {
    // e^-708 is the least normal double.
    const double chance = static_cast<double>(lottery.size) / static_cast<double>(lottery.total);
    const bool underflows = chance < 1 && static_cast<double>(lottery.stake) * std::log1p(-chance) < -708;
    return {"wrong-seats",
            text(gives, ", and the digest is over 2^-", bits + 1, " of its range from any that gives ", seats,
                 underflows ? ". The chance of no seat is too small for a double here" : "",
                 lottery.total >> 32U != 0
                     ? ". Stakes this large overflow 32 bits, and 1 - size/total loses digits in a double"
                     : "")};
  }
  if (top_digest() - digest < share_of_range(rounding_bits)) {
    if (seats == lottery.stake) {
      return {"whole-stake-in-tail", gives +
                                         ": the whole stake, for a digest near the top. A sum in floating point "
                                         "can stop short of such a digest for ever"};
    }
    return {"rounding-in-tail",
            text(gives, ", for a digest within 2^-", 256 - reference::bit_length(top_digest() - digest),
                 " of the top. Floating point cannot tell such digests from 1")};
  }
  return {"rounding-at-boundary",
          text(gives, ", for a digest within 2^-", bits, " of its range from one that gives ", seats,
               ". Floating point does this, as do < for <= and dividing by 2^256. It matters only if the nodes of a ",
               "network round differently; --suite coarse leaves such digests out")};
}

Json seats_for_reversed_digest(const Json& request) {
  return {{"seats", lottery_in(request).seats(reference::read_little_endian(hex_field(request, "digest")))}};
}

}  // namespace

Examiner sortition_examiner() {
  const auto read = [](const Json& reply) -> Json { return {{"seats", integer_field(reply, "seats")}}; };
  const Mistake reversed{{"little-endian-digest", "reads the digest little-endian, and it is big-endian", true},
                         seats_for_reversed_digest};
  return {"sortition", {"exact", "coarse"}, sortition_cases, drawn_sortition, 100, read, diagnose_seats, {reversed}};
}

}  // namespace touchstone::diff::primitives
