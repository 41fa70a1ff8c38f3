#include "impl/diff/primitives/vrf.hpp"

namespace touchstone::diff::primitives {
namespace {

std::vector<Json> smaller_batches(const Json& request) {
  std::vector<Json> simpler;
  add_fewer(simpler, request, "items");
  return simpler;
}

Case batch_of(std::string covers, std::string_view suite, std::span<const Json> claims) {
  Json items = Json::array();
  for (const Json& claim : claims)
    items.push_back({{"pk", claim["pk"]}, {"alpha", claim["alpha"]}, {"pi", claim["pi"]}});
  return shrinkable(std::move(covers), {{"op", "vrf.verify_many"}, {"suite", suite}, {"items", items}},
                    smaller_batches);
}

Json with_s_moved(const Json& claim, int by) {
  const Bytes pi = hex_field(claim, "pi");
  const Integer s = reference::read_little_endian(ByteView(pi).subspan(vrf_s_at)) + by;
  return with_hex(claim, "pi", patched(pi, vrf_s_at, reference::write_little_endian(s)));
}

Cases vrf_batch_cases(std::string_view suite) {
  std::vector<Json> honest;
  for (std::size_t i = 0; i < 129; ++i) {
    const Digest seed = reference::write_little_endian(i);
    honest.push_back(honest_vrf_claim({{"op", "vrf.prove"},
                                       {"suite", suite},
                                       {"sk", to_hex(seed)},
                                       {"alpha", to_hex(patterned_bytes(i * 5 % 131))}}));
  }
  Cases cases;
  const auto add = [&](std::string covers, const std::vector<Json>& claims) {
    cases.push_back(batch_of(std::move(covers), suite, claims));
  };
  const auto add_spoilt = [&](std::size_t size, std::size_t at) {
    std::vector<Json> claims(honest.begin(), honest.begin() + static_cast<std::ptrdiff_t>(size));
    claims[at] = with_s_moved(claims[at], 1);
    add(text("item ", at + 1, " of ", size, " is false"), claims);
  };
  add("one honest proof", {honest[0]});
  add("no proofs", {});
  add("one proof twice", {honest[0], honest[0]});
  add("a proof, and a false one for the same key and input", {honest[0], with_s_moved(honest[0], 1)});
  add("a proof, and the same for another input", {honest[0], with(honest[0], "alpha", "00")});
  add("two false proofs whose errors cancel in a sum", {with_s_moved(honest[0], 1), with_s_moved(honest[0], -1)});
  for (const Case& claim : pointed_vrf_claims(suite)) {
    std::vector<Json> pair{honest[0], claim.request};
    if (cases.size() % 2 == 0) std::swap(pair[0], pair[1]);
    add("beside an honest proof: " + claim.covers, pair);
  }
  for (std::size_t at = 0; at < 9; ++at) add_spoilt(9, at);
  // Vector code splits a batch into lanes and chunks, and has a separate path for what is left over.
  for (const std::size_t size : {3U, 4U, 5U, 7U, 8U, 16U, 17U, 33U, 64U, 65U, 129U}) add_spoilt(size, size - 1);
  cases.push_back(batch_of("32 honest proofs", suite, std::span(honest).first(32)));
  return cases;
}

Case drawn_vrf_batch(std::string_view suite, Choices& choices) {
  std::vector<Json> claims(1 + choices.below(12));
  for (Json& claim : claims) claim = drawn_vrf_claim(suite, choices).request;
  return batch_of("", suite, claims);
}

Json read_vrf_verdicts(const Json& reply) {
  Json results = Json::array();
  for (const Json& result : array_field(reply, "results"))
    results.push_back(at_place(text("result ", results.size() + 1), [&] { return read_vrf_verdict(result); }));
  return {{"results", results}};
}

Diagnosis diagnose_vrf_batch(const Exchange& exchange) {
  const Json& expected = exchange.expected["results"];
  const Json& actual = exchange.actual["results"];
  if (actual.size() != expected.size())
    return {"wrong-count", text("gives ", actual.size(), " results for ", expected.size(), " items")};
  if (std::is_permutation(actual.begin(), actual.end(), expected.begin()))
    return {"wrong-order", "gives the right results in another order than that of the items"};
  std::size_t at = 0;
  while (actual[at] == expected[at]) ++at;
  // What a peer accepts says more about it than what it refuses.
  for (std::size_t i = at; i < actual.size() && actual[at]["valid"] == false; ++i)
    if (actual[i] != expected[i] && actual[i]["valid"] == true) at = i;
  Json claim = with(exchange.request["items"][at], "op", "vrf.verify");
  claim["suite"] = vrf_suite_in(exchange.request);
  Diagnosis diagnosis = diagnose_vrf_verdict({claim, expected[at], actual[at]});
  const auto is_refusal = [](const Json& result) { return result["valid"] == false; };
  if (diagnosis.kind == "refuses-valid-proof" && std::any_of(expected.begin(), expected.end(), is_refusal) &&
      std::all_of(actual.begin(), actual.end(), is_refusal))
    return {"refuses-whole-batch",
            "refuses every item of a batch in which only some are false. Each has its own verdict"};
  if (expected.size() > 1) diagnosis.explanation += text(". See item ", at + 1, " of ", expected.size());
  return diagnosis;
}

}  // namespace

Examiner vrf_batch_examiner() {
  return {"vrf.verify_many", vrf_suite_names(), vrf_batch_cases, drawn_vrf_batch, 20,
          read_vrf_verdicts, diagnose_vrf_batch};
}

}  // namespace touchstone::diff::primitives
