"""A node of BBA* (Algorand, 3.4) that speaks the protocol of docs/adapters.md.

    touchstone diff bba -- python3 examples/bba-python/node.py
"""

import json
import sys
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]


@dataclass(frozen=True)
class Vote:
    bit: int
    coin: int | None


class Player:
    """One honest player: an event goes in, and actions come out."""

    def __init__(self, quorum: int) -> None:
        self.quorum = quorum
        self.bit = 0
        self.step = 0  # Until the start.
        self.halted = False
        self.votes: dict[int, Vote] = {}  # This step's, by sender.
        self.finals: dict[int, Vote] = {}  # They stand in every later step.

    def handle(self, event: Json) -> list[Json]:
        if self.halted:
            return []
        match event["type"]:
            case "input":
                self.bit = read_bit(event["message"])
            case "start":
                return self.begin_step()
            case "message":
                self.count(event["from"], event["message"], event["attested"]["coin"])
            case "timeout":
                return self.end_step()
            case "wake":
                pass
            case other:
                raise ValueError(f"unknown event {other!r}")
        return []

    def begin_step(self) -> list[Json]:
        self.step += 1
        self.votes = dict(self.finals)
        return [self.seal(self.step, final=False), {"type": "timer", "delay": 1, "timer": 0}]

    def count(self, sender: int, message: Json, coin: str | None) -> None:
        if self.step == 0 or message["step"] != self.step or sender in self.votes:
            return
        bit = read_bit(message)
        self.votes[sender] = Vote(bit, None if coin is None else int(coin, 16))
        if message["final"]:
            self.finals[sender] = Vote(bit, None)

    def end_step(self) -> list[Json]:
        step_type = (self.step - 1) % 3 + 1
        if step_type == 1:  # The coin is fixed to 0.
            if self.has_quorum(0):
                return self.halt(0)
            self.bit = 1 if self.has_quorum(1) else 0
        elif step_type == 2:  # The coin is fixed to 1.
            if self.has_quorum(1):
                return self.halt(1)
            self.bit = 0 if self.has_quorum(0) else 1
        elif self.has_quorum(0):
            self.bit = 0
        elif self.has_quorum(1):
            self.bit = 1
        else:
            self.bit = self.flip_coin()
        return self.begin_step()

    def has_quorum(self, bit: int) -> bool:
        return sum(vote.bit == bit for vote in self.votes.values()) >= self.quorum

    def flip_coin(self) -> int:
        coins = [vote.coin for vote in self.votes.values() if vote.coin is not None]
        return min(coins) % 2 if coins else self.bit

    def halt(self, bit: int) -> list[Json]:
        self.bit = bit
        self.halted = True
        decided = {"kind": "decided", "bit": bit}
        return [self.seal(self.step + 1, final=True), {"type": "output", "message": decided}]

    def seal(self, step: int, final: bool) -> Json:
        message = {"kind": "bit", "step": step, "bit": self.bit, "final": final}
        return {"type": "seal", "message": message}


def read_bit(message: Json) -> int:
    if message["bit"] not in (0, 1):
        raise ValueError("a bit must be 0 or 1")
    return int(message["bit"])


class Adapter:
    """Holds the players of the current run, and passes each its events."""

    def __init__(self) -> None:
        self.run: int | None = None
        self.players: dict[int, Player] = {}

    def answer(self, request: Json) -> Json:
        match request["op"]:
            case "hello":
                return {"name": "bba-python", "ops": ["node.init", "node.step"]}
            case "node.init":
                if request["protocol"] != "bba":
                    return {"unsupported": "this node plays only bba"}
                if request["run"] != self.run:
                    self.run, self.players = request["run"], {}
                self.players[request["node"]] = Player(int(request["parameters"]["quorum"]))
                return {}
            case "node.step":
                if request["node"] not in self.players:
                    raise ValueError(f"node {request['node']!r} has had no node.init")
                return {"actions": self.players[request["node"]].handle(request["event"])}
            case other:
                raise ValueError(f"unknown op {other!r}")

    def reply(self, line: bytes) -> Json:
        request_id = None
        try:
            request = json.loads(line)
            if not isinstance(request, dict):
                raise ValueError("a request must be a JSON object")
            request_id = request.get("id")
            return {"id": request_id, **self.answer(request)}
        except KeyError as error:
            return {"id": request_id, "error": f"missing field {error}"}
        except (TypeError, ValueError, OverflowError, RecursionError) as error:
            return {"id": request_id, "error": str(error)}


def main() -> None:
    adapter = Adapter()
    for line in sys.stdin.buffer:
        print(json.dumps(adapter.reply(line)), flush=True)


if __name__ == "__main__":
    main()
