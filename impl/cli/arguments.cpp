#include <CLI/CLI.hpp>

#include "impl/cli/commands.hpp"
#include "impl/files/json.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::cli {
namespace {

struct Arguments {
  Selection selection;
  Reporting reporting;
  Extent extent;
  SingleRun single;
  std::string subject;  // The trace of `replay`, or the op of `call`.
  std::string implementation = "fast";
};

CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& job, const std::string& example) {
  return *app.add_subcommand(name, job)->footer(text("Example:\n  ", example));
}

void add_selection(CLI::App& command, Selection& selection) {
  command.add_option("--seed", selection.seed, "The campaign's seed (default 1)")->type_name("S");
  command.add_option("--set", selection.assignments, "Fix a setting; `list ID` shows them")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
  command.add_option("--scenario", selection.scenario, "A stored scenario or a file")->type_name("NAME|FILE.toml");
  command.add_option("--stake", selection.stake, "A stake table")->type_name("FILE");
  command.add_option("--adversary", selection.adversary, "Only this adversary (default: all in turn)")
      ->type_name("NAME");
  command.add_option("--variant", selection.variant, "as-published keeps the paper's printed rules")
      ->type_name("default|as-published");
  command.add_option("--crypto", selection.crypto, "The cryptography (default ideal)")->type_name("ideal|real");
}

void add_json(CLI::App& command, Reporting& reporting) {
  command.add_flag("--json", reporting.json, "Print one JSON object");
}

void add_reporting(CLI::App& command, Reporting& reporting) {
  add_json(command, reporting);
  command.add_flag("--verbose", reporting.verbose,
                   "Also print the situations reached, all claims, and the confirmation times");
  command.add_option("--out", reporting.out, "The folder for traces of violations (default touchstone-out)")
      ->type_name("DIR")
      ->check([](const std::string& folder) { return folder.empty() ? "the folder's name is empty" : ""; });
  command.add_option("--junit", reporting.junit, "Also write the report as JUnit XML")->type_name("FILE");
}

void add_implementation(CLI::App& command, std::string& implementation) {
  command.add_option("--impl", implementation, "Which code answers (default fast)")->type_name("reference|fast");
}

void define(CLI::App& app, Arguments& given) {
  app.set_version_flag("--version", text("touchstone ", TOUCHSTONE_VERSION));
  app.require_subcommand(0, 1);
  app.footer("Exit status: 0 held; 1 violated; 2 bad usage or input; 3 no verdict.");

  CLI::App& list = add_command(app, "list", "Show the protocols and the stored scenarios", "touchstone list algorand2");
  list.add_option("ID", given.selection.protocols, "Protocols to explain in full");
  add_json(list, given.reporting);

  CLI::App& check = add_command(app, "check", "Attack protocols with many adversarial runs",
                                "touchstone check bba --variant as-published --set n=5 --set t=1");
  check.add_option("ID", given.selection.protocols, "Protocols (default: all)");
  CLI::Option* runs = check.add_option("--runs", given.extent.runs, "Runs of each protocol")->type_name("N");
  check.add_option("--time", given.extent.time, "Time for each protocol, such as 30s, 5m or 2h")
      ->type_name("TIME")
      ->excludes(runs);
  check.add_option("--jobs", given.extent.jobs, "Threads (default: one for each core)")->type_name("J");
  check.add_option("--shard", given.extent.shard, "Only the runs whose index is I modulo N")->type_name("I/N");
  add_selection(check, given.selection);
  add_reporting(check, given.reporting);

  CLI::App& run =
      add_command(app, "run", "Make one run and tell its story", "touchstone run ba --seed 7 --trace ba.json");
  run.add_option_function<std::string>(
      "ID", [&](const std::string& id) { given.selection.protocols = {id}; }, "The protocol");
  run.add_option("--index", given.single.index, "Which run of the seed's campaign (default 0)")->type_name("N");
  run.add_option("--trace", given.single.trace, "Keep the run as a trace")->type_name("FILE");
  add_selection(run, given.selection);
  add_reporting(run, given.reporting);

  CLI::App& replay = add_command(app, "replay", "Run a trace again", "touchstone replay ba.json");
  replay.add_option("TRACE", given.subject, "A file written by check or run")->required();
  add_reporting(replay, given.reporting);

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
  if (app.got_subcommand("run")) return run(given.selection, given.single, given.reporting, console);
  if (app.got_subcommand("replay")) return replay(given.subject, given.reporting, console);
  if (app.got_subcommand("serve")) return serve(given.implementation, console);
  if (app.got_subcommand("call"))
    return call(given.subject, given.selection.assignments, given.implementation, console);
  console.err << app.help();
  throw InputError("name a command");
}

void require_known_command(const CLI::App& app, const std::string& first) {
  std::vector<std::string_view> known;
  for (const CLI::App* command : app.get_subcommands({})) known.emplace_back(command->get_name());
  if (!first.starts_with('-') && std::ranges::find(known, first) == known.end())
    throw InputError(unknown_name("command", first, known));
}

}  // namespace

ExitStatus main(std::vector<std::string> arguments, const Console& console) {
  const bool json = std::ranges::find(arguments, "--json") != arguments.end();
  const auto fail = [&](ExitStatus status, const std::string& why) {
    console.err << (console.shows_progress ? "\r\033[K" : "") << "error: " << why << '\n';
    if (json) console.out << print_json({{"error", why}}) << '\n';
    return status;
  };
  CLI::App app("An executable specification of proof-of-stake consensus papers.", "touchstone");
  Arguments given;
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
  } catch (const std::bad_alloc&) {
    return fail(ExitStatus::no_verdict, "out of memory; use fewer nodes, rounds or jobs");
  } catch (const std::exception& error) {
    return fail(ExitStatus::no_verdict, text("a fault of the harness, not of the protocol: ", error.what()));
  }
}

}  // namespace touchstone::cli
