"""Both pages in headless Chromium. Without Chromium this exits with 77, which means skipped, unless CI is true."""

import json
import os
import re
import signal
import subprocess
import sys
import time
import unittest

from browser import Browser, find_chromium
from harness import PROGRAM, ProgramTest, data_of, settings

# It would end a script, a comment, a title and an attribute, and then run.
HOSTILE = """</script></title><!--<script>'"><img src=x onerror="alert(1)"><svg/onload=alert(2)>&lt;${3}\u2028é"""
FOREIGN = "img, [onerror], [onload], script:not(body > script), script ~ script ~ script"

# Notes what each frame of the diagram draws: its words, where, and how many strokes and fills.
SPY = """
for (const name of ['scale', 'fillText', 'stroke', 'fill', 'fillRect']) {
  const original = CanvasRenderingContext2D.prototype[name];
  CanvasRenderingContext2D.prototype[name] = function (...given) {
    if (this.canvas.id === 'diagram') {
      if (name === 'scale') window.drawn = { calls: 0, words: {} };
      if (name === 'fillText') window.drawn.words[given[0]] = given.slice(1);
      window.drawn.calls++;
    }
    return original.apply(this, given);
  };
}"""

COUNT_PIXELS = """((name) => {
  const canvas = document.getElementById('diagram');
  const hex = getComputedStyle(document.documentElement).getPropertyValue(name).trim();
  const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] > 20 && wanted.every((level, part) => Math.abs(data[at + part] - level) < 12)) count++;
  }
  return count;
})"""

browser = None


def setUpModule():
    global browser
    browser = Browser(find_chromium())
    unittest.addModuleCleanup(browser.close)
    browser.call("Page.addScriptToEvaluateOnNewDocument", source=SPY)


class PageTest(ProgramTest):
    def show(self, page, fragment=""):
        browser.open(page, fragment)
        self.page = page

    def tearDown(self):
        self.assertEqual(browser.problems, [])
        self.assertEqual(len(browser.requests), 1, "the page loads nothing but itself")


