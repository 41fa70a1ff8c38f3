#include <CLI/CLI.hpp>

#include "impl/cli/bench.hpp"
#include "impl/cli/commands.hpp"
#include "impl/cli/diff.hpp"
#include "impl/cli/view.hpp"
#include "impl/diff/peer.hpp"
#include "impl/files/json.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::cli {
namespace {

struct Arguments {
  Selection selection;
  Reporting reporting;
  Extent extent;
  SingleRun single;
  Proving proving;
  Sizing sizing;
  Exploring exploring;
  Comparing comparing;
  Viewing viewing;
  std::vector<std::string> reports;
  std::string subject;  // The one argument of `replay`, `call`, `schema` or `vectors export`.
  std::string implementation = "fast";
};

// An example works as it stands, in an empty folder.
template <class... Lines>
CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& job, const Lines&... example) {
  return *app.add_subcommand(name, job)->footer(text("Example:", text("\n  ", example)...));
}

void add_protocol(CLI::App& command, Selection& selection) {
  command.add_option_function<std::string>(
      "ID", [&selection](const std::string& id) { selection.protocols = {id}; }, "The protocol");
}

void add_settings(CLI::App& command, Selection& selection) {
  command.add_option("--set", selection.assignments, "Fix a setting; `list ID` shows them")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
}

void add_variant(CLI::App& command, Selection& selection) {
  command.add_option("--variant", selection.variant, "as-published keeps the paper's printed rules")
      ->type_name("default|as-published");
}

void add_stake(CLI::App& command, Selection& selection, const std::string& meaning) {
  command.add_option("--stake", selection.stake, meaning)->type_name("FILE");
  command.add_option("--stake-column", selection.stake_column, "Its column of amounts")->type_name("NAME|NUMBER");
  command.add_option("--stake-decimal", selection.stake_decimal, "Its decimal mark")->type_name("point|comma");
}

void add_selection(CLI::App& command, Selection& selection) {
  command.add_option("--seed", selection.seed, "The campaign's seed (default 1)")->type_name("S");
  add_settings(command, selection);
  command.add_option("--scenario", selection.scenario, "A stored scenario or a file")->type_name("NAME|FILE.toml");
  add_stake(command, selection, "A stake table");
  command.add_option("--adversary", selection.adversary, "Only this adversary (default: a mix of all)")
      ->type_name("NAME");
  add_variant(command, selection);
  command.add_option("--crypto", selection.crypto, "The cryptography (default ideal)")->type_name("ideal|real");
}

void add_out(CLI::App& command, Reporting& reporting) {
  command.add_option("--out", reporting.out, "The folder for traces and checkpoints (default touchstone-out)")
      ->type_name("DIR")
      ->check([](const std::string& folder) { return folder.empty() ? "the folder's name is empty" : ""; });
}

void add_json(CLI::App& command, Reporting& reporting) {
  command.add_flag("--json", reporting.json, "Print one JSON object");
}

void add_reporting(CLI::App& command, Reporting& reporting) {
  add_json(command, reporting);
  command.add_flag("--verbose", reporting.verbose,
                   "Also print the situations reached, all claims, and the confirmation times");
  add_out(command, reporting);
  command.add_option("--report", reporting.report, "Also write the report as JSON")->type_name("FILE");
  command.add_option("--junit", reporting.junit, "Also write the report as JUnit XML")->type_name("FILE");
  command.add_option("--html", reporting.html, "Also write the report as a page with plots")->type_name("FILE");
}

void add_implementation(CLI::App& command, std::string& implementation) {
  command.add_option("--impl", implementation, "Which code answers (default fast)")->type_name("reference|fast");
}

void add_time_limit(CLI::App& command, double& seconds, const std::string& meaning,
                    const std::string& flag = "--time") {
  const std::map<std::string, double> units{{"ms", 0.001}, {"s", 1}, {"m", 60}, {"h", 3600}};
  command.add_option(flag, seconds, meaning)
      ->type_name("TIME")
      ->transform(CLI::AsNumberWithUnit(units).description(""))
      ->check([](const std::string& written) {
        const double value = std::strtod(written.c_str(), nullptr);
        return value >= 0.001 && value <= 3'600'000 ? "" : "give a time from 1ms to 1000h, such as 30s or 5m";
      });
}

