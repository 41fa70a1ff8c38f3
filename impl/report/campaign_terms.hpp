#pragma once

#include "impl/report/result.hpp"

// What makes two sets of results parts of one campaign: all that was asked for, except the shard's index.

namespace touchstone {

// Such as "--seed is 2, not 1", where 2 is of `found`. What differs in several protocols is named once.
std::vector<std::string> campaign_differences(const std::vector<Result>& found, const std::vector<Result>& wanted);

// A digest of the terms. It leaves out the program, so that another build can find a campaign and say why it refuses.
std::uint64_t campaign_identity(const std::vector<Result>& results);

}  // namespace touchstone
