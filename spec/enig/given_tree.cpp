#include "spec/enig/given_tree.hpp"

namespace touchstone::enig {

Digest address_of(Value block) {
  Digest address{};
  std::ranges::copy(big_endian(block.value), address.begin());
  return address;
}

bool GivenTree::step(const Event& event, Context& context) {
  if (const auto* received = std::get_if<Received>(&event)) {
    const auto* link = received->message.as<Link>();
    return link != nullptr && learn(link->block, context);
  }
  const auto* input = std::get_if<Input>(&event);
  const auto* wanted = input != nullptr ? input->message.as<MoveTo>() : nullptr;
  if (wanted == nullptr) return false;
  if (wanted->parent < wanted->block && context.fetch(address_of(wanted->block)) == nullptr) {
    context.multicast(Link{wanted->block, wanted->parent});
  }
  const bool grew = learn(wanted->block, context);
  if (blocks_.extends(wanted->block, last_final_)) move_to(wanted->block, context);
  return grew;
}

// A block brings its chain with it.
bool GivenTree::learn(Value block, Context& context) {
  std::vector<Message> links;
  while (!blocks_.contains(block)) {
    const Message* found = context.fetch(address_of(block));
    const auto* link = found != nullptr ? found->as<Link>() : nullptr;
    if (link == nullptr || link->parent >= block) return false;
    links.push_back(*found);
    block = link->parent;
  }
  if (links.empty()) return false;
  context.relay(links.front());
  for (; !links.empty(); links.pop_back()) {
    const auto& link = links.back().known_to_be<Link>();
    blocks_.add(link.block, link.parent);
  }
  return true;
}

void GivenTree::set_final(Value block, Context& context) {
  last_final_ = block;
  if (!blocks_.extends(position(), block)) move_to(block, context);
}

}  // namespace touchstone::enig
