#include "impl/diff/primitives/compare.hpp"

#include "impl/diff/primitives/examination.hpp"

namespace touchstone::diff {
namespace primitives {
namespace {

constexpr std::size_t shrinking_requests = 400;  // For each kind.
constexpr std::size_t longest_error = 300;

struct Suspect {
  const Mistake* mistake;
  std::size_t predicted;  // Of the peer's replies.
};

struct Difference {
  Case shown;
  Exchange exchange;
  Diagnosis diagnosis;
  std::uint64_t cases = 1;
};

Diagnosis error_diagnosis(const Exchange& exchange) {
  const std::string error = exchange.actual["error"];
  if (!exchange.expected.value("valid", true)) {
    return {"error-for-invalid",
            text("replies with the error '", error, "'. A wrong or malformed proof must get valid: false")};
  }
  return {"error-reply", text("replies with the error '", error, "' to a request within the op's limits")};
}

class Inquiry {
 public:
  Inquiry(const Examination& examination, Peer& peer) : examiner_(*examination.examiner), peer_(peer) {
    for (std::size_t i = 0; i < examination.cases.size(); ++i) {
      const Json& request = examination.cases[i].request;
      exchanges_.push_back({request, examination.answers[i], ask(request)});
    }
    rank_suspects();
  }

  [[nodiscard]] const std::vector<Exchange>& exchanges() const { return exchanges_; }

  // The shortest case of each kind, in the order that the kinds came up.
  [[nodiscard]] std::vector<Difference> differences(const Cases& cases) const {
    std::vector<Difference> kinds;
    for (std::size_t i = 0; i < cases.size(); ++i) {
      if (exchanges_[i].actual == exchanges_[i].expected) continue;
      Difference found{cases[i], exchanges_[i], diagnose(exchanges_[i])};
      const auto known = std::ranges::find_if(
          kinds, [&](const Difference& kind) { return kind.diagnosis.kind == found.diagnosis.kind; });
      if (known == kinds.end()) {
        kinds.push_back(std::move(found));
        continue;
      }
      found.cases = ++known->cases;
      if (print_json(found.shown.request).size() < print_json(known->shown.request).size()) *known = std::move(found);
    }
    return kinds;
  }

  void shrink(Difference& difference) {
    std::size_t requests_left = shrinking_requests;
    while (difference.shown.simpler && take_simpler(difference, requests_left)) continue;
  }

 private:
  Json ask(const Json& request) {
    const Json reply = peer_.ask(request);
    if (reply.contains("error")) {
      const std::string words = reply["error"].is_string() ? string_field(reply, "error") : print_json(reply["error"]);
      return {{"error", printable(words.substr(0, longest_error))}};
    }
    try {
      return examiner_.read_reply(reply);
    } catch (const InputError& error) {
      peer_.fail(text("its reply does not fit ", examiner_.op, ": ", error.what()));
    }
    throw std::logic_error("Peer::fail returned");
  }

  void rank_suspects() {
    std::size_t right = 0;
    for (const Exchange& exchange : exchanges_) right += exchange.actual == exchange.expected ? 1U : 0U;
    if (right == exchanges_.size()) return;
    for (const Mistake& mistake : examiner_.mistakes) {
      std::size_t predicted = 0;
      for (const Exchange& exchange : exchanges_)
        predicted += mistake.reply(exchange.request) == exchange.actual ? 1U : 0U;
      if (predicted > right) suspects_.push_back({&mistake, predicted});
    }
    std::ranges::sort(suspects_, {},
                      [&](const Suspect& one) { return std::pair(exchanges_.size() - one.predicted, one.mistake); });
  }

