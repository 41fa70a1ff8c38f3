#pragma once

#include "impl/adapter/operations.hpp"

// The ops on lotteries. They throw InputError for a bad request.

namespace touchstone {

Json answer_vrf_prove(const Json& request, const Service& service);
Json answer_vrf_verify(const Json& request, const Service& service);
Json answer_vrf_verify_many(const Json& request, const Service& service);
Json answer_sortition(const Json& request, const Service& service);

}  // namespace touchstone
