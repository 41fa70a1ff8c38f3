#pragma once

#include <functional>

#include "impl/files/json.hpp"
#include "impl/sim/choices.hpp"
#include "spec/model/errors.hpp"

// What `diff` and `vectors export` know about one op.

namespace touchstone::diff::primitives {

struct Case {
  std::string covers;
  Json request;
  std::function<std::vector<Case>()> simpler{};  // The boldest step first.
};
using Cases = std::vector<Case>;

// Replies are in the form that Examiner::read_reply gives.
struct Exchange {
  Json request;
  Json expected;
  Json actual;
};

struct Diagnosis {
  std::string kind;
  std::string explanation;
  bool is_other_dialect = false;  // If the plainest case fails too, this accounts for every difference.
};

// A known way to get the op wrong. It is blamed only if it predicts the peer better than the reference does.
struct Mistake {
  Diagnosis diagnosis;
  std::function<Json(const Json& request)> reply;
};

struct Examiner {
  std::string_view op;
  std::vector<std::string_view> suites;  // The default first. Empty if the op has none.
  // The plainest case, then the pointed ones, then the broad ones.
  Cases (*constructed)(std::string_view suite);
  Case (*drawn)(std::string_view suite, Choices& choices);
  std::uint64_t default_draws;
  // Keeps the op's own fields, each in one spelling. Throws InputError.
  Json (*read_reply)(const Json& reply);
  Diagnosis (*diagnose)(const Exchange& exchange);
  std::vector<Mistake> mistakes{};
};

Examiner vrf_prove_examiner();
Examiner vrf_verify_examiner();
Examiner vrf_batch_examiner();
Examiner sortition_examiner();
Examiner vdf_prove_examiner();
Examiner vdf_verify_examiner();
Examiner squaring_examiner();
Examiner chia_prove_examiner();
Examiner chia_verify_examiner();
Examiner ghost_examiner();

const std::vector<Examiner>& examiners();
// Throws InputError.
const Examiner& examiner_of(std::string_view op);

}  // namespace touchstone::diff::primitives