void define_campaigns(CLI::App& app, Arguments& given) {
  CLI::App& check = add_command(app, "check", "Attack protocols with many adversarial runs",
                                "touchstone check bba --variant as-published --set n=5 --set t=1 --runs 2000");
  Extent& extent = given.extent;
  check.add_option("ID", given.selection.protocols, "Protocols (default: all)");
  CLI::Option* runs = check.add_option("--runs", extent.runs, "Runs of each protocol")->type_name("N");
  check.add_option("--time", extent.time, "Time for each protocol, such as 30s, 5m or 2h")
      ->type_name("TIME")
      ->excludes(runs);
  check.add_option("--jobs", extent.jobs, "Threads (default: one for each core)")->type_name("J");
  check.add_option("--shard", extent.shard, "Only the runs whose index is I modulo N; see merge")->type_name("I/N");
  check.add_flag("--fail-fast", extent.fail_fast, "Stop each protocol at its first violating run");
  check.add_flag("--no-shrink", given.reporting.no_shrink, "Store violating runs as they were found");
  check.add_flag("--resume", extent.resume, "Go on from the checkpoint that the same command left");
  check
      .add_option("--checkpoint-every", extent.checkpoint_every, "Time between checkpoints (default: 2s, rising to 1m)")
      ->type_name("TIME");
  CLI::Option* dry_run = check.add_flag("--dry-run", extent.dry_run, "Check the flags and files, and make no run");
  add_selection(check, given.selection);
  add_reporting(check, given.reporting);
  for (const char* output : {"--json", "--report", "--junit", "--html"}) dry_run->excludes(output);

  CLI::App& merge =
      add_command(app, "merge", "Join the JSON reports of a campaign's shards",
                  "touchstone check ba --runs 1000 --shard 0/2 --report 0.json",
                  "touchstone check ba --runs 1000 --shard 1/2 --report 1.json", "touchstone merge 0.json 1.json");
  merge.add_option("REPORT", given.reports, "The report of every shard, or that of one whole campaign")->required();
  add_reporting(merge, given.reporting);
}

void define_prove(CLI::App& app, Arguments& given) {
  CLI::App& prove = add_command(app, "prove", "Have Z3 prove the papers' inequalities and step lemmas for all sizes",
                                "touchstone prove bba --variant as-published");
  prove.add_option("ID", given.selection.protocols, "Protocols (default: all)");
  add_variant(prove, given.selection);
  prove.add_option("--smt2", given.proving.smt2, "Also write each obligation there, as NAME.smt2")->type_name("DIR");
  add_time_limit(prove, given.proving.seconds, "The most time for one query (default 60s)");
  add_json(prove, given.reporting);
  prove.add_flag("--verbose", given.reporting.verbose, "Also print what each obligation states");
}

void define_params(CLI::App& app, Arguments& given) {
  CLI::App& params = add_command(app, "params", "Calculate a failure probability, or the least parameters for one",
                                 "touchstone params algorand2 --honest 0.8 --failure 1e-18");
  Sizing& sizing = given.sizing;
  add_protocol(params, given.selection);
  params.add_option("--honest", sizing.honest, "The honest share, which sets 'corrupt' or t")->type_name("H");
  params.add_option("--committee", sizing.committee, "Short for --set committee=N")->type_name("N");
  params.add_option("--threshold", sizing.threshold, "Short for --set threshold=N")->type_name("N");
  params.add_option("--failure", sizing.failure, "Choose what is not given so as to meet this")->type_name("F");
  add_stake(params, given.selection, "A stake table (default: an unbounded population)");
  add_settings(params, given.selection);
  add_variant(params, given.selection);
  params.add_option("-o,--output", sizing.output, "Write the parameters as a scenario")->type_name("FILE.toml");
  add_json(params, given.reporting);
}

void define_explore(CLI::App& app, Arguments& given) {
  CLI::App& explore = add_command(app, "explore", "Search every execution of the nodes within bounds",
                                  "touchstone explore bba --variant as-published --set n=5 --set t=1");
  Exploring& exploring = given.exploring;
  add_protocol(explore, given.selection);
  add_settings(explore, given.selection);
  explore.add_option("--scenario", given.selection.scenario, "Take the protocol, variant and settings from there")
      ->type_name("NAME|FILE.toml");
  add_variant(explore, given.selection);
  explore.add_option("--depth", exploring.depth, "Steps or phases (default: the protocol's own)")->type_name("N");
  explore.add_option("--values", exploring.values, "Distinct values, where they are not bits")->type_name("N");
  explore.add_flag("--no-symmetry", exploring.no_symmetry, "Tell apart states that differ only in honest nodes' names");
  add_time_limit(explore, exploring.seconds, "Give up after this time (default 1h)");
  explore.add_option("--memory", exploring.bytes, "Give up at this much memory (default 4G)")
      ->type_name("SIZE")
      ->transform(CLI::AsSizeValue(false).description(""));
  add_json(explore, given.reporting);
  add_out(explore, given.reporting);
}

