#pragma once

#include <string_view>

// A program that `touchstone_add_protocol` makes has a user's protocol in place of the built-in ones.

namespace touchstone {

struct Subject;
struct UserProtocol;

namespace library {

// Makes this such a program. Call it before `main`.
void adopt(UserProtocol (*define)()) noexcept;
bool is_user_program();

// The adopted protocol with the generic adversaries. Throws InputError if its definition is incomplete.
Subject user_subject();

// Throws InputError in a user's program. `what` names the command, and `needs` what it lacks.
void require_built_in(std::string_view what, std::string_view needs);

}  // namespace library
}  // namespace touchstone
