#include "impl/crypto/curve/sha512_batch.hpp"

namespace touchstone::fast {

void Sha512Batch::add(std::initializer_list<ByteView> parts) {
  for (const ByteView part : parts) content_.insert(content_.end(), part.begin(), part.end());
  starts_.push_back(content_.size());
}

std::vector<Digest512> Sha512Batch::digests() const {
  std::vector<ByteView> messages(starts_.size() - 1);
  for (std::size_t k = 0; k < messages.size(); ++k)
    messages[k] = ByteView(content_).subspan(starts_[k], starts_[k + 1] - starts_[k]);
  std::vector<Digest512> digests(messages.size());
  kernels_.hash(messages, digests);
  return digests;
}

}  // namespace touchstone::fast