void define_view(CLI::App& app, Arguments& given) {
  CLI::App& view = add_command(app, "view", "Draw a trace as one HTML page", "touchstone run ba --trace ba.json",
                               "touchstone view ba.json -o ba.html");
  view.add_option("TRACE", given.viewing.trace, "A file written by check or run")->required();
  view.add_option("-o,--output", given.viewing.output, "Where to write (default: beside the trace)")->type_name("FILE");
  view.add_flag("--itf", given.viewing.itf, "Write the Informal Trace Format instead");
  add_json(view, given.reporting);
}

void define_diff(CLI::App& app, Arguments& given) {
  CLI::App& diff = add_command(app, "diff", "Test another implementation, which is named after --",
                               "touchstone diff bba --cases 20 -- touchstone serve  # put your own program after --");
  Comparing& comparing = given.comparing;
  diff.add_option("TARGET", comparing.target, "An op or a protocol")->required();
  diff.add_option("--cases", comparing.cases, "Requests of an op, or runs of a protocol")->type_name("N");
  diff.add_option("--suite", comparing.suite, "For an op: the VRF suite or VDF scheme")->type_name("NAME");
  diff.add_option("--request", comparing.request, "For an op: just this request")->type_name("JSON");
  diff.add_option("--mode", comparing.mode, "For a protocol: how its nodes are judged (default lockstep)")
      ->type_name("lockstep|invariants|mixed");
  diff.add_option("--trace", comparing.trace, "For a protocol: just this run")->type_name("FILE");
  add_time_limit(diff, comparing.seconds, "The most time for one reply (default 10s)", "--timeout");
  add_selection(diff, given.selection);
  add_json(diff, given.reporting);
  add_out(diff, given.reporting);

  CLI::App& schema =
      add_command(app, "schema", "Print the JSON Schema of a protocol's messages and events", "touchstone schema bba");
  schema.add_option("ID", given.subject, "The protocol")->required();
  add_json(schema, given.reporting);

  CLI::App& vectors = add_command(app, "vectors", "Known answers, for projects that cannot run an adapter",
                                  "touchstone vectors export vectors");
  CLI::App& exporting = add_command(*vectors.require_subcommand(1), "export", "Write them into a folder",
                                    "touchstone vectors export vectors");
  exporting.add_option("DIR", given.subject, "The folder")->required();
  add_json(exporting, given.reporting);
}

void define(CLI::App& app, Arguments& given) {
  app.set_version_flag("--version", text("touchstone ", program_version()));
  app.require_subcommand(0, 1);
  app.footer(
      "Exit status: 0 held; 1 violated; 2 bad usage or input; 3 no verdict.\n\nExample:\n  touchstone check bba --runs "
      "1000");

  CLI::App& list = add_command(app, "list", "Show the protocols and the stored scenarios", "touchstone list algorand2");
  list.add_option("ID", given.selection.protocols, "Protocols to explain in full");
  add_json(list, given.reporting);

  define_campaigns(app, given);

  CLI::App& run =
      add_command(app, "run", "Make one run and tell its story", "touchstone run ba --seed 7 --trace ba.json");
  add_protocol(run, given.selection);
  run.add_option("--index", given.single.index, "Which run of the seed's campaign (default 0)")->type_name("N");
  run.add_option("--trace", given.single.trace, "Keep the run as a trace")->type_name("FILE");
  add_selection(run, given.selection);
  add_reporting(run, given.reporting);

  CLI::App& replay =
      add_command(app, "replay", "Run a trace again", "touchstone run ba --trace ba.json", "touchstone replay ba.json");
  replay.add_option("TRACE", given.subject, "A file written by check or run")->required();
  add_reporting(replay, given.reporting);

  define_view(app, given);
  define_explore(app, given);
  define_prove(app, given);
  define_params(app, given);
  define_diff(app, given);
  add_json(add_command(app, "bench", "Time the cryptography beside its baselines", "touchstone bench"),
           given.reporting);

  CLI::App& serve = add_command(app, "serve", "Answer the line protocol on standard input and output",
                                R"(echo '{"id":1,"op":"hello"}' | touchstone serve)");
  add_implementation(serve, given.implementation);

  CLI::App& call = add_command(app, "call", "Perform one op of the line protocol",
                               "touchstone call vrf.prove suite=ell2 sk=$(printf '%064d' 1) alpha=72");
  call.add_option("OP", given.subject, "The op; `call hello` lists them")->required();
  call.add_option("KEY=VALUE", given.selection.assignments, "The request's fields");
  add_implementation(call, given.implementation);
  add_json(call, given.reporting);
}

