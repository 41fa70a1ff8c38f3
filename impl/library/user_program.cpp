#include "impl/library/user_program.hpp"

#include "impl/attacks/generic/adversaries.hpp"
#include "impl/attacks/generic/scheduling.hpp"
#include "impl/library/planned_inputs.hpp"

namespace touchstone::library {
namespace {

using Define = UserProtocol (*)();
constinit Define adopted = nullptr;

// Ids and names become parts of file names and of command lines.
void require_plain(std::string_view what, std::string_view name) {
  constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.";
  if (name.empty() || name.starts_with('-') || name.find_first_not_of(plain) != std::string_view::npos)
    throw InputError(what, " ", quote(name), " must be a word of letters, digits, '-', '_' and '.'");
}

void require_distinct(std::string_view what, const std::vector<Message>& kinds) {
  for (const Message& blank : kinds) {
    if (std::ranges::count(kinds, blank.kind(), &Message::kind) > 1)
      throw InputError(what, " has two kinds named ", quote(blank.kind()), ", which a trace could not tell apart");
  }
}

UserProtocol completed(UserProtocol user) {
  Protocol& protocol = user.protocol;
  require_plain("the id", protocol.id);
  if (protocol.instantiate == nullptr) throw InputError("`instantiate` is not set");
  if (protocol.message_kinds == nullptr) throw InputError("`message_kinds` is not set; give blanks<YourMessages...>");
  if (protocol.input_kinds == nullptr) protocol.input_kinds = blanks<>;
  require_distinct("`message_kinds`", protocol.message_kinds());
  require_distinct("`input_kinds`", protocol.input_kinds());
  if (protocol.settings.empty())
    throw InputError("`settings` is empty; give at least one, such as the number of nodes");
  for (const Setting& setting : protocol.settings) {
    require_plain("the setting", setting.name);
    if (setting.fallback == nullptr) throw InputError("the setting ", quote(setting.name), " has no `fallback`");
  }
  if (protocol.invariants.empty()) throw InputError("`invariants` is empty, so there is nothing to check");
  for (const Invariant* invariant : protocol.invariants) require_plain("the invariant", invariant->name);
  return user;
}

const UserProtocol& definition() {
  static const UserProtocol user = at_place("user_protocol()", [] { return completed(adopted()); });
  return user;
}

// The generic adversaries leave asynchrony and slow processors to the environment. Both rest unless the model has them.
std::unique_ptr<Strategy> user_environment(const Instance& instance) {
  if (instance.assumptions().stakes.empty())
    throw InputError(definition().protocol.id, ": `Assumptions::stakes` is empty; give one stake for each node");
  return std::make_unique<Together>(
      team(planned_inputs(definition()), attacks::lose_synchrony(), attacks::delay_processors()));
}

}  // namespace

void adopt(UserProtocol (*define)()) noexcept { adopted = define; }

bool is_user_program() { return adopted != nullptr; }

Subject user_subject() { return {definition().protocol, user_environment, attacks::with_generic_adversaries({})}; }

void require_built_in(std::string_view what, std::string_view needs) {
  if (!is_user_program()) return;
  const std::string_view id = definition().protocol.id;
  throw InputError(what, " does not support ", id, ": only Touchstone's built-in protocols have ", needs, ". `check ",
                   id, "` samples it");
}

}  // namespace touchstone::library
