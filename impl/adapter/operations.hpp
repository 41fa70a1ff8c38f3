#pragma once

#include <iosfwd>

#include "impl/crypto/progress.hpp"
#include "impl/files/json.hpp"

// The line protocol of docs/line-protocol.md.

namespace touchstone {

enum class Implementation : std::uint8_t { reference, fast };
// Throws InputError.
Implementation parse_implementation(std::string_view name);

// Who answers, and whom a long evaluation tells how far it is.
struct Service {
  Service(Implementation chosen, Progress listener = {}) : implementation(chosen), progress(std::move(listener)) {}

  Implementation implementation;
  Progress progress;
};

inline constexpr std::size_t max_request_bytes = 16U << 20U;

// The reply to one request, without its id. Throws InputError for a bad request.
Json perform(const Json& request, const Service& service);

// Answers each line until the input ends.
void serve(std::istream& in, std::ostream& out, const Service& service);

}  // namespace touchstone
