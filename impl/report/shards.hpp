#pragma once

#include "impl/report/result.hpp"

namespace touchstone {

struct ShardReport {
  std::string path;
  std::vector<Result> results;
};

// The results of the whole campaign, with claims judged on the sums. Each broken invariant keeps the violation of the
// shard that has its shortest run. Throws InputError, naming files and shards, unless the reports are those of all
// shards of one campaign, each finished and given once.
std::vector<Result> join_shards(std::vector<ShardReport> reports);

}  // namespace touchstone
