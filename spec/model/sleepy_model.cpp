#include "spec/model/sleepy_model.hpp"

#include <numeric>

#include "spec/model/errors.hpp"
#include "spec/model/population.hpp"

namespace touchstone {

std::vector<Setting> sleepy_model_settings() {
  std::vector<Setting> all = population_settings();
  all.push_back({"corrupt", "the largest corrupt share of the stake that is awake", "0.3, 0.1 or 0.45",
                 one_of<300'000, 300'000, 300'000, 300'000, 300'000, 100'000, 100'000, 450'000>, Setting::Kind::share});
  all.push_back({"awake", "the least share of the stake that is awake, corrupt stake included", "1, 0.6 or 0.3",
                 one_of<Share::whole, 600'000, 600'000, 300'000>, Setting::Kind::share, 1});
  return all;
}

Assumptions sleepy_assumptions(const Settings& settings) {
  if (settings["corrupt"] == Share::whole) throw InputError("'corrupt' is 1, which leaves no honest node");
  Assumptions model{.stakes = initial_stakes(settings), .sleep = Timing::at_any_time};
  const Stake total = std::accumulate(model.stakes.begin(), model.stakes.end(), Stake{0});
  const Stake awake = std::max(Stake{1}, Share{settings["awake"]}.of(total));
  model.corruptible = Share{settings["corrupt"]}.of(awake);
  model.least_alert = awake - model.corruptible;
  return model;
}

Stake alert_needed(const Assumptions& model, Stake corrupt) {
  const auto share = static_cast<Wide>(model.corrupt_of_awake.millionths);
  if (share == 0) return model.least_alert;
  const Wide needed = (Wide{corrupt.value} * (Share::whole - share) + share - 1) / share;
  return std::max(model.least_alert, Stake{static_cast<std::uint64_t>(std::min<Wide>(needed, ~std::uint64_t{0}))});
}

}  // namespace touchstone
