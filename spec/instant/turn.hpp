#pragma once

#include "spec/instant/claims.hpp"
#include "spec/model/node.hpp"

namespace touchstone::instant {

struct Mail {
  NodeId from;
  Message message;
};

// The boundary between two steps, as one node meets it. A node that has slept takes its turns late, and says nothing.
struct Turn {
  const Rules& rules;
  Context& context;
  Round round;
  Step step;                       // The one that begins.
  const std::vector<Mail>& inbox;  // Of the one that ends.
  bool on_time;

  // Signs, destroys the key, and propagates. Player replaceability (4.2) needs the key gone.
  void speak(std::optional<Value> value, Claims annex = {}) const {
    std::optional<Statement> statement;
    if (on_time)
      statement =
          make_statement({round, step, context.self(), std::move(value), {}}, std::move(annex), rules, context.keys());
    context.erase_key({round, step});
    if (statement) context.multicast(std::move(*statement));
  }

  [[nodiscard]] Hearing statements() const {
    Hearing hearing(round, step.previous(), rules);
    for (const Mail& mail : inbox) {
      if (const auto statement = Shared<Statement>::from(mail.message)) hearing.hear(*statement, context.verifier());
    }
    return hearing;
  }
};

}  // namespace touchstone::instant
