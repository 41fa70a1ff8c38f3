#include "impl/crypto/fingerprint.hpp"

#include <boost/endian/conversion.hpp>

namespace touchstone {
namespace {

class Fingerprinter final : public FieldVisitor {
 public:
  explicit Fingerprinter(std::string_view kind) : state_(fingerprint(bytes_of(kind))) {}
  [[nodiscard]] std::uint64_t result() const { return scramble(state_); }

  std::uint64_t number(Field /*field*/, std::uint64_t value, std::uint64_t /*max*/) override { return add(value); }
  bool presence(Field /*field*/, bool present) override { return add(present ? 1 : 0) == 1; }
  std::size_t length(Field /*field*/, std::size_t length) override { return add(length); }
  std::optional<Digest> digest(Field /*field*/, const Digest& value) override {
    add(fingerprint(value));
    return std::nullopt;
  }
  std::optional<Bytes> proof(Field /*field*/, const Bytes& value) override {
    add(fingerprint(value));
    return std::nullopt;
  }

 private:
  std::uint64_t add(std::uint64_t word) {
    state_ = absorb(state_, word);
    return word;
  }
  std::uint64_t state_;
};

}  // namespace

std::uint64_t fingerprint(ByteView bytes) {
  std::uint64_t state = bytes.size();
  for (; bytes.size() >= 8; bytes = bytes.subspan(8)) state = absorb(state, boost::endian::load_big_u64(bytes.data()));
  return scramble(absorb(state, from_big_endian(bytes)));
}

std::uint64_t fingerprint(const Message& message) {
  Fingerprinter fingerprinter(message.kind());
  message.show(fingerprinter);
  return fingerprinter.result();
}

}  // namespace touchstone
