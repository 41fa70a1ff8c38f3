#include "impl/fuzzing/protocol_target.hpp"

#include <cerrno>
#include <cstdlib>
#include <iostream>

#include "impl/cli/reporting.hpp"
#include "impl/fuzzing/scenario_menu.hpp"
#include "impl/fuzzing/state_feedback.hpp"
#include "impl/library/user_program.hpp"
#include "impl/report/formats.hpp"

namespace touchstone {
namespace {

std::optional<std::string> from_environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? std::optional<std::string>(value) : std::nullopt;
}

[[noreturn]] void report_and_abort(const Scenario& scenario, ByteView bytes) {
  // The fuzzer of a user's protocol is fuzz-NAME, beside the program NAME.
  std::string program = library::is_user_program() ? program_invocation_name : "touchstone";
  if (const std::size_t prefix = program.rfind("fuzz-"); prefix != std::string::npos) program.erase(prefix, 5);
  const cli::Console console{std::cin, std::cout, std::cerr, program};
  Story story;
  const Run run = run_from_bytes(scenario, bytes, &story);
  const Violation violation = cli::shrink_and_store(make_trace(run, story), {}, console);
  std::cerr << violation_text(scenario.subject->protocol, violation, console.program);
  std::abort();
}

}  // namespace

void fuzz_protocol(const Subject& subject, ByteView input) {
  static const ScenarioMenu menu(subject, from_environment("TOUCHSTONE_SCENARIO"));
  static const bool gives_feedback = from_environment("TOUCHSTONE_FEEDBACK") != "off";
  const auto order = menu.order(input);
  if (!order) return;
  StateFeedback feedback(order->must_hold);
  Scenario watched = order->scenario;
  if (gives_feedback) watched.casting = &feedback;
  const Verdict verdict = run_from_bytes(watched, order->rest).outcome.findings.verdict();
  if (verdict == Verdict::violated && order->must_hold) report_and_abort(order->scenario, order->rest);
}

}  // namespace touchstone
