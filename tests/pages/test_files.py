"""What `view` writes, read without a browser."""

import itertools
import json
import os
import unittest

from harness import ProgramTest, data_of, settings
from itf_types import parse_type

WITH_BLOCKS = {"algorand1", "algorand2", "sleepy", "sleepy-adaptive", "instant", "enig-hbd", "enig-sps"}
MOVES = "jcm"  # The types of event in which no honest node steps.


def short_run(protocol):
    if protocol.startswith("sleepy"):
        return settings(n=5, steps=200, corrupt=0.25, awake=0.6, delta=1, depth=4)
    if protocol.startswith("instant"):
        return settings(n=5, corrupt=0.25, awake=0.6, **({"k": 3} if protocol in ("instant", "instant-bba") else {}))
    if protocol.startswith("enig"):
        return settings(n=4, rounds=6, tree="sleepy" if protocol == "enig-hbd" else "adversary")
    return settings(n=5, rounds=2) if protocol.startswith("algorand") else settings(n=4)


class Recorded:
    """A page's events, by name."""

    def __init__(self, page):
        self.data = data_of(page)
        events = self.data["events"]
        self.phrases, self.letters, self.deeds = events["phrases"], events["letters"], events["deeds"]
        moments = events["moments"]
        self.type, self.node, self.subject, self.via = (moments[key] for key in ("type", "node", "subject", "via"))
        self.time = list(itertools.accumulate(moments["gap"]))

    def of_type(self, types):
        return [event for event, letter in enumerate(self.type) if letter in types]

    def sender_of(self, receipt):
        return self.letters["moment"][self.subject[receipt]]


class Pages(ProgramTest):
    def test_every_protocol_has_a_page(self):
        for protocol in (entry["id"] for entry in self.call("list")["protocols"]):
            with self.subTest(protocol):
                trace, result = self.trace(protocol, "--adversary", "twins", *short_run(protocol))
                run = Recorded(self.view(trace))
                self.assertFalse([words for words in run.data["warnings"] if "differs" in words])
                self.assertEqual(len(run.type) - len(run.of_type(MOVES)), result["events"])
                self.assertEqual(run.deeds["type"].count("m"), result["multicasts"])
                self.assertEqual(run.data["tree"] is not None, protocol in WITH_BLOCKS)
                if protocol in WITH_BLOCKS:
                    final = [block for block in run.data["tree"]["blocks"] if block["final"] is not None]
                    self.assertEqual(len(final), result["confirmed_blocks"])
                    self.assertGreater(len(final), 0)
                self.check_absences(run)
                self.check_timers(run)

    def check_absences(self, run):
        for absence in run.data["absences"]:
            own = range(absence["first"] + (absence["why"] == "resting"), absence["end"])
            self.assertFalse([at for at in own if run.node[at] == absence["node"] and run.type[at] not in MOVES])

    def check_timers(self, run):
        """Each goes off when the page says that it is due, unless its node has slept."""
        deeds = zip(*(run.deeds[column] for column in ("type", "moment", "subject", "time")))
        due = {(run.node[event], name, time) for kind, event, name, time in deeds if kind in "tv"}
        wakings = {(run.node[event], run.time[event]) for event in run.of_type("w")}
        for event in run.of_type("t"):
            if (run.node[event], run.time[event]) not in wakings:
                self.assertIn((run.node[event], run.subject[event], run.time[event]), due)

    def test_times_are_true_where_clocks_are_not(self):
        run = Recorded(self.view(self.sample("sleepy-clocks")))
        self.assertTrue([words for words in run.phrases if "clock set ahead by" in words and "by 0" not in words])
        self.assertEqual(run.time, sorted(run.time))
        self.check_timers(run)

    def test_a_corrupt_message_spreads_within_each_side_of_a_partition(self):
        trace, _ = self.trace("algorand2", *settings(n=5, stakes="equal", newcomers=0, rounds=1, lazy=0))
        payment = b"\x07payment".hex() + "00" * 28
        moves = [{"move": "corrupt", "node": 0}, {"move": "partition", "side": "1-2", "until": 50},
                 {"move": "send", "from": 0, "serial": 0, "to": "1,3", "arrival": 1, "message": payment}]
        self.edit(trace, moves=[{"time": 0, "wave": 0} | move for move in moves])
        run = Recorded(self.view(trace))
        brought_by = {run.node[event]: run.node[event - run.via[event]] if run.via[event] else "its sender"
                      for event in run.of_type("r") if run.type[run.sender_of(event)] == "j"}
        self.assertEqual(brought_by, {1: "its sender", 3: "its sender", 2: 1, 4: 3})

    def test_moves_that_do_not_matter_are_not_among_the_causes(self):
        trace = self.sample("bba")
        moves = json.loads(trace.read_text())["moves"]
        idle = moves[-1] | {"serial": 2, "to": "1", "arrival": 4}  # Node 1 has halted by then.
        self.edit(trace, moves=[*moves, idle])
        run = Recorded(self.view(trace))
        self.assertEqual(run.of_type(MOVES + "i")[:-1], run.data["finding"]["needed"])
        self.assertTrue(run.data["finding"]["isMinimal"])
        self.assertIn("differs from the recorded one", run.data["warnings"][-1])

    def test_a_breach_by_omission_has_no_tipping_event(self):
        finding = data_of(self.view(self.violation("algorand2-offline-stall")))["finding"]
        self.assertIsNone(finding["tipping"])
        self.assertTrue(finding["needed"])

    def test_the_trace_is_never_overwritten(self):
        trace = self.sample("bba")
        before = trace.read_bytes()
        (self.folder / "soft").symlink_to(trace)
        os.link(trace, self.folder / "hard.html")
        for words in ([trace, "-o", "./bba.json"], [trace, "--itf", "-o", "soft"], ["hard.html"],
                      [trace, "-o", "missing/../bba.json"]):
            with self.subTest(words):
                self.assertIn("is the trace itself", self.call("view", *words, statuses=(2,))["error"])
        self.assertEqual(trace.read_bytes(), before)

    def test_the_default_place_is_beside_the_trace(self):
        trace = self.sample("bba")
        self.assertEqual(self.view(trace), self.folder / "bba.html")
        self.assertEqual(self.view(trace, "--itf"), self.folder / "bba.itf.json")

    def test_errors_give_cause_and_place(self):
        trace = self.sample("bba")
        self.assertRegex(self.call("view", "none.json", statuses=(2,))["error"], "trace none.json: cannot open")
        self.assertRegex(self.call("view", trace, "-o", "bba.json/x", statuses=(2,))["error"], "-o bba.json/x: cannot")
        self.edit(trace, moves=[{"time": 0, "wave": 0, "move": "corrupt", "node": node} for node in (0, 1)])
        self.assertRegex(self.call("view", trace, statuses=(2,))["error"], "does not fit .* move 2: node 1")
        self.assertEqual(list(self.folder.iterdir()), [trace])

    def test_a_run_beyond_the_limit_is_refused(self):
        trace = self.sample("bba")
        self.edit(trace, settings={"n": "2000", "t": "0"}, moves=[])
        self.assertIn("passes the limit of 4000000 events", self.call("view", trace, statuses=(2,))["error"])


