#pragma once

#include <cstdint>
#include <vector>

// Verifiable delay functions, in the format of `touchstone call vdf.prove`. The code is unaudited.

namespace touchstone::vdf {

enum class Scheme : std::uint8_t { wesolowski, pietrzak };
// The units modulo the RSA-2048 challenge number, or a class group whose 1,024-bit discriminant follows from the input.
enum class Group : std::uint8_t { rsa_2048, class_1024 };

struct Statement {
  Scheme scheme = Scheme::wesolowski;
  Group group = Group::rsa_2048;
  std::vector<std::uint8_t> input{};
  std::uint64_t iterations = 1;  // Squarings, one after another.
};

struct Evaluation {
  std::vector<std::uint8_t> output{};
  std::vector<std::uint8_t> proof{};
};

// Throws std::runtime_error unless there are from 1 to 2^32 iterations.
[[nodiscard]] Evaluation prove(const Statement& statement);
// Throws std::runtime_error for 0 iterations. An evaluation that is malformed is simply wrong.
[[nodiscard]] bool verify(const Statement& statement, const Evaluation& evaluation);

}  // namespace touchstone::vdf
