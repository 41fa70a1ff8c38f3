#pragma once

#include "impl/crypto/curve/kernels.hpp"

namespace touchstone::fast {

// Collects messages, so that they can be hashed side by side. It keeps copies, so it is not for secrets.
class Sha512Batch {
 public:
  explicit Sha512Batch(const CurveKernels& kernels) : kernels_(kernels) {}

  void add(std::initializer_list<ByteView> parts);
  // In the order of adding.
  [[nodiscard]] std::vector<Digest512> digests() const;

 private:
  const CurveKernels& kernels_;
  Bytes content_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace touchstone::fast
