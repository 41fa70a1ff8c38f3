#include "impl/report/campaign_terms.hpp"

#include <set>

#include "impl/crypto/fingerprint.hpp"
#include "spec/model/numerals.hpp"
#include "spec/model/text.hpp"

namespace touchstone {
namespace {

// Names and values. The names depend on the protocol alone.
using CampaignTerms = std::vector<std::pair<std::string, std::string>>;

CampaignTerms maker_terms(const Maker& maker) {
  return {{"the program's version", quote(maker.version)}, {"the program's build", quote(maker.build)}};
}

CampaignTerms common_terms(const std::vector<Result>& results) {
  std::vector<std::string_view> ids;
  for (const Result& result : results) ids.push_back(result.totals.protocol->id);
  const auto& shard = results.front().shard;
  return {{"the list of protocols", joined(ids, " ")}, {"the count of --shard", shard ? text(shard->count) : "none"}};
}

CampaignTerms protocol_terms(const Result& result) {
  const Scenario& scenario = result.scenario;
  const auto stakes = result.stake_digest();
  CampaignTerms terms{
      {"--seed", text(result.seed)},
      {"--variant", text(name_of(scenario.settings.variant))},
      {"--crypto", text(name_of(scenario.crypto))},
      {"--adversary", scenario.adversary != nullptr ? text(scenario.adversary->name) : "the mix"},
      {"the --stake table",
       stakes ? text(to_hex(big_endian(*stakes)), " with ", result.stake_decimals, " decimals") : "none"},
      {"--runs", result.planned_runs ? text(*result.planned_runs, result.is_default_suite ? " (the default suite)" : "")
                                     : "none"},
      {"--time", result.time_limit_ms ? text(format_decimal(*result.time_limit_ms, 3), "s") : "none"},
      {"--fail-fast", result.fail_fast ? "on" : "off"}};
  for (const Setting& setting : result.totals.protocol->settings) {
    terms.emplace_back(text("the setting '", setting.name, "'"),
                       scenario.settings.has(setting.name) ? scenario.settings.written(setting.name) : "open");
  }
  return terms;
}

}  // namespace

std::vector<std::string> campaign_differences(const std::vector<Result>& found, const std::vector<Result>& wanted) {
  std::vector<std::string> differences;
  std::set<std::string> named;
  const auto compare = [&](const CampaignTerms& theirs, const CampaignTerms& ours, const std::string& where) {
    for (std::size_t i = 0; i < theirs.size(); ++i) {
      const auto& [name, value] = theirs[i];
      if (value != ours[i].second && named.insert(name).second)
        differences.push_back(text(name, where, " is ", value, ", not ", ours[i].second));
    }
  };
  compare(maker_terms(found.front().maker), maker_terms(wanted.front().maker), "");
  compare(common_terms(found), common_terms(wanted), "");
  for (const Result& theirs : found) {
    for (const Result& ours : wanted) {
      if (theirs.totals.protocol != ours.totals.protocol) continue;
      compare(protocol_terms(theirs), protocol_terms(ours),
              found.size() > 1 ? text(" for ", ours.totals.protocol->id) : "");
    }
  }
  return differences;
}

std::uint64_t campaign_identity(const std::vector<Result>& results) {
  std::uint64_t identity = 0;
  const auto take = [&](const CampaignTerms& terms) {
    for (const auto& term : terms) identity = absorb(identity, fingerprint(bytes_of(term.second)));
  };
  take(common_terms(results));
  for (const Result& result : results) take(protocol_terms(result));
  return scramble(identity);
}

}  // namespace touchstone
