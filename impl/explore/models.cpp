#include "impl/explore/models.hpp"

#include "impl/solver/params/sheet.hpp"
#include "spec/model/errors.hpp"

namespace touchstone::search {
namespace {

struct Searchable {
  std::string_view protocol;
  void (*search)(Expedition&);
  void (*prepare)(Settings&) = [](Settings& /*settings*/) {};
};

void search_agreement(Expedition& expedition) { search_lockstep(agreement_model(expedition), expedition); }
void search_enig(Expedition& expedition) { search_asynchronous(enig_model(expedition), expedition); }

constexpr auto searchables = std::to_array<Searchable>({
    {"bba", search_agreement},
    {"gc", search_agreement},
    {"ba", search_agreement},
    {"freeze", search_enig, prepare_enig},
    {"yabba", search_enig, prepare_enig},
});

const Searchable& searchable_of(const Scenario& scenario) {
  const std::string_view id = scenario.subject->protocol.id;
  const auto* found = std::ranges::find(searchables, id, &Searchable::protocol);
  if (found != searchables.end()) return *found;
  throw InputError(id, " has no exhaustive search, and `check ", id,
                   "` samples it. These have one: ", joined(searchable_protocols()));
}

}  // namespace

std::vector<std::string_view> searchable_protocols() {
  std::vector<std::string_view> ids;
  for (const Searchable& searchable : searchables) ids.push_back(searchable.protocol);
  return ids;
}

Scenario completed_for_search(Scenario scenario) {
  searchable_of(scenario).prepare(scenario.settings);
  scenario.settings = solver::with_defaults(scenario.settings);
  scenario.adversary = nullptr;
  return scenario;
}

void search(Expedition& expedition) { searchable_of(expedition.scenario).search(expedition); }

}  // namespace touchstone::search