class RunPage(PageTest):
    def position(self):
        return int(re.match(r"Event ([\d,]+) ", browser.text("#position"))[1].replace(",", ""))

    def words(self):
        return browser.evaluate("drawn.words")

    def pixels(self, colour):
        return browser.evaluate(f"{COUNT_PIXELS}('--{colour}')")

    def row(self, name):
        return browser.each(f'[data-row="{name}"] .words')

    def test_the_finding_and_its_causes(self):
        self.show(self.view(self.sample("bba")))
        self.assertEqual(browser.text("#invariant"), "theorem-3.1-agreement")
        self.assertEqual(browser.text("#claim"), "Claim: All honest players output the same bit.")
        self.assertEqual(browser.text("#found"), "Found: node 0 output 1 and node 1 output 0")
        self.assertEqual(browser.each("#offenders .words"),
                         ["A: node 1 outputs decided bit=0", "B: node 0 outputs decided bit=1"])
        self.assertEqual(browser.each("#needed .words")[2:4],
                         ["node 3 is corrupted", "node 3 (corrupt) sends bit step=1 bit=0 to node 1, for time 1"])
        self.assertIn("After B the finding stands. Their causal past has 74 events.", browser.text("#offenders"))
        self.assertLessEqual({"A: decided bit=0", "B: decided bit=1", "corrupt"}, self.words().keys())
        self.assertEqual(self.words()["corrupt"][1], self.words()["node 3"][1])
        self.assertGreater(self.pixels("cause"), 200)
        self.assertEqual(browser.each("#tree", "it.hidden"), [True])

    def test_stepping_shows_each_nodes_state(self):
        self.show(self.view(self.sample("bba")))
        browser.press("Home", "ArrowRight", "ArrowRight")
        self.assertEqual((self.position(), browser.text("#status")), (3, "corrupt since time 0"))
        browser.press("ArrowLeft", "ArrowUp")
        self.assertEqual(browser.text("#node-name"), "Node 3 honest, awake")
        browser.press("o")
        self.assertEqual(browser.each("#deeds li"), ["sends bit step=2 bit=0 final", "outputs decided bit=0"])
        self.assertEqual(self.row("tallies"),
                         ["2× bit step=1 bit=1 from nodes 2,4", "3× bit step=1 bit=0 from nodes 0-1,3"])
        self.assertEqual((self.row("output"), self.row("timers")), (["decided bit=0"], []))
        browser.press("N")
        self.assertEqual((self.row("output"), self.row("timers")), ([], ["timer 0, due at 1"]))
        browser.press("b")
        self.assertEqual(browser.text("#happening"), "node 4 starts")
        self.assertEqual(self.row("given"), ["initial bit=1"])
        browser.press("Shift+ArrowRight", "Shift+ArrowRight")
        self.assertIn("at time 2", browser.text("#position"))
        browser.press("End", "ArrowRight")
        self.assertEqual(self.position(), 108)
        self.assertEqual(browser.each("#groups .group"),
                         ["nodes 0,2,4: decided bit=1", "node 1: decided bit=0", "node 3: corrupt"])
        browser.press("C", "C", "C")
        self.assertEqual(self.position(), 5)

    def test_mouse_search_address_and_help(self):
        self.show(self.view(self.sample("bba")), "#event=7")
        self.assertEqual(self.position(), 7)
        canvas = browser.each("#diagram", "it.getBoundingClientRect().toJSON()")[0]
        label, lane = self.words()["A: decided bit=0"], self.words()["node 1"]
        width = browser.evaluate("diagram.getContext('2d').measureText('A: decided bit=0').width")
        spot = canvas["x"] + label[0] + width / 2, canvas["y"] + lane[1]
        browser.click_at(*spot)
        self.assertIn("outputs decided bit=0", browser.each("#deeds li"))
        browser.mouse("mouseWheel", *spot, deltaX=0, deltaY=-600)
        self.assertNotIn("B: decided bit=1", self.words())
        browser.press("/")
        browser.type("outputs decided bit=1")
        browser.press("Enter", "Enter", "Escape")
        self.assertEqual(browser.text("#node-name"), "Node 2 honest, awake")
        browser.click("#needed .event")
        self.assertEqual(self.position(), 1)
        browser.press("?")
        self.assertTrue(browser.evaluate("help.open"))

    def test_a_partition_and_a_fork_of_final_blocks(self):
        self.show(self.view(self.violation("algorand2-two-branches")))
        named = re.findall("block ([0-9a-f]{6})", browser.text("#found"))
        self.assertEqual(len(named), 2)
        self.assertCountEqual(browser.each(".block.conflict.named", "it.dataset.name"), named)
        self.assertTrue([words for words in self.words() if words.startswith("partition")])
        self.assertGreater(self.pixels("side-a"), 1000)
        browser.press("Home")
        self.assertEqual(browser.each(".block.final, .block.conflict", "it.dataset.name"), ["genesis"])

    def test_sleepers_and_a_long_chain(self):
        trace, _ = self.trace("sleepy", *settings(n=5, stakes="equal", awake=0.5, steps=4000, delta=1, depth=6))
        naps = [{"from": 1000, "asleep": "2"}, {"from": 2000, "asleep": ""}]
        self.edit(trace, moves=[{"time": 0, "wave": 0, "move": "roster"} | nap for nap in naps])
        self.show(self.view(trace))
        self.assertEqual(self.words()["asleep"][1], self.words()["node 2"][1])
        self.assertGreater(len(data_of(self.page)["tree"]["blocks"]), 300)
        self.assertLess(len(browser.each(".block")), 100)
        tip, final = map(int, re.findall(r"height (\d+)", browser.text('[data-row="chain"]')))
        self.assertEqual(tip - final, 6)
        self.assertEqual(len(browser.each(".tip.own")), 1)
        browser.press("Home", "/")
        browser.type("node 2 wakes")
        browser.press("Enter", "Escape")
        self.assertIn("at time 2000", browser.text("#position"))
        browser.press("Shift+ArrowLeft")
        self.assertIn("node 2: asleep; chain", browser.text("#groups"))

    def test_gst_is_marked(self):
        self.show(self.view(self.trace("psync-bba", *settings(n=4, gst=30))[0]))
        self.assertIn("GST", self.words())

    def test_asynchrony_is_marked(self):
        trace, _ = self.trace("wba", "--adversary", "silent", *settings(n=4, network="sps", asynchrony=20))
        moves = json.loads(trace.read_text())["moves"]
        inputs = [move for move in moves if move["move"] == "input"]
        self.edit(trace, moves=[{"time": 0, "wave": 0, "move": "asynchrony", "until": 20}, *inputs])
        self.show(self.view(trace))
        self.assertTrue([words for words in self.words() if words.startswith("asynchrony")])
        self.assertIn("stable", self.words())

    def test_work_is_bounded_at_100000_events_and_220_nodes(self):
        trace, result = self.trace("bba", "--adversary", "equivocate", *settings(n=220, t=20))
        self.assertGreater(result["events"], 100_000)
        self.show(self.view(trace))
        self.assertLess(self.page.stat().st_size, 25 * result["events"])
        self.assertRegex(browser.text("#sampling"), r"^[12],\d{3} of \d{2,3},\d{3} arrows")
        for keys in ([], ["Home", "PageDown"], ["End", "ArrowLeft", "p"], ["z"]):
            browser.press(*keys)
            self.assertLess(browser.evaluate("drawn.calls"), 8000)
            self.assertLess(len(browser.each("*", "0")), 600)
        self.assertGreater(self.position(), 100_000)
        self.assertEqual(len([words for words in self.words() if re.fullmatch(r"node \d+", words)]), 24)

    def test_names_stay_text(self):
        trace = self.sample("bba").rename(self.folder / f"{HOSTILE.replace('/', '|')}.json")
        self.edit(trace, adversary=HOSTILE, invariant=HOSTILE)
        self.show(self.view(trace, "-o", "page.html"))
        self.assertEqual(browser.text("#adversary"), HOSTILE)
        self.assertEqual(browser.text("#path"), str(trace))
        self.assertIn("<img src=x", browser.evaluate("document.title"))
        self.assertEqual(browser.each(FOREIGN), [])


