// Proposition 6.

#include "spec/instant/invariants.hpp"
#include "spec/instant/judge.hpp"
#include "spec/model/grading.hpp"
#include "spec/model/text.hpp"

namespace touchstone::instant {
namespace {

// Two values cannot both have over n/2 of what was accepted.
Doubt of_one_endorsement(const GradingRecord& record) { return record.values.echoers.doubt; }

// A consistent set holds an endorsement from the core, which all have accepted.
Doubt of_honest_endorser(const GradingRecord& record) { return record.endorsements.doubt(); }

Doubt doubt_about(const Invariant& guarantee, const GradingRecord& record) {
  if (&guarantee == &same_values) return first_of({of_one_endorsement(record), of_honest_endorser(record)});
  // Grade 2 takes a set from the core. All accept that set, and it is consistent for all.
  if (&guarantee == &close_grades) return first_of({record.sets.doubt(), record.endorsements.echoers.doubt});
  return first_of({record.values.doubt(), record.endorsements.doubt(), record.sets.doubt()});
}

void check_grades(Judge& judge, const GradingRecord& record) {
  Grading<Value> grading({close_grades, same_values, graded_validity},
                         judge.log().steps.at(record.values.step).unanimous());
  const auto breach = [&](const Invariant& guarantee, const std::string& what) {
    judge.breach(guarantee, what, doubt_about(guarantee, record));
  };
  for (const auto& [node, graded] : judge.log().graded) {
    judge.findings.reach(*std::array{&grade_zero, &grade_one, &grade_two}.at(graded->grade));
    grading.add(node, graded->value, graded->grade, breach);
  }
}

void check_endorsements(Judge& judge, const GradingRecord& record) {
  std::vector<Value> values;
  for (const auto& [node, claim] : judge.log().steps.at(record.endorsements.step).spoken) {
    const auto& value = claim->content.value;
    if (!value || std::ranges::find(values, *value) != values.end()) continue;
    if (!values.empty())
      judge.breach(endorsed, text("node ", node, " endorsed a second value"), of_one_endorsement(record));
    values.push_back(*value);
  }
  for (const auto& [node, graded] : judge.log().graded) {
    if (graded->grade == 0 || (graded->value && std::ranges::find(values, *graded->value) != values.end())) continue;
    judge.breach(endorsed, text("node ", node, " graded a value that no honest node had endorsed"),
                 of_honest_endorser(record));
  }
}

}  // namespace

void check_grading(Judge& judge, const GradingRecord& record) {
  check_grades(judge, record);
  check_endorsements(judge, record);
}

}  // namespace touchstone::instant