ExitStatus dispatch(const CLI::App& app, const Arguments& given, const Console& console) {
  if (app.got_subcommand("list")) return list(given.selection.protocols, given.reporting.json, console);
  if (app.got_subcommand("check")) return check(given.selection, given.extent, given.reporting, console);
  if (app.got_subcommand("merge")) return merge(given.reports, given.reporting, console);
  if (app.got_subcommand("run")) return run(given.selection, given.single, given.reporting, console);
  if (app.got_subcommand("replay")) return replay(given.subject, given.reporting, console);
  if (app.got_subcommand("view")) return view(given.viewing, given.reporting.json, console);
  if (app.got_subcommand("explore")) return explore(given.selection, given.exploring, given.reporting, console);
  if (app.got_subcommand("prove")) return prove(given.selection, given.proving, given.reporting, console);
  if (app.got_subcommand("params")) return params(given.selection, given.sizing, given.reporting.json, console);
  if (app.got_subcommand("diff")) return compare(given.comparing, given.selection, given.reporting, console);
  if (app.got_subcommand("schema")) return print_schema(given.subject, console);
  if (app.got_subcommand("vectors")) return export_vectors(given.subject, given.reporting.json, console);
  if (app.got_subcommand("bench")) return bench(given.reporting.json, console);
  if (app.got_subcommand("serve")) return serve(given.implementation, console);
  if (app.got_subcommand("call"))
    return call(given.subject, given.selection.assignments, given.implementation, console);
  console.err << app.help();
  throw InputError("name a command");
}

// The words after -- are the other program's, whatever they look like.
std::vector<std::string> take_command(std::vector<std::string>& arguments) {
  const auto dashes = std::ranges::find(arguments, "--");
  if (dashes == arguments.end()) return {};
  std::vector<std::string> command(dashes + 1, arguments.end());
  arguments.erase(dashes, arguments.end());
  return command;
}

void require_known_command(const CLI::App& app, const std::string& first) {
  std::vector<std::string_view> known;
  for (const CLI::App* command : app.get_subcommands({})) known.emplace_back(command->get_name());
  if (!first.starts_with('-') && std::ranges::find(known, first) == known.end())
    throw InputError(unknown_name("command", first, known));
}

}  // namespace

std::string_view program_version() { return TOUCHSTONE_VERSION; }

ExitStatus main(std::vector<std::string> arguments, const Console& console) {
  Arguments given;
  if (!arguments.empty() && arguments.front() == "diff") given.comparing.command = take_command(arguments);
  const bool json = std::ranges::find(arguments, "--json") != arguments.end();
  const auto fail = [&](ExitStatus status, const std::string& why) {
    console.err << (console.shows_progress ? "\r\033[K" : "") << "error: " << why << '\n';
    if (json) console.out << print_json({{"error", why}}) << '\n';
    return status;
  };
  CLI::App app("An executable specification of proof-of-stake consensus papers.", "touchstone");
  define(app, given);
  try {
    if (!arguments.empty()) require_known_command(app, arguments.front());
    std::ranges::reverse(arguments);  // As CLI11 takes them.
    app.parse(arguments);
    return dispatch(app, given, console);
  } catch (const CLI::Success& request) {
    app.exit(request, console.out, console.err);
    return ExitStatus::held;
  } catch (const CLI::ParseError& error) {
    return fail(ExitStatus::bad_input, text(printable(error.what()), "; see --help"));
  } catch (const InputError& error) {
    return fail(ExitStatus::bad_input, error.what());
  } catch (const diff::PeerFailure& failure) {
    return fail(ExitStatus::no_verdict, failure.what());
  } catch (const std::bad_alloc&) {
    return fail(ExitStatus::no_verdict, "out of memory; use fewer nodes, rounds or jobs");
  } catch (const std::exception& error) {
    return fail(ExitStatus::no_verdict, text("a fault of the harness, not of the protocol: ", error.what()));
  }
}

}  // namespace touchstone::cli
