#include <algorithm>
#include <cstring>

#include "impl/crypto/vdf/ring.hpp"

namespace touchstone::fast {
namespace {

// A residue has one word more than the modulus. A product's upper words are cut into pieces of seven bytes: up to 255
// products of a piece and a word then add up in 128 bits, with no third word for carries.
class PortableRing final : public Ring {
 public:
  explicit PortableRing(Number modulus)
      : modulus_(std::move(modulus)),
        size_((mpz_size(modulus_.get_mpz_t()) + 1) / 2 * 2),
        pieces_(((size_ + 2) * 64 + piece_bits * stride - 1) / (piece_bits * stride) * stride),
        weights_(size_ * pieces_) {
    Number weight = Number(1) << (64 * size_);
    for (std::size_t piece = 0; piece < pieces_; ++piece, weight <<= piece_bits) {
      reduce_modulo(weight, modulus_);
      for (std::size_t word = 0; word < size_; ++word)
        weights_[word * pieces_ + piece] = mpz_getlimbn(weight.get_mpz_t(), static_cast<mp_size_t>(word));
    }
  }

  [[nodiscard]] Residue residue_of(const Number& value) const override {
    Residue x(size_ + 1);
    mpz_export(x.data(), nullptr, -1, sizeof(Word), 0, 0, value.get_mpz_t());
    return x;
  }

  [[nodiscard]] Number value_of(const Residue& x) const override {
    Number value;
    mpz_import(value.get_mpz_t(), x.size(), -1, sizeof(Word), 0, 0, x.data());
    return value % modulus_;
  }

  void square(Residue& x, std::uint64_t count) const override {
    Product product{};
    while (count-- > 0) {
      mpn_sqr(product.data(), x.data(), std::ssize(x));
      fold(product, x);
    }
  }

  void multiply(Residue& x, const Residue& y) const override {
    Product product{};
    mpn_mul_n(product.data(), x.data(), y.data(), std::ssize(x));
    fold(product, x);
  }

 private:
  static constexpr unsigned piece_bits = 56;
  static constexpr std::size_t stride = 13;  // Of the inner loop. RSA-2048 has 39 pieces.
  static constexpr std::size_t most_words = max_ring_bits / 64;
  using Product = std::array<Word, 2 * (most_words + 2) + stride>;

  void fold(const Product& product, Residue& x) const {
    std::array<Word, (most_words + 2) * 64 / piece_bits + stride> pieces;
    const auto* upper = reinterpret_cast<const std::uint8_t*>(&product[size_]);
    for (std::size_t i = 0; i < pieces_; ++i) {
      std::memcpy(&pieces[i], upper + i * (piece_bits / 8), sizeof(Word));
      pieces[i] &= low_bits(piece_bits);
    }
    Word carry = 0;
    for (std::size_t word = 0; word < size_; word += 2) {
      const Word* even_weights = &weights_[word * pieces_];
      const Word* odd_weights = even_weights + pieces_;
      DoubleWord even = product[word];
      DoubleWord odd = product[word + 1];
      for (std::size_t first = 0; first < pieces_; first += stride) {
        TOUCHSTONE_UNROLL
        for (std::size_t i = 0; i < stride; ++i) {
          even += wide_product(pieces[first + i], even_weights[first + i]);
          odd += wide_product(pieces[first + i], odd_weights[first + i]);
        }
      }
      even += carry;
      odd += high_word(even);
      x[word] = low_word(even);
      x[word + 1] = low_word(odd);
      carry = high_word(odd);
    }
    x[size_] = carry;
  }

  Number modulus_;
  std::size_t size_;  // The modulus's words, made even.
  std::size_t pieces_;
  std::vector<Word> weights_;  // For each word of the result, that word of each piece's weight.
};

}  // namespace

std::unique_ptr<Ring> make_ring(const Number& modulus, [[maybe_unused]] CodePath path) {
#ifdef __x86_64__
  if (path == CodePath::ifma && bits_in(modulus) <= max_ifma_ring_bits) return make_ifma_ring(modulus);
#endif
  return std::make_unique<PortableRing>(modulus);
}

}  // namespace touchstone::fast
