#include "impl/diff/primitives/examination.hpp"

#include "impl/adapter/operations.hpp"

namespace touchstone::diff::primitives {
namespace {

std::string chosen_suite(const OperationTest& test, const Examiner& examiner) {
  if (!test.suite) return std::string(examiner.suites.empty() ? "" : examiner.suites.front());
  if (examiner.suites.empty()) throw InputError("--suite does not apply to ", test.op);
  if (std::ranges::count(examiner.suites, *test.suite) == 0)
    throw InputError(unknown_name("suite", *test.suite, examiner.suites));
  return *test.suite;
}

Examination given_case(const OperationTest& test, const Examiner& examiner) {
  if (test.suite || test.cases) throw InputError("--request is the only case, so it takes no --suite or --cases");
  return at_place("--request", [&] {
    Json request = *test.request;
    if (!request.is_object()) throw InputError("expected an object, not ", request.type_name());
    request.erase("id");
    if (!request.contains("op")) request["op"] = test.op;
    if (const std::string op = string_field(request, "op"); op != test.op)
      throw InputError("its op is ", quote(op), ", but the target is ", test.op);
    Examination examination{&examiner};
    examination.answers.push_back(reference_reply(request));
    examination.cases.push_back({"", request});
    return examination;
  });
}

}  // namespace

Json reference_reply(const Json& request) { return perform(request, Implementation::reference); }

Examination prepare_examination(const OperationTest& test) {
  const Examiner& examiner = examiner_of(test.op);
  if (test.request) return given_case(test, examiner);
  if (test.cases && (*test.cases == 0 || *test.cases > max_cases))
    throw InputError("--cases is ", *test.cases, ", and must be from 1 to ", max_cases);

  Examination examination{&examiner, chosen_suite(test, examiner)};
  Cases& cases = examination.cases = examiner.constructed(examination.suite);
  const std::uint64_t count = test.cases.value_or(cases.size() + examiner.default_draws);
  if (count < cases.size()) {
    examination.notes.push_back(
        text("Only ", count, " of the ", cases.size(), " constructed cases ran; leave out --cases to run them all."));
    cases.resize(count);
  }
  if (!test.suite && !examiner.suites.empty()) {
    examination.notes.push_back(
        text("Only the suite ", examination.suite, " was tested; --suite takes ", joined(examiner.suites), "."));
  }
  SeededChoices choices(test.seed);
  while (cases.size() < count) cases.push_back(examiner.drawn(examination.suite, choices));
  for (const Case& one : cases) examination.answers.push_back(reference_reply(one.request));
  return examination;
}

}  // namespace touchstone::diff::primitives
