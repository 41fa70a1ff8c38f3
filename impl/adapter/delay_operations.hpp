#pragma once

#include "impl/adapter/operations.hpp"

// The ops on delay functions. They throw InputError for a bad request.

namespace touchstone {

Json answer_vdf_prove(const Json& request, const Service& service);
Json answer_vdf_verify(const Json& request, const Service& service);
Json answer_rsa_square(const Json& request, const Service& service);
Json answer_chia_prove(const Json& request, const Service& service);
Json answer_chia_verify(const Json& request, const Service& service);

}  // namespace touchstone
