#pragma once

#include "impl/sim/choices.hpp"

// Changes to a message of any kind, made through its list of fields. The result is well formed, and not signed anew.

namespace touchstone::attacks {

// One small change to one field of one of these roles.
Message tweaked(const Message& message, std::initializer_list<Role> roles, Choices& choices);

// One proof replaced by one that is far lower or far higher than any real one, and odd or even.
Message with_extreme_proof(const Message& message, Choices& choices);

// With one node's name for another's, outside lists.
Message renamed(const Message& message, NodeId from, NodeId to);

// The fields of one role replaced by those of the same name in `donor`.
Message spliced(const Message& message, const Message& donor, Role role);

}  // namespace touchstone::attacks
