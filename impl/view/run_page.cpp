#include "impl/view/run_page.hpp"

#include "impl/view/absences.hpp"
#include "impl/view/blocks/readers.hpp"
#include "impl/view/event_columns.hpp"
#include "impl/view/experiments.hpp"
#include "impl/view/offenders.hpp"
#include "impl/view/page.hpp"
#include "spec/model/text.hpp"

// page/run/data.js has the types of what is written here.

namespace touchstone::viewer {
namespace {

Json moment_or_null(const std::optional<MomentId>& moment) { return moment ? Json(*moment) : Json(); }

Json absences_json(const Recording& recording) {
  constexpr std::array<std::string_view, 4> reasons{"corrupt", "offline", "asleep", "resting"};
  Json list = Json::array();
  for (const Absence& absence : absences_in(recording)) {
    list.push_back({{"node", absence.node.value},
                    {"why", reasons.at(static_cast<std::size_t>(absence.why))},
                    {"from", absence.from.value},
                    {"until", absence.until == never ? Json() : Json(absence.until.value)},
                    {"first", absence.first},
                    {"end", absence.end}});
  }
  return list;
}

Json network_json(const Recording& recording) {
  Json partition;
  Json asynchrony = Json::array();
  for (const Move& move : recording.trace.moves) {
    if (const auto* cut = std::get_if<Move::Partition>(&move.act)) {
      std::vector<std::uint32_t> side;
      cut->side.for_each([&](NodeId node) { side.push_back(node.value); });
      partition = {{"from", move.time.value}, {"until", cut->until.value}, {"side", side}};
    } else if (const auto* period = std::get_if<Move::Asynchrony>(&move.act)) {
      asynchrony.push_back({{"from", move.time.value}, {"until", period->until.value}});
    }
  }
  const Assumptions& model = recording.instance->assumptions();
  return {{"partition", partition},
          {"asynchrony", asynchrony},
          {"gst", model.gst.value},
          {"stableFrom", model.stable_from.value}};
}

Json tree_json(const BlockTree& tree) {
  if (tree.blocks().size() == 1 && tree.marks().empty()) return nullptr;
  Json blocks = Json::array();
  for (std::size_t i = 0; i < tree.blocks().size(); ++i) {
    const BlockTree::Block& block = tree.blocks()[i];
    blocks.push_back({{"name", block.name},
                      {"id", text(block.id)},
                      {"parent", tree.parent_of(i)},
                      {"note", block.note},
                      {"maker", block.maker ? Json(block.maker->value) : Json()},
                      {"seen", moment_or_null(block.first_seen)},
                      {"held", moment_or_null(block.first_held)},
                      {"final", moment_or_null(block.made_final)}});
  }
  Json tips = Json::array();
  Json finals = Json::array();
  for (const BlockTree::Mark& mark : tree.marks()) {
    (mark.as == BlockTree::Mark::As::tip ? tips : finals).push_back(Json::array({mark.moment, mark.block}));
  }
  return {
      {"finality", tree.finality}, {"strays", tree.strays()}, {"blocks", blocks}, {"tips", tips}, {"finals", finals}};
}

Json breach_json(const Breach& breach) {
  return {{"invariant", breach.invariant->name},
          {"statement", breach.invariant->statement},
          {"explanation", breach.explanation},
          {"failedPremise", breach.failed_premise ? Json(*breach.failed_premise) : Json()}};
}

Json finding_json(const Recording& recording, const BlockTree& tree) {
  const Breach* worst = recording.findings.worst();
  if (worst == nullptr) return nullptr;
  const auto tipping = tipping_moment(recording, *worst);
  const Offence offence = offence_in(recording, tree, worst->explanation, tipping);
  const NeededMoves needed = needed_moves(recording, *worst);
  Json offenders = Json::array();
  for (const Offender& one : offence.offenders) offenders.push_back({{"moment", one.moment}, {"reason", one.reason}});
  Json others = Json::array();
  for (const Breach& breach : recording.findings.breaches) {
    if (&breach != worst) others.push_back(breach_json(breach));
  }
  return {{"breach", breach_json(*worst)}, {"others", others},         {"tipping", moment_or_null(tipping)},
          {"offenders", offenders},        {"blocks", offence.blocks}, {"needed", needed.moments},
          {"isMinimal", needed.is_minimal}};
}

}  // namespace

std::string run_page(const Recording& recording, std::string_view path, const std::vector<std::string>& warnings) {
  const Trace& trace = recording.trace;
  const Protocol& protocol = trace.scenario.subject->protocol;
  const BlockTree tree = blocks_in(recording);
  std::vector<std::string> settings;
  for (const auto& [name, value] : trace.scenario.settings.written()) settings.push_back(text(name, "=", value));
  std::vector<std::string> stakes;
  for (const Stake stake : recording.instance->assumptions().stakes) stakes.push_back(text(stake));
  return make_page("run", {{"protocol", protocol.id},
                           {"source", protocol.source},
                           {"path", path},
                           {"variant", name_of(trace.scenario.settings.variant)},
                           {"crypto", name_of(trace.scenario.crypto)},
                           {"adversary", trace.adversary},
                           {"settings", settings},
                           {"stakes", stakes},
                           {"verdict", name_of(trace.verdict)},
                           {"invariants", protocol.invariants.size()},
                           {"moves", trace.moves.size()},
                           {"warnings", warnings},
                           {"finding", finding_json(recording, tree)},
                           {"network", network_json(recording)},
                           {"absences", absences_json(recording)},
                           {"tree", tree_json(tree)},
                           {"events", event_columns(recording)}});
}

}  // namespace touchstone::viewer
