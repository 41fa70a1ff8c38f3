#pragma once

#include "spec/model/message.hpp"

// The one canonical encoding, for signing and for traces. docs/formats.md defines it.

namespace touchstone {

inline constexpr std::size_t max_proof_length = 1U << 20U;

class Encoder final : public FieldVisitor {
 public:
  explicit Encoder(std::string_view kind);
  [[nodiscard]] Bytes take() { return std::move(bytes_); }

  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t max) override;
  bool presence(Field field, bool present) override;
  std::size_t length(Field field, std::size_t length) override;
  std::optional<Digest> digest(Field field, const Digest& value) override;
  std::optional<Bytes> proof(Field field, const Bytes& value) override;

 private:
  void append(ByteView more) { bytes_.insert(bytes_.end(), more.begin(), more.end()); }
  Bytes bytes_;
};

template <Kinded T>
Bytes encode(const T& record) {
  Encoder encoder(T::kind);
  walk(encoder, T::kind, record);
  return encoder.take();
}
Bytes encode(const Message& message);

// `blanks` holds one message of each kind that may appear. Throws InputError unless `bytes` is an encoding, whole.
Message decode(ByteView bytes, const std::vector<Message>& blanks);

}  // namespace touchstone
