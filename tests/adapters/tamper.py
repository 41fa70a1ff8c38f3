"""Stands between `diff` and a correct program. Usage: tamper.py RULE ARGUMENT COMMAND..."""

import json
import subprocess
import sys

rule, argument, *command = sys.argv[1:]
honest = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
log = open(argument, "w") if rule == "record" else None
is_first_run = True
for line in sys.stdin:
    honest.stdin.write(line)
    honest.stdin.flush()
    answer = honest.stdout.readline()
    request, reply = json.loads(line), json.loads(answer)
    actions = reply.get("actions", [])
    is_first_run = is_first_run and request.get("run", 1) == 1
    if rule == "record":
        log.write(line + answer)
        log.flush()
    elif rule == "drop" or (rule == "drop-once" and is_first_run):
        actions[:] = [action for action in actions if action["type"] != argument]
    elif rule == "flip":
        for action in actions:
            if action["type"] == argument and request["node"] == 0:
                action["message"]["bit"] ^= 1
    elif rule == "add" and "actions" in reply:
        actions.append(json.loads(argument))
    elif rule == "refuse" and request["op"] == "node.init":
        reply["unsupported"] = argument
    print(json.dumps(reply), flush=True)
