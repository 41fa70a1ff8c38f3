#pragma once

#include "impl/diff/primitives/vrf_forge.hpp"

// What the three VRF ops share.

namespace touchstone::diff::primitives {

// Requests of vrf.prove.
Cases vrf_prove_cases(std::string_view suite);
Case drawn_vrf_prove(std::string_view suite, Choices& choices);
std::vector<Json> simpler_vrf_prove(const Json& request);

// Requests of vrf.verify.
Json honest_vrf_claim(const Json& prove_request);
Cases pointed_vrf_claims(std::string_view suite);
Case drawn_vrf_claim(std::string_view suite, Choices& choices);

Json read_vrf_verdict(const Json& reply);
Diagnosis diagnose_vrf_verdict(const Exchange& exchange);

std::string vrf_suite_in(const Json& request);
Diagnosis other_vrf_suite(std::string_view asked, std::string_view found);
Diagnosis other_challenge_layout(VrfSuite suite, ChallengeLayout found);
Diagnosis wrong_vrf_output(VrfSuite suite, ByteView pi, ByteView beta);

}  // namespace touchstone::diff::primitives
