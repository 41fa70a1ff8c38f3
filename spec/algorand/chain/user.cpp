#include "spec/algorand/chain/user.hpp"

#include "spec/algorand/chain/lazy_honesty.hpp"
#include "spec/algorand/chain/outputs.hpp"
#include "spec/model/encoding.hpp"

namespace touchstone::algorand {

User::User(std::shared_ptr<const Rules> rules, SharedStatus genesis)
    : rules_(std::move(rules)), tree_(std::move(genesis)) {}

template <class Action>
void User::on_duty(Context& context, const Action& action) {
  const RoundRecord* record = record_after(tree_[tip_].header.hash);
  if (record == nullptr || attempt_ == 0) return;
  const Duty duty{*rules_, *record, tree_[tip_].status.get(), context, attempt_, has_acted_};
  std::visit([&](auto& steps) { action(steps, duty); }, steps_);
}

void User::step(const Event& event, Context& context) {
  if (const auto* received = std::get_if<Received>(&event)) {
    receive(received->message, context);
  } else if (const auto* timeout = std::get_if<Timeout>(&event)) {
    if (Duty::attempt_of(timeout->timer) != attempt_) return;
    on_duty(context, [&](auto& steps, const Duty& duty) { steps.on_timeout(Duty::step_of(timeout->timer), duty); });
  } else if (const auto* input = std::get_if<Input>(&event)) {
    if (const auto* order = input->message.as<PaymentOrder>()) pay(*order, context);
  } else if (std::holds_alternative<Start>(event)) {
    open_records(context);
    begin_round(tip_, context);
  } else {
    resting_ = false;
    rest_if_idle(context);
  }
}

void User::pay(const PaymentOrder& order, Context& context) {
  if (order.payer == context.self()) context.multicast(Payment{order, context.keys().sign(encode(order))});
}

void User::receive(const Message& message, Context& context) {
  if (const auto* vote = message.as<Vote>()) {
    file(vote->ballot.round, vote->ballot.parent, message, context);
  } else if (const auto* credential = message.as<Credential>()) {
    file(credential->round, credential->parent, message, context);
  } else if (const auto proposal = Shared<Proposal>::from(message)) {
    has_news_ |= tree_.offer(*proposal);
    file((*proposal)->block.credential.round, (*proposal)->block.credential.parent, message, context);
  } else if (const auto payment = Shared<Payment>::from(message)) {
    receive_payment(*payment, context);
  }
  if (has_news_ && attempt_ > 0) catch_up(context);
  on_duty(context, [](auto& steps, const Duty& duty) { steps.on_news(duty); });
}

void User::receive_payment(const Shared<Payment>& payment, Context& context) {
  if (payment.checked({}, [&] { return is_authentic(*payment, *rules_, context.verifier()); }))
    pool_.push_back(payment);
}

void User::file(Round round, const Digest& parent, const Message& message, Context& context) {
  RoundRecord* record = record_after(parent);
  if (record == nullptr) {
    if (still_matters(round) && round < rules_->rounds) early_.push_back({round, parent, message});
    return;
  }
  Verifier& verifier = context.verifier();
  if (const auto vote = Shared<Vote>::from(message)) {
    record->add(*vote, verifier);
  } else if (const auto credential = Shared<Credential>::from(message)) {
    if (record->add(*credential, verifier)) context.relay(message);
  } else if (const auto proposal = Shared<Proposal>::from(message)) {
    const SharedStatus& status = tree_[tree_.find(parent).value()].status;
    if (record->add(*proposal, status.get(), verifier)) context.relay(message);
  }
  const bool on_a_rival = round == this->round() && parent != tree_[tip_].header.hash;
  has_news_ |= record->has_quorum() || on_a_rival;
}

// One certificate can open the next round, whose early messages can hold the next certificate.
void User::catch_up(Context& context) {
  bool grew = true;
  while (grew) {
    grew = take_certificates(context);
    while (const auto index = tree_.apply_next(*rules_, context.verifier())) {
      const BlockTree::Entry& entry = tree_[*index];
      context.output(Applied{entry.header.height.previous(), entry.header.hash, entry.status});
    }
    grew |= open_records(context);
  }
  has_news_ = false;
  follow_best_chain(context);
}

bool User::take_certificates(Context& context) {
  const BlockTree::Index known = tree_.size();
  for (RoundRecord& record : records_) {
    while (auto proven = record.take_certificate()) {
      const Header& header = proven->header;
      if (tree_.find(header.hash)) continue;
      unopened_.push_back(tree_.size());
      tree_.add(header, record.proposal(header.hash));
      // 6.3, footnote c: the user has helped to propagate its whole certificate. Gossip has spread the votes, but
      // selective propagation may have stopped the credential.
      const auto& credential = proven->certificate.credential;
      if (credential && rules_->embodiment == Embodiment::second) context.relay(*credential);
      context.output(
          Certified{header.height.previous(), header.hash, !header.proposer, header, std::move(proven->certificate)});
    }
  }
  return tree_.size() > known;
}

bool User::open_records(Context& context) {
  const std::size_t open = records_.size();
  std::erase_if(unopened_, [&](BlockTree::Index index) {
    const Header& parent = tree_[index].header;
    if (parent.height >= rules_->rounds || !still_matters(parent.height)) return true;
    auto lottery = tree_.lottery(index, parent.height, *rules_);
    if (!lottery) return false;
    records_.emplace_back(std::make_shared<const RoundBasis>(RoundBasis{rules_, parent, std::move(*lottery)}));
    return true;
  });
  if (records_.size() == open) return false;
  for (const Early& early : std::exchange(early_, {})) file(early.round, early.parent, early.message, context);
  return true;
}

void User::follow_best_chain(Context& context) {
  BlockTree::Index best = tip_;
  for (const RoundRecord& record : records_) {
    if (record.basis()->round() < round()) continue;
    const BlockTree::Index index = tree_.find(record.basis()->parent.hash).value();
    if (prefers(index, best)) best = index;
  }
  // No round follows the last block, so it has no record.
  for (BlockTree::Index index = tip_ + 1; index < tree_.size(); ++index) {
    if (tree_[index].header.height >= rules_->rounds && tree_.prefers(index, best)) best = index;
  }
  if (best == tip_) return;
  if (has_acted_ && tree_[best].header.height == round() && rules_->takes_each_step_once()) {
    change_branch(best, context);
  } else {
    begin_round(best, context);
  }
}

// Fault 16. Whoever votes towards a certificate in step s has seen that step s - 1 was quorate on its branch. It then
// leaves only for a branch on which step s or a later one was, and that cannot be if the certificate exists.
bool User::prefers(BlockTree::Index a, BlockTree::Index b) {
  if (rules_->takes_each_step_once() && tree_[a].header.height == tree_[b].header.height) {
    const Step ours = record_after(tree_[a].header.hash)->last_quorate_step();
    const Step theirs = record_after(tree_[b].header.hash)->last_quorate_step();
    if (std::max(ours, theirs) > Step{0}) return ours > theirs;
  }
  return tree_.prefers(a, b);
}

void User::change_branch(BlockTree::Index tip, Context& context) {
  tip_ = tip;
  const Digest& parent = tree_[tip].header.hash;
  context.output(Began{round(), parent, record_after(parent)->basis()});
  std::get<SecondSteps>(steps_).change_branch();
}

void User::begin_round(BlockTree::Index tip, Context& context) {
  tip_ = tip;
  ++attempt_;
  has_acted_ = false;
  context.erase_keys_before(round());
  std::erase_if(records_, [&](const RoundRecord& record) { return !still_matters(record.basis()->round()); });
  std::erase_if(early_, [&](const Early& early) { return !still_matters(early.round); });
  std::erase_if(pool_, [&](const auto& payment) { return has_expired(payment->order, round(), *rules_); });

  const RoundRecord* record = record_after(tree_[tip].header.hash);
  context.output(Began{round(), tree_[tip].header.hash, record != nullptr ? record->basis() : nullptr});
  if (record == nullptr) return;
  propose(*record->basis(), context);
  if (rules_->embodiment == Embodiment::second) steps_ = SecondSteps{};
  on_duty(context, [](auto& steps, const Duty& duty) { steps.begin(duty); });
  rest_if_idle(context);
}

// Step 1.
void User::propose(const RoundBasis& basis, Context& context) {
  const auto credential = basis.make_credential(context.self(), context.keys(), context.verifier());
  if (!credential) return;
  const SharedStatus& status = tree_[tip_].status;
  auto payset = status ? maximal_payset(*status, pool_, round(), *rules_) : std::vector<Payment>{};  // 6.3, step 1(b)
  if (!payset.empty() && payset.size() < pool_.size()) context.leaves_choice(Proposal::kind);
  auto proposal = sign_block({*credential, std::move(payset)}, context.keys());
  if (!proposal) return;
  context.erase_key({round(), proposal_step});
  context.multicast(std::move(*proposal));
  context.multicast(*credential);
}

void User::rest_if_idle(Context& context) {
  if (resting_) return;
  const Time away = time_off(tree_, tip_, *rules_, context);
  resting_ = away > Time{0};
  if (resting_) context.sleep(away);
}

RoundRecord* User::record_after(const Digest& parent) {
  for (auto record = records_.rbegin(); record != records_.rend(); ++record) {
    if (record->basis()->parent.hash == parent) return &*record;
  }
  return nullptr;
}

}  // namespace touchstone::algorand
