#include <cmath>
#include <map>

#include "impl/diff/primitives/vectors.hpp"
#include "tests/planted_peer.hpp"

using namespace touchstone;
using namespace touchstone::testing;
using namespace touchstone::diff::primitives;

namespace {

// Sums the distribution in doubles. Through logarithms, it neither underflows nor loses a small chance.
Answerer sortition_in_doubles(bool by_logarithms) {
  return [=](const Json& request) -> Json {
    const std::uint64_t stake = integer_field(request, "stake");
    const double n = static_cast<double>(stake);
    const double p =
        static_cast<double>(integer_field(request, "size")) / static_cast<double>(integer_field(request, "total"));
    const double ratio = std::ldexp(reference::read_big_endian(hex_field(request, "digest")).get_d(), -256);
    if (p == 1 || p == 0) return fast_reply(request);
    double log_term = by_logarithms ? n * std::log1p(-p) : std::log(std::pow(1 - p, n));
    double sum = 0;
    for (std::uint64_t j = 0; j < std::min<std::uint64_t>(stake, 110'000); ++j) {
      const double before = std::exchange(sum, sum + std::exp(log_term));
      if (ratio <= sum) return {{"seats", j}};
      if (sum == before && static_cast<double>(j) > n * p) break;
      log_term += std::log((n - static_cast<double>(j)) / static_cast<double>(j + 1) * p / (1 - p));
    }
    return {{"seats", stake}};
  };
}

// The right GHOST, on prevotes that were first edited. `earlier` are those of the same party.
Answerer editing_prevotes(const std::function<void(Json& prevote, const std::vector<Json>& earlier)>& edit) {
  return [=](Json request) {
    std::map<std::uint64_t, std::vector<Json>> cast;
    for (Json& prevote : request["prevotes"]) {
      std::vector<Json>& earlier = cast[integer_field(prevote, "from")];
      const Json original = prevote;
      edit(prevote, earlier);
      earlier.push_back(original);
    }
    return fast_reply(request);
  };
}

Json dropping_equivocators(const Json& request) {
  Json kept = Json::array();
  for (const Json& prevote : request["prevotes"]) {
    const auto conflicts = [&](const Json& other) { return other["from"] == prevote["from"] && other != prevote; };
    if (std::none_of(request["prevotes"].begin(), request["prevotes"].end(), conflicts)) kept.push_back(prevote);
  }
  return fast_reply(with(request, "prevotes", kept));
}

// Takes any second prevote for a conflict: the party then lowers the threshold.
Json suspecting_repeats(Json request) {
  std::map<std::uint64_t, int> counts;
  for (Json& prevote : request["prevotes"])
    if (++counts[integer_field(prevote, "from")] > 1) prevote["block"] = 999U;
  request["blocks"].push_back({{"id", 999U}, {"parent", 0U}});
  return fast_reply(request);
}

Json ghost_request(const std::string& blocks, const std::string& prevotes, int threshold) {
  return parse_json(
      text(R"({"op":"ghost","blocks":[)", blocks, R"(],"prevotes":[)", prevotes, R"(],"threshold":)", threshold, "}"));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diff_primitives)

BOOST_AUTO_TEST_CASE(sortition_in_doubles_is_told_from_sortition_that_is_wrong) {
  const Examination exact = examination_of("sortition", "exact", 125);
  caught(exact, sortition_in_doubles(true), "rounding-at-boundary rounding-in-tail whole-stake-in-tail", "within 2^-");
  const Examination coarse = examination_of("sortition", "coarse", 100);
  BOOST_TEST(kinds_in(put(coarse, sortition_in_doubles(true))) == "");
  caught(coarse, sortition_in_doubles(false), "wrong-seats", "too small for a double");
  const auto reversed = [](const Json& request) {
    const Bytes digest = hex_field(request, "digest");
    return fast_reply(with_hex(request, "digest", Bytes(digest.rbegin(), digest.rend())));
  };
  caught(coarse, reversed, "little-endian-digest", "big-endian");
}

BOOST_AUTO_TEST_CASE(sortition_cases_lie_on_both_sides_of_a_boundary) {
  const Cases cases = examiner_of("sortition").constructed("exact");
  std::size_t pairs = 0;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    if (!cases[i].covers.starts_with("the last digest")) continue;
    ++pairs;
    BOOST_TEST(integer_field(fast_reply(cases[i].request), "seats") + 1 ==
               integer_field(fast_reply(cases[i + 1].request), "seats"));
  }
  BOOST_TEST(pairs > 30U);
}

BOOST_AUTO_TEST_CASE(the_mistakes_of_finality_gadgets_are_named_and_shrunk) {
  const Examination polls = examination_of("ghost", {}, 45);
  std::uint64_t stranger = 1000;
  const auto counting_repeats = editing_prevotes([&](Json& prevote, const std::vector<Json>& earlier) {
    if (earlier.size() == 1 && earlier[0] == prevote) prevote["from"] = ++stranger;
  });
  BOOST_TEST(caught(polls, counting_repeats, "counts-repeats", "are a set").request["prevotes"].size() == 2U);
  caught(polls, suspecting_repeats, "repeat-as-equivocation", "two different blocks");
  caught(polls, dropping_equivocators, "drops-equivocators", "predicts 45 of its 45");
  caught(polls, editing_prevotes([](Json& prevote, const std::vector<Json>& earlier) {
           prevote = earlier.empty() ? prevote : earlier[0];
         }),
         "keeps-first-prevote", "lowers the threshold");
  const auto strict = [](const Json& request) {
    return fast_reply(with(request, "threshold", integer_field(request, "threshold") + 1));
  };
  BOOST_TEST(caught(polls, strict, "strict-threshold", "reaching it").request["blocks"].empty());
  const auto greedy = [](const Json& request) {
    Json reply = fast_reply(request);
    while (reply["heads"].size() > 1) reply["heads"].erase(1);
    return reply;
  };
  caught(polls, greedy, "misses-a-head", "1 of the 2 heads");
}

BOOST_AUTO_TEST_CASE(the_constructed_cases_tell_all_known_ghost_mistakes_apart) {
  const Examiner& examiner = examiner_of("ghost");
  const Cases cases = examiner.constructed("");
  const auto replies_of = [&](const Answerer& answer) {
    std::string all;
    for (const Case& one : cases) all += print_json(answer(one.request));
    return all;
  };
  std::set<std::string> behaviours{replies_of(reference_reply)};
  for (const Mistake& mistake : examiner.mistakes)
    BOOST_TEST(behaviours.insert(replies_of(mistake.reply)).second, mistake.diagnosis.kind);
}

BOOST_AUTO_TEST_CASE(the_op_ghost_gives_each_head_and_refuses_a_request_outside_its_limits) {
  const std::string fork = R"({"id":7,"parent":0},{"id":5,"parent":0})";
  BOOST_TEST(fast_reply(ghost_request(fork, R"({"from":0,"block":7},{"from":1,"block":5})", 1)).dump() ==
             R"({"heads":[5,7]})");
  const auto refuses = [](const std::string& words, const Json& request) {
    return fails_with<InputError>(words, [&] { fast_reply(request); });
  };
  BOOST_TEST(refuses("entry 1 of 'blocks': the parent, 2,", ghost_request(R"({"id":1,"parent":2})", "", 1)));
  BOOST_TEST(refuses("block 0 is in the tree already", ghost_request(R"({"id":0,"parent":0})", "", 1)));
  BOOST_TEST(refuses("'prevotes': block 1 is not in the tree", ghost_request(fork, R"({"from":0,"block":1})", 1)));
  BOOST_TEST(refuses("at least 1", ghost_request(fork, R"({"from":0,"block":5,"seats":0})", 1)));
  BOOST_TEST(
      refuses("has 2 seats, but 1", ghost_request(fork, R"({"from":0,"block":5},{"from":0,"block":5,"seats":2})", 1)));
  BOOST_TEST(
      refuses("seats of equivocators, 1", ghost_request(fork, R"({"from":0,"block":5},{"from":0,"block":7})", 1)));
  BOOST_TEST(refuses("the limit is 10000", with(ghost_request("", "", 1), "blocks", Json(10'001, nullptr))));
}

BOOST_AUTO_TEST_CASE(errors_and_nonsense_from_a_peer_are_no_pass) {
  const Examination polls = examination_of("ghost", {}, 5);
  BOOST_TEST(contains(polls.notes.at(0), "Only 5 of the"));
  const Json error{{"error", "no\x1b[2J"}};
  BOOST_TEST(contains(put(polls, [&](const Json&) -> const Json& { return error; }).no_verdict_because.value_or(""),
                      "every request"));
  const auto sometimes = [&](const Json& request) {
    return request["prevotes"].size() > 3 ? error : fast_reply(request);
  };
  BOOST_TEST(caught(polls, sometimes, "error-reply", "error 'no").explanation.find('\x1b') == std::string::npos);
  BOOST_TEST(fails_with<diff::PeerFailure>("'heads' must be an array",
                                           [&] { put(polls, [](const Json&) -> Json { return {{"heads", 1}}; }); }));
}

BOOST_AUTO_TEST_CASE(bad_flags_are_refused_and_a_seed_fixes_the_cases) {
  const auto refuses = [](const std::string& words, const diff::OperationTest& test) {
    return fails_with<InputError>(words, [&] { prepare_examination(test); });
  };
  BOOST_TEST(refuses("did you mean 'draft03'", {"vrf.prove", "draft3", {}, 1, {}}));
  BOOST_TEST(refuses("does not apply to ghost", {"ghost", "tai", {}, 1, {}}));
  BOOST_TEST(refuses("from 1 to 100000", {"ghost", {}, 0, 1, {}}));
  BOOST_TEST(refuses("--request: its op is 'hello'", {"ghost", {}, {}, 1, Json{{"op", "hello"}}}));
  BOOST_TEST(refuses("--request: the field 'blocks' is missing", {"ghost", {}, {}, 1, Json::object()}));
  const auto last_case = [](std::uint64_t seed) {
    return prepare_examination({"ghost", {}, 60, seed, {}}).cases.back().request;
  };
  const Json first = last_case(1);
  BOOST_TEST(first == last_case(1));
  BOOST_TEST(first != last_case(2));
}

BOOST_AUTO_TEST_CASE(vectors_of_version_1_keep_their_layout_and_their_answers) {
  const std::string sample = read(source_path("tests/samples/vectors-v1.json"));
  const Json file = parse_json(sample);
  Cases cases;
  for (const Json& vector : file["vectors"]) {
    BOOST_TEST(reference_reply(vector["request"]) == vector["reply"]);
    cases.push_back({vector["covers"], vector["request"]});
  }
  BOOST_TEST(cases.size() == 3U);
  BOOST_TEST(vector_file("vrf.verify", "draft03", cases) == sample);
}

BOOST_AUTO_TEST_SUITE_END()
