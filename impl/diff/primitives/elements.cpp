#include "impl/diff/primitives/elements.hpp"

namespace touchstone::diff::primitives {
namespace {

using reference::Form;

constexpr std::uint8_t short_form_flags = 4 | 8;

Diagnosis element_of_wrong_length(ByteView bytes, std::string_view place, std::size_t size) {
  return {"accepts-wrong-length",
          text("accepts ", place, " in ", bytes.size(), " bytes; an element has exactly ", size)};
}

}  // namespace

std::vector<Misspelling> Residues::misspellings(const Integer& element) const {
  const Bytes bytes = encode(element);
  std::vector<Misspelling> all{{"is replaced by N minus it", encode(modulus - element)},
                               {"has a zero byte put before it", concatenate({Bytes{0}, bytes})}};
  if (reference::bit_length(element + modulus) <= 8 * bytes.size())
    all.push_back({"has N added", encode(element + modulus)});
  if (bytes[0] == 0) all.push_back({"has lost its leading zero byte", Bytes(bytes.begin() + 1, bytes.end())});
  return all;
}

std::optional<Diagnosis> Residues::fault_in(ByteView bytes, std::string_view place) const {
  if (bytes.size() != element_size()) return element_of_wrong_length(bytes, place, element_size());
  const Integer value = reference::read_big_endian(bytes);
  if (value % modulus == 0) {
    return Diagnosis{"accepts-zero", text("accepts 0 modulo N as ", place, ". Zero satisfies the equations of any ",
                                          "statement, so a proof needs no delay")};
  }
  if (value > modulus)
    return Diagnosis{"accepts-unreduced", text("accepts ", place, " above N, so a statement has several proofs")};
  if (2 * value > modulus) {
    return Diagnosis{"accepts-negated", text("accepts ", place, " above N/2. Only the lesser of v and N - v is an ",
                                             "element; with both, a statement has several outputs or proofs")};
  }
  if (gcd(value, modulus) != 1)
    return Diagnosis{"accepts-non-unit",
                     text("accepts ", place, " with a factor in common with N, which is no element")};
  return std::nullopt;
}

std::vector<Misspelling> Forms::misspellings(const Form& element) const {
  const Bytes bytes = encode(element);
  std::vector<Misspelling> all{{"has an unused flag set", flipped(bytes, 0, 0x10)}};
  if ((bytes[0] & short_form_flags) != 0) {
    all.push_back({"has a sign flag beside 04 or 08", flipped(bytes, 0)});
    all.push_back({"has a byte set after 04 or 08", flipped(bytes, form_size - 1)});
    if (element == identity()) all.push_back({"is the identity written out", resized(Bytes{0, 0, 1}, form_size)});
    return all;
  }
  if (used_bytes() < form_size) all.push_back({"has a byte set in its padding", flipped(bytes, form_size - 1)});
  all.push_back({"has 2 added to or taken from b0", flipped(bytes, used_bytes() - 1 - bytes[1], 2)});
  const Forms lenient(discriminant, Decoding::lenient);
  const auto& [a, b] = element;
  const std::array<std::pair<const char*, Form>, 2> equivalents{
      {{"is not reduced, as |b| > a", {a, b + 2 * a * sgn(b)}},
       {"is not reduced, as a > c", {(b * b - discriminant) / (4 * a), -b}}}};
  // Only some forms that are not reduced have an encoding of their own.
  for (const auto& [how, form] : equivalents)
    if (const Bytes other = encode(form); other != bytes && lenient.decode(other) == element)
      all.push_back({how, other});
  return all;
}

std::vector<Misspelling> Forms::malformed(const Form& element) const {
  const Bytes bytes = encode(element);
  return {{"is all zeros", Bytes(form_size)},
          {"is all f3 bytes", Bytes(form_size, 0xf3)},
          {"has a = 0", patched(bytes, 2, Bytes((used_bytes() - 4) / 3 * 2 - bytes[1]))},
          {"has a length byte of ff", patched(bytes, 1, Bytes{0xff})},
          {"is no form of this discriminant", flipped(bytes, 3)}};
}

std::optional<Diagnosis> Forms::fault_in(ByteView bytes, std::string_view place) const {
  if (bytes.size() != form_size) return element_of_wrong_length(bytes, place, form_size);
  if (decode(bytes)) return std::nullopt;
  const std::string several = ". Each element has one encoding, so that a statement has one proof";
  if ((bytes[0] & short_form_flags) != 0) {
    return Diagnosis{"accepts-bits-in-short-form",
                     text("accepts ", place, " with other bits set beside the flag 04 or 08", several)};
  }
  if (Forms(discriminant, Decoding::lenient).decode(bytes))
    return Diagnosis{"accepts-unreduced-form", text("accepts ", place, " as a form that is not reduced", several)};
  if (decode(resized(bytes.first(used_bytes()), form_size)))
    return Diagnosis{"accepts-padding", text("accepts ", place, " with padding that is not zero", several)};
  return Diagnosis{
      "accepts-malformed-form",
      text("accepts ", place, " in bytes that the encoder gives for no form of this discriminant", several)};
}

}  // namespace touchstone::diff::primitives