class ReportPage(PageTest):
    def report(self, *words, status=0):
        results = self.call("check", *words, "--jobs", "1", "--html", "report.html", statuses=(status,))["results"]
        self.show(self.folder / "report.html")
        return results

    def bars(self, figure):
        return browser.each(f"{figure} rect.bar", "Number(it.dataset.count)")

    def test_counts_and_plots(self):
        results = self.report("bba", "gc", "clock-sync", "--runs", "40")
        self.assertEqual(browser.each(".summary tbody tr", "[0, 3, 7, 9].map((at) => it.cells[at].textContent)"),
                         [[result["protocol"], "40", f"{result['events']:,}", "held"] for result in results])
        for result in results:
            self.assertEqual(sum(self.bars(f"#{result['protocol']} [data-plot=multicasts]")), 40)
        self.assertEqual(browser.each("#gc [data-measure]"), [])
        self.assertEqual([re.search(r"No bound on (\w+)", words)[1] for words in browser.each("#gc .no-bound")],
                         ["latency", "messages"])
        self.assertEqual(browser.each("#clock-sync .no-bound"), [])
        for measure in results[2]["measures"]:
            figure = f"#clock-sync [data-measure='{measure['invariant']}']"
            self.assertEqual(self.bars(figure), [count for count in measure["bins"] if count > 0])
            self.assertEqual(len(browser.each(f"{figure} .bound")), 1)
        self.assertEqual(browser.each(".bar.beyond"), [])

    def test_a_broken_bound_shows_beyond_its_line(self):
        self.report("--scenario", "enig-sps-left-behind", "--fail-fast", status=1)
        self.assertIn("theorem-13-honest-stem is violated", browser.text(".violation h3"))
        self.assertIn("Stopped at the first violation", browser.text(".caveat"))
        bar, line = browser.each("[data-measure=theorem-14-time] :is(.beyond, .bound)", "it.getBBox().x")
        self.assertGreater(bar, line)

    def test_excuses_stand_beside_the_verdict_with_their_bound(self):
        (result,) = self.report("instant-bba", "--adversary", "steer", "--runs", "40", "--set", "k=2", "--set", "n=10")
        self.assertGreater(result["excused"], 0)
        for place in (".summary td:last-child", "h2"):
            self.assertRegex(browser.text(place), rf"held\s+{result['excused']} excused \(at most [\d.]+ expected\)")
        rows = browser.each(".premises tbody tr", "[0, 1, 2].map((at) => it.cells[at].textContent)")
        self.assertEqual(rows, [[one["invariant"], f"{one['draws']:,}", f"{one['failures']:,}"]
                                for one in result["premises"]])

    def test_an_interrupted_campaign_says_so(self):
        words = "check gc bba --runs 1000000000 --jobs 1 --checkpoint-every 10ms --html report.html".split()
        with subprocess.Popen([PROGRAM, *words], cwd=self.folder, stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL) as campaign:
            while campaign.poll() is None and not list(self.folder.glob("*/checkpoint-*.json")):
                time.sleep(0.01)
            campaign.send_signal(signal.SIGINT)
        self.show(self.folder / "report.html")
        self.assertEqual(browser.each(".summary .badge"), ["interrupted", "interrupted"])
        self.assertRegex(browser.text("#gc .caveat"), r"Interrupted after [\d,]+ runs?, in a campaign of 1,000,000,000")
        self.assertEqual(browser.each("#bba figure"), [])

    def test_names_stay_text(self):
        name = HOSTILE.replace("/", "|").replace("\u2028é", "")
        # The row without stake gets a warning, which names the file.
        (self.folder / f"{name}.csv").write_text("name,stake\na,5\nb,5\nc,5\nd,5\n<img src=x onerror=alert(1)>,0\n")
        scenario = self.folder / f"{name}.toml"
        scenario.write_text(f"protocol = 'sleepy'\nsummary = {json.dumps(HOSTILE)}\n"
                            f"stake = {json.dumps(name + '.csv')}\nruns = 20\nadversary = 'slowest'\n"
                            "[settings]\ndelta = 1\ndelay = 9\nsteps = 60\n")
        (result,) = self.report("--scenario", scenario, "--out", name, status=1)
        self.assertEqual(browser.each(".warning"), result["warnings"])
        self.assertIn("<img src=x", "".join(result["warnings"]))
        self.assertIn("<|script><|title><!--<script>", browser.each(".violation code")[0])
        self.assertEqual(browser.each(FOREIGN), [])


if __name__ == "__main__":
    if find_chromium() is None:
        print("Chromium was not found. Install Debian's package chromium, or name the program in CHROMIUM.")
        sys.exit(1 if os.environ.get("CI") == "true" else 77)
    unittest.main()
