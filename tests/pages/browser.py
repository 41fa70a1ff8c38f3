"""Headless Chromium, driven through its DevTools pipe. CHROMIUM names the program, if it is not on the PATH."""

import base64
import fcntl
import json
import os
import select
import shutil
import subprocess
import tempfile

FLAGS = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PATIENCE = 120  # Seconds; only so that a hang becomes a failure.
SHIFT = 8
NEXT_PAINT = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


def find_chromium():
    names = [os.environ["CHROMIUM"]] if "CHROMIUM" in os.environ else ["chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


def pipe_above(lowest):
    """A pipe whose ends are not among the descriptors that Chromium is to get."""
    ends = os.pipe()
    moved = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, lowest) for end in ends]
    for end in ends:
        os.close(end)
    return moved


class Browser:
    """One tab. `problems` has what the page threw, logged or asked of the user, and `requests` what it loaded."""

    def __init__(self, program, width=1400, height=900):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.log = tempfile.TemporaryFile()
        its_input, self.output = pipe_above(5)
        self.input, its_output = pipe_above(5)
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []  # Chromium does not start as root without it.
        self.process = subprocess.Popen(
            [program, *FLAGS, *as_root, f"--user-data-dir={self.profile.name}", "about:blank"],
            stdout=self.log, stderr=self.log, close_fds=False,
            preexec_fn=lambda: (os.dup2(its_input, 3), os.dup2(its_output, 4)))
        os.close(its_input)
        os.close(its_output)
        self.unread, self.calls, self.session = b"", 0, None
        self.problems, self.requests, self.loaded = [], [], False
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        self.resize(width, height)

    def close(self):
        os.close(self.output)  # Chromium ends when its pipe closes.
        try:
            self.process.wait(PATIENCE)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        os.close(self.input)
        self.log.close()
        self.profile.cleanup()

    def receive(self):
        while b"\0" not in self.unread:
            more = os.read(self.input, 1 << 20) if select.select([self.input], [], [], PATIENCE)[0] else b""
            if not more:
                self.log.seek(0)
                raise RuntimeError(f"Chromium ended or hung: {self.log.read()[-2000:].decode(errors='replace')}")
            self.unread += more
        first, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(first)
        method, details = message.get("method"), message.get("params")
        if method == "Page.loadEventFired":
            self.loaded = True
        elif method == "Network.requestWillBeSent":
            self.requests.append(details["request"]["url"])
        elif method in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Page.javascriptDialogOpening"):
            self.problems.append(details)
        elif method == "Log.entryAdded" and details["entry"]["level"] == "error":
            self.problems.append(details)
        return message

    def call(self, method, **params):
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": params}
        if self.session:
            request["sessionId"] = self.session
        os.write(self.output, json.dumps(request).encode() + b"\0")
        while (reply := self.receive()).get("id") != self.calls:
            pass
        if "error" in reply:
            raise RuntimeError(f"{method}: {reply['error']}")
        return reply["result"]

    def evaluate(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(f"{expression}: {reply['result'].get('description')}; the page had {self.problems}")
        return reply["result"].get("value")

    def resize(self, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)

    def open(self, path, fragment=""):
        self.problems, self.requests, self.loaded = [], [], False
        self.call("Page.navigate", url=path.as_uri() + fragment)
        while not self.loaded:
            self.receive()
        self.evaluate(NEXT_PAINT)

    def press(self, *keys):
        for key in keys:
            name = key.removeprefix("Shift+")
            self.call("Input.dispatchKeyEvent", type="keyDown", key=name, modifiers=SHIFT if name != key else 0)
        self.evaluate(NEXT_PAINT)

    def type(self, words):
        self.call("Input.insertText", text=words)

    def mouse(self, kind, x, y, **more):
        self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, **more)
        self.evaluate(NEXT_PAINT)

    def click_at(self, x, y):
        for kind in ("mousePressed", "mouseReleased"):
            self.mouse(kind, x, y, button="left", clickCount=1)

    def click(self, selector):
        box = self.each(selector, "it.getBoundingClientRect().toJSON()")[0]
        self.click_at(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def each(self, selector, expression="it.textContent"):
        """The expression's value for each element, which it calls `it`."""
        return self.evaluate(f"[...document.querySelectorAll({json.dumps(selector)})].map((it) => {expression})")

    def text(self, selector):
        (only,) = self.each(selector)
        return only

    def screenshot(self, path):
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
