#include "spec/model/encoding.hpp"

#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

constexpr std::size_t length_width = 4;

std::size_t width_of(std::uint64_t max) {
  if (max <= std::numeric_limits<std::uint8_t>::max()) return 1;
  return max <= std::numeric_limits<std::uint32_t>::max() ? 4 : 8;
}

class Decoder final : public FieldVisitor {
 public:
  explicit Decoder(ByteView bytes) : rest_(bytes) {}

  std::string kind() {
    const ByteView name = take("kind", read("kind", 1, 255));
    return {name.begin(), name.end()};
  }
  [[nodiscard]] std::size_t unread() const { return rest_.size(); }

  std::uint64_t number(Field field, std::uint64_t /*value*/, std::uint64_t max) override {
    return read(field.name, width_of(max), max);
  }
  bool presence(Field field, bool /*present*/) override { return read(field.name, 1, 1) == 1; }
  std::size_t length(Field field, std::size_t /*length*/) override {
    return read(field.name, length_width, max_list_length);
  }
  std::optional<Digest> digest(Field field, const Digest& /*value*/) override {
    Digest value{};
    std::ranges::copy(take(field.name, value.size()), value.begin());
    return value;
  }
  std::optional<Bytes> proof(Field field, const Bytes& /*value*/) override {
    const ByteView value = take(field.name, read(field.name, length_width, max_proof_length));
    return Bytes(value.begin(), value.end());
  }

 private:
  ByteView take(std::string_view name, std::size_t count) {
    if (count > rest_.size()) throw InputError("the message ends inside its field '", name, "'");
    return std::exchange(rest_, rest_.subspan(count)).first(count);
  }
  std::uint64_t read(std::string_view name, std::size_t width, std::uint64_t max) {
    const std::uint64_t value = from_big_endian(take(name, width));
    if (value > max) throw InputError("the message's field '", name, "' has ", value, " where the limit is ", max);
    return value;
  }

  ByteView rest_;
};

}  // namespace

Encoder::Encoder(std::string_view kind) {
  bytes_.reserve(128);
  bytes_.push_back(static_cast<std::uint8_t>(kind.size()));
  append(bytes_of(kind));
}

std::uint64_t Encoder::number(Field /*field*/, std::uint64_t value, std::uint64_t max) {
  append(ByteView(big_endian(value)).last(width_of(max)));
  return value;
}

bool Encoder::presence(Field /*field*/, bool present) {
  bytes_.push_back(present ? 1 : 0);
  return present;
}

std::size_t Encoder::length(Field /*field*/, std::size_t length) {
  append(ByteView(big_endian(length)).last(length_width));
  return length;
}

std::optional<Digest> Encoder::digest(Field /*field*/, const Digest& value) {
  append(value);
  return std::nullopt;
}

std::optional<Bytes> Encoder::proof(Field field, const Bytes& value) {
  length(field, value.size());
  append(value);
  return std::nullopt;
}

Bytes encode(const Message& message) {
  Encoder encoder(message.kind());
  message.show(encoder);
  return encoder.take();
}

Message decode(ByteView bytes, const std::vector<Message>& blanks) {
  Decoder decoder(bytes);
  const std::string kind = decoder.kind();
  std::vector<std::string_view> known;
  for (const Message& blank : blanks) {
    known.push_back(blank.kind());
    if (blank.kind() != kind) continue;
    Message message = blank.edited(decoder);
    if (decoder.unread() != 0) throw InputError(decoder.unread(), " bytes follow the end of the message");
    return message;
  }
  throw InputError(unknown_name("kind of message", kind, known));
}

}  // namespace touchstone
