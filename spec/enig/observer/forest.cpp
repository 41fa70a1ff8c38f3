#include "spec/enig/observer/forest.hpp"

#include "spec/enig/invariants.hpp"
#include "spec/enig/sleepy_tree.hpp"
#include "spec/sleepy/thresholds.hpp"

namespace touchstone::enig {
namespace {

constexpr double long_run_blocks = 30;

}  // namespace

Forest::Forest(std::size_t parties) : positions_(parties, genesis) {
  blocks_[genesis].holders = NodeSet::first(parties);
}

bool Forest::take_note(Time now, const Message& message, bool is_honest) {
  Link link;
  if (const auto block = Shared<sleepy::Block>::from(message)) {
    link = {name_of(sleepy::hash_of(*block)), name_of((*block)->body.parent)};
    now = (*block)->body.time;
  } else if (const auto* given = message.as<Link>()) {
    link = *given;
  }
  if (!blocks_.try_emplace(link.block, Block{now, is_honest}).second) return false;
  orphans_.emplace(link.parent, link.block);
  if (!tree_.contains(link.parent)) return false;
  for (std::vector<Value> parents{link.parent}; !parents.empty();) {
    const auto child = orphans_.extract(parents.back());
    if (child.empty()) {
      parents.pop_back();
    } else if (tree_.add(child.mapped(), child.key())) {
      parents.push_back(child.mapped());
    }
  }
  return true;
}

void Forest::move(NodeId node, Value block) {
  positions_[node.value] = block;
  while (blocks_.at(block).holders.insert(node)) block = tree_.parent(block);
}

void Forest::confirm(Time now, Value final, Value before, Findings& findings) const {
  for (; tree_.height(final) > tree_.height(before); final = tree_.parent(final)) {
    findings.confirmations.add(blocks_.at(final).made, now);
  }
}

void Forest::try_rates(const sleepy::Rules& rules, Time elapsed, const NodeSet& honest, Findings& findings) const {
  const auto delta = static_cast<double>(rules.delta.value);
  const double alpha = rules.rate * (1 - rules.corrupt);
  const double expected =
      sleepy::published_convergence_rate(alpha, rules.rate, delta) * static_cast<double>(elapsed.value);
  if (!sleepy::is_compliant(rules.corrupt, rules.rate, delta) || expected < long_run_blocks) return;
  Value shortest = position(honest.members().at(0));
  honest.for_each([&](NodeId node) {
    if (tree_.height(position(node)) < tree_.height(shortest)) shortest = position(node);
  });
  const auto length = static_cast<double>(tree_.height(shortest));
  double honest_blocks = 0;
  for (Value block = shortest; block != genesis; block = tree_.parent(block)) {
    honest_blocks += blocks_.at(block).is_honest ? 1 : 0;
  }
  const double mu = sleepy::chain_quality(1 + rules.slack, rules.corrupt, rules.rate, delta);
  findings.trials.emplace_back(&growth_rate, 0.5, length >= (1 - rules.slack) * expected);
  findings.trials.emplace_back(&quality_rate, 0.5, honest_blocks >= mu * length);
}

}  // namespace touchstone::enig
