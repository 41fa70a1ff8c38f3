#pragma once

#include "spec/model/bytes.hpp"
#include "spec/model/units.hpp"

// Each unit of stake is a party with a ticket of its own (4.3). Here the least tickets win, where the paper says the
// highest.

namespace touchstone::instant {

// The best tickets of one holder, in rising order.
using Tickets = std::vector<double>;

// For each node, how many of its tickets are in a committee. They are always its best ones.
using View = std::vector<Seats>;
Seats size_of(const View& view);

Bytes ticket_input(Round round, Step step);

// The least `count` of `stake` independent tickets, from one VRF output. It uses only comparisons, additions and
// divisions, so every machine gets the same.
Tickets draw_tickets(const Digest& draw, Stake stake, Seats count);

// The committee of the n least tickets. `holders` has an entry for each node, null for one that was not heard.
View least_tickets(const std::vector<const Tickets*>& holders, Seats n);

}  // namespace touchstone::instant
