// A reader may refuse its input, but only with InputError, or with Overstep for a trace that breaks the model. The
// fast code and the reference must give the same replies.

#include <cstdlib>
#include <sstream>

#include "fuzz/target.hpp"
#include "impl/adapter/operations.hpp"
#include "impl/files/disk.hpp"
#include "impl/files/scenario_file.hpp"
#include "impl/files/stake_file.hpp"
#include "impl/files/trace_file.hpp"
#include "impl/report/formats.hpp"
#include "impl/report/report_reader.hpp"
#include "spec/model/errors.hpp"

using namespace touchstone;

namespace {

void read_trace(const std::string& content) {
  constexpr double affordable = 1e5;
  const Trace trace = parse_trace(content);
  if (print_trace(parse_trace(print_trace(trace))) != print_trace(trace)) std::abort();
  if (cost_of_run(*plainest_instance(trace.scenario), trace.scenario.crypto) < affordable) replay(trace);
}

constexpr std::string_view too_long = "too long for a fuzzer";

void refuse_long_delays(std::uint64_t /*done*/, std::uint64_t total) {
  if (total > 1000) throw InputError(too_long);
}

std::string answer(const std::string& requests, Implementation implementation) {
  std::istringstream in(requests);
  std::ostringstream out;
  serve(in, out, {implementation, refuse_long_delays});
  return std::move(out).str();
}

// The reference cannot be stopped in the middle of a delay, and greets under another name.
bool is_quick(std::string_view requests, std::string_view replies) {
  return requests.size() < 4096 && replies.find(too_long) == std::string_view::npos &&
         replies.find("\"ops\"") == std::string_view::npos;
}

// The length settles the flags, so that a seed is still a plain file.
void read_stakes(const std::string& content) {
  StakeFormat format;
  if (content.size() % 4 == 1) format.decimal = content.size() % 8 == 1 ? DecimalMark::comma : DecimalMark::point;
  if (content.size() % 5 == 1) format.column = content.size() % 10 == 1 ? "2" : "stake";
  parse_stakes(content, format);
}

void read(std::string_view target, const std::string& bytes) {
  if (target == "line-protocol") {
    const std::string replies = answer(bytes, Implementation::fast);
    if (is_quick(bytes, replies) && answer(bytes, Implementation::reference) != replies) std::abort();
  }
  if (target == "trace-file") read_trace(decode_text(bytes));
  if (target == "scenario-file") plainest_instance(parse_scenario("", decode_text(bytes)).scenario);
  if (target == "report-file") json_report(parse_report(decode_text(bytes)));
  if (target == "checkpoint-file") json_report(parse_checkpoint(decode_text(bytes)));
  if (target == "stake-file") read_stakes(decode_text(bytes));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    read(fuzz_target(), {data, data + size});
  } catch (const InputError&) {
    return 0;
  } catch (const Overstep&) {
    return 0;
  }
  return 0;
}
