#include "impl/files/disk.hpp"
#include "impl/files/trace_file.hpp"
#include "spec/model/errors.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

Json sample() { return parse_json(read(source_path("tests/samples/trace-v1-bba.json"))); }

auto replay_refuses(const Json& trace, const std::string& why) {
  write_file("changed.json", trace.dump());
  const Reply reply = command("replay changed.json");
  BOOST_TEST(reply.status == 2);
  return contains(reply.err, why);
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(traces, Scratch)

BOOST_AUTO_TEST_CASE(the_samples_of_version_1_replay_as_recorded) {
  for (const char* name :
       {"bba", "algorand1-real", "algorand2-partition", "sleepy-clocks", "sleepy-adaptive-keys", "instant-gradecast"}) {
    const std::string path = source_path(text("tests/samples/trace-v1-", name, ".json"));
    const Trace trace = read_trace_file(path);
    const Outcome outcome = replay(trace).outcome;
    BOOST_CHECK(outcome.findings.verdict() == trace.verdict);
    BOOST_TEST(outcome.digest == trace.digest);
    BOOST_TEST(parse_json(print_trace(trace))["moves"] == parse_json(read(path))["moves"]);
  }
}

BOOST_AUTO_TEST_CASE(a_kept_run_replays_with_the_same_events) {
  const Json first = command("run algorand2 --adversary twins --seed 3 --trace kept/run.json --json").result();
  const Json again = command("replay kept/run.json --json").result();
  for (const char* name : {"digest", "events", "held", "reached", "total_stake"})
    BOOST_TEST(first[name] == again[name]);
}

BOOST_AUTO_TEST_CASE(a_trace_cut_off_anywhere_is_refused) {
  const std::string whole = sample().dump();
  for (std::size_t length = 0; length < whole.size(); ++length) {
    BOOST_CHECK_THROW(parse_trace(whole.substr(0, length)), InputError);
  }
}

BOOST_AUTO_TEST_CASE(a_malformed_trace_is_refused_with_the_place) {
  const auto with = [](const char* pointer, const Json& value) {
    Json trace = sample();
    trace[Json::json_pointer(pointer)] = value;
    return trace;
  };
  BOOST_TEST(replay_refuses(Json::array(), "not a trace"));
  BOOST_TEST(replay_refuses(with("/version", 2), "version 2"));
  BOOST_TEST(replay_refuses(with("/protocol", "bbb"), "did you mean 'bba'"));
  BOOST_TEST(replay_refuses(with("/settings/t", "9"), "no honest player"));
  BOOST_TEST(replay_refuses(with("/settings", Json::object()), "settings: the field 'n' is missing"));
  BOOST_TEST(replay_refuses(with("/moves/0/node", 5), "move 1: the field 'node' is 5"));
  BOOST_TEST(replay_refuses(with("/moves/0/input", "zz"), "move 1: the field 'input'"));
  BOOST_TEST(replay_refuses(with("/moves/0/time", 9), "move 2: its time is before"));
  BOOST_TEST(replay_refuses(with("/settings/t", "0"), "costs more than the budget"));
}

BOOST_AUTO_TEST_CASE(a_trace_that_no_longer_gives_its_recorded_run_says_so) {
  Json trace = sample();
  trace["variant"] = "default";
  write_file("repaired.json", trace.dump());
  const Reply reply = command("replay repaired.json");
  BOOST_TEST(reply.status == 0);
  BOOST_TEST(contains(reply.err, "differs from the recorded one"));
}

BOOST_AUTO_TEST_CASE(a_trace_of_earlier_rules_replays_without_the_moves_that_no_longer_fit) {
  Json written = sample();
  Json& moves = written["moves"];
  moves.push_back({{"time", moves.back()["time"]},
                   {"wave", moves.back()["wave"]},
                   {"move", "deliver"},
                   {"sender", 0},
                   {"serial", 999},
                   {"to", "1"},
                   {"arrival", 999}});
  BOOST_TEST(replay_refuses(written, "a message that has not been sent"));

  Trace trace = parse_trace(written.dump());
  Subject corrected = *trace.scenario.subject;
  ++corrected.protocol.revision;
  trace.scenario.subject = &corrected;
  trace.scenario.settings.variant = Variant::repaired;
  Story story;
  const Run run = replay(trace, &story);
  const Trace today = make_trace(run, story);
  BOOST_TEST(contains(how_replay_differs(trace, today.digest, today.verdict, today.moves.size()).value(),
                      text(moves.size() - 1, " of its ", moves.size(), " moves")));
  BOOST_TEST(parse_trace(print_trace(today)).revision == corrected.protocol.revision);
}

BOOST_AUTO_TEST_SUITE_END()
