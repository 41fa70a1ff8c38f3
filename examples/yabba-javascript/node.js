// A node of YABBA that speaks the protocol of docs/adapters.md. The rules are in party.js.
//
//   touchstone diff yabba -- node examples/yabba-javascript/node.js
"use strict";

const readline = require("node:readline");
const { Party } = require("./party.js");

/**
 * @typedef {{op: "node.init", run: number, node: number, protocol: string, variant: string,
 *   settings: Record<string, string>, parameters: {n: number, t: number}}} Init
 * @typedef {{op: "node.step", node: number, event: import("./party.js").NodeEvent}} Step
 */

/** @type {number | undefined} */
let currentRun;
/** @type {Map<number, Party>} */
const parties = new Map();

/**
 * @param {Init} request
 * @returns {object}
 */
function init({ run, node, protocol, variant, settings, parameters }) {
  if (protocol !== "yabba") return { unsupported: "this node plays only yabba" };
  if (variant !== "default") return { unsupported: "this node plays only the repaired rules" };
  if (run !== currentRun) parties.clear();
  currentRun = run;
  /** @type {(phase: number) => number} */
  const wait = (phase) => (settings.network === "sps" ? Number(settings.delta) : phase * Number(settings.guess));
  parties.set(node, new Party(node, { n: parameters.n, t: parameters.t, values: Number(settings.values), wait }));
  return {};
}

/**
 * @param {{op: "hello"} | Init | Step} request
 * @returns {object}
 */
function answer(request) {
  switch (request.op) {
    case "hello":
      return { name: "yabba-javascript", ops: ["node.init", "node.step"] };
    case "node.init":
      return init(request);
    case "node.step": {
      const party = parties.get(request.node);
      if (!party) throw new Error(`node ${request.node} has had no node.init`);
      return { actions: party.handle(request.event) };
    }
    default:
      throw new Error("unknown op");
  }
}

/**
 * @param {string} line
 * @returns {object}
 */
function reply(line) {
  let id = null;
  try {
    const request = JSON.parse(line);
    id = request.id ?? null;
    return { id, ...answer(request) };
  } catch (error) {
    return { id, error: String(error) };
  }
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  process.stdout.write(JSON.stringify(reply(line)) + "\n");
});