def no_numbers(written):
    raise ValueError(f"{written} is a JSON number")


def plain(value):
    """An expression without ITF's wrappers."""
    if isinstance(value, list):
        return [plain(item) for item in value]
    if not isinstance(value, dict):
        return value
    for key, make in (("#bigint", int), ("#set", set), ("#map", dict)):
        if key in value:
            return make(plain(value[key]))
    return {name: plain(field) for name, field in value.items()}


class Itf(ProgramTest):
    def read(self, trace):
        itf = json.loads(self.view(trace, "--itf").read_text(), parse_int=no_numbers, parse_float=no_numbers)
        types = {name: parse_type(source) for name, source in itf["#meta"]["varTypes"].items()}
        self.assertEqual(list(types), itf["vars"])
        for state in itf["states"]:
            self.assertEqual(list(state), ["#meta", *itf["vars"]])
            for name, check in types.items():
                check(state[name])
        return itf

    def test_states_have_their_declared_types(self):
        seen = set()
        runs = [self.sample(name) for name in ("algorand2-partition", "instant-gradecast", "sleepy-adaptive-keys")]
        runs += [self.sample("sleepy-clocks"), self.trace("psync-bba", *settings(n=4, phi=2, gst=20))[0]]
        runs += [self.trace("vdf-consensus", "--adversary", "twins", *settings(n=4))[0]]
        runs += [self.trace("wba", "--adversary", "partition", *settings(n=4, asynchrony=40, network="sps"))[0]]
        for trace in runs:
            with self.subTest(trace.name):
                for state in self.read(trace)["states"]:
                    seen |= {part["tag"] for part in [state["event"], *state["actions"]]}
        self.assertLessEqual({"Receive", "Partition", "Roster", "Clock", "Key", "StartVdf", "EraseKey", "Relay"}, seen)

    def test_it_tells_the_run(self):
        itf = self.read(self.sample("bba"))
        self.assertEqual(itf["#meta"]["invariant"], "theorem-3.1-agreement")
        states = plain(itf["states"])
        self.assertEqual([state["event"]["tag"] for state in states[:7]],
                         ["Init", "Input", "Input", "Corrupt", "Send", "Send", "Start"])
        self.assertEqual([state["corrupt"] for state in states[2:4]], [set(), {3}])
        vote = {"step": 1, "bit": 1, "final": False, "coin": {"tag": "None", "value": "U_OF_UNIT"}}
        self.assertEqual(states[5]["event"]["value"],
                         {"node": 3, "id": 1, "message": {"tag": "Bit", "value": vote}, "to": {2, 4}, "arrival": 1})
        self.assertEqual(states[-1]["outputs"], {node: f"decided bit={int(node != 1)}" for node in (0, 1, 2, 4)})

    def test_sleepers_take_no_steps(self):
        trace, _ = self.trace("sleepy-adaptive", *short_run("sleepy"))
        states = plain(self.read(trace)["states"])
        self.assertGreater(len({frozenset(state["asleep"]) for state in states}), 1)
        for state in states:
            if state["event"]["tag"] in ("Start", "Receive", "Timeout", "Wake", "Input"):
                self.assertNotIn(state["event"]["value"]["node"], state["asleep"] | state["corrupt"])

    def test_large_integers_are_exact(self):
        trace = self.sample("bba")
        given = {"time": 0, "wave": 0, "move": "input", "node": 0, "input": b"\x07initial".hex() + "ff" * 8}
        self.edit(trace, protocol="gc", settings={"n": "4", "t": "1"}, moves=[given])
        event = self.read(trace)["states"][1]["event"]
        self.assertEqual(event["value"]["input"], {"tag": "Initial", "value": {"value": {"#bigint": str(2**64 - 1)}}})


if __name__ == "__main__":
    unittest.main()