  [[nodiscard]] Diagnosis diagnose(const Exchange& exchange) const {
    if (exchange.actual.contains("error")) return error_diagnosis(exchange);
    const auto fits = [&](const Suspect& one) { return one.mistake->reply(exchange.request) == exchange.actual; };
    const auto best = std::ranges::find_if(suspects_, fits);
    if (best == suspects_.end()) return examiner_.diagnose(exchange);
    Diagnosis diagnosis = best->mistake->diagnosis;
    if (exchanges_.size() > 1)
      diagnosis.explanation += text(". That predicts ", best->predicted, " of its ", exchanges_.size(), " replies");
    std::vector<std::string> rivals;
    for (auto other = std::next(best); other != suspects_.end() && other->predicted == best->predicted; ++other)
      if (fits(*other)) rivals.push_back(other->mistake->diagnosis.kind);
    if (!rivals.empty()) diagnosis.explanation += text(". These fit as well: ", joined(rivals));
    return diagnosis;
  }

  bool take_simpler(Difference& difference, std::size_t& requests_left) {
    for (Case& candidate : difference.shown.simpler()) {
      Exchange exchange{candidate.request, {}, {}};
      try {
        exchange.expected = reference_reply(candidate.request);
      } catch (const InputError&) {
        continue;  // The step left the op's limits.
      }
      if (requests_left == 0) return false;
      --requests_left;
      exchange.actual = ask(candidate.request);
      if (exchange.actual == exchange.expected) continue;
      Diagnosis diagnosis = diagnose(exchange);
      if (diagnosis.kind != difference.diagnosis.kind) continue;
      difference = {std::move(candidate), std::move(exchange), std::move(diagnosis), difference.cases};
      return true;
    }
    return false;
  }

  const Examiner& examiner_;
  Peer& peer_;
  std::vector<Exchange> exchanges_;
  std::vector<Suspect> suspects_;
};

// A peer that speaks another dialect differs nearly everywhere, and listing each way would bury the cause.
void fold_into_dialect(std::vector<Difference>& differences) {
  const auto dialect =
      std::ranges::find_if(differences, [](const Difference& one) { return one.diagnosis.is_other_dialect; });
  if (dialect == differences.end()) return;
  Difference cause = *dialect;
  cause.cases = 0;
  for (const Difference& difference : differences) cause.cases += difference.cases;
  differences = {cause};
}

Mismatch as_mismatch(const Difference& difference) {
  const auto& [request, expected, actual] = difference.exchange;
  std::string explanation = difference.diagnosis.explanation + ".";
  if (!difference.shown.covers.empty()) explanation += text(" The case: ", difference.shown.covers, ".");
  return {difference.diagnosis.kind,         explanation, request, expected, actual, difference.cases,
          {"--request", print_json(request)}};
}

}  // namespace

Comparison examine(const Examination& examination, Peer& peer) {
  Inquiry inquiry(examination, peer);
  const std::vector<Exchange>& exchanges = inquiry.exchanges();
  Comparison comparison;
  comparison.cases = exchanges.size();
  comparison.notes = examination.notes;
  const auto is_refused = [](const Exchange& exchange) { return exchange.actual.contains("error"); };
  if (exchanges.size() > 1 && std::ranges::all_of(exchanges, is_refused)) {
    comparison.no_verdict_because =
        text("every request got an error, starting with '", string_field(exchanges.front().actual, "error"), "'");
    return comparison;
  }
  std::vector<Difference> differences = inquiry.differences(examination.cases);
  if (exchanges.front().actual != exchanges.front().expected) fold_into_dialect(differences);
  for (Difference& difference : differences) {
    try {
      inquiry.shrink(difference);
    } catch (const PeerFailure& failure) {
      // The differences are established, so they stand as they are.
      comparison.notes.push_back(text("Shrinking stopped early: ", failure.what()));
      break;
    }
  }
  for (const Difference& difference : differences) comparison.mismatches.push_back(as_mismatch(difference));
  return comparison;
}

}  // namespace primitives

Comparison compare_operation(const OperationTest& test, Peer& peer) {
  return primitives::examine(primitives::prepare_examination(test), peer);
}

}  // namespace touchstone::diff
