// Proves on a thread whose stack is ours, and then looks there, and where the key was, for any word of a secret.

#include <algorithm>
#include <functional>
#include <iostream>

#include <pthread.h>

#include "impl/crypto/curve/map_to_curve.hpp"
#include "impl/crypto/curve/points.hpp"
#include "impl/crypto/fast_vrf.hpp"

using namespace touchstone;

namespace {

constexpr VrfSuite suite = VrfSuite::ell2;
constexpr Digest seed{9, 8, 7};
constexpr Digest alpha{1};

// The scalar, the key for nonces, and the nonce before and after its reduction.
Bytes secrets() {
  const Digest512 expanded = sha512({seed});
  const fast::VrfKey key(seed);
  const auto h =
      hash_to_points(suite, std::array{fast::KeyedInput{key.public_key(), alpha}}, fast::portable_curve_kernels());
  const Digest512 nonce = sha512({ByteView(expanded).last(32), fast::encode_points(h)[0]});
  return concatenate({expanded, nonce, fast::reduce_scalar(nonce)});
}

bool holds_a_secret(ByteView memory) {
  const Bytes all = secrets();
  for (std::size_t start = 0; start < all.size(); start += 8) {
    if (!std::ranges::search(memory, ByteView(all).subspan(start, 8)).empty()) return true;
  }
  return false;
}

// Digits and partial sums match no secret word, so the frames must be gone altogether. The thread's own records lie at
// the top, and the last call leaves a few words.
bool is_wiped(ByteView stack) {
  const ByteView frames = stack.first(stack.size() - 8192);
  return !holds_a_secret(stack) && std::ssize(frames) - std::ranges::count(frames, 0) < 128;
}

Bytes stack_after(std::function<void()> work) {
  Bytes stack(std::size_t{1} << 20U);
  pthread_attr_t attributes;
  pthread_t thread{};
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  if (pthread_attr_init(&attributes) != 0 || pthread_attr_setstack(&attributes, stack.data(), stack.size()) != 0 ||
      pthread_create(&thread, &attributes, start, &work) != 0 || pthread_join(thread, nullptr) != 0)
    throw std::runtime_error("cannot run a thread");
  pthread_attr_destroy(&attributes);
  return stack;
}

}  // namespace

int main() {
  int failures = 0;
  const auto require = [&](bool holds, std::string_view what) {
    if (holds) return;
    std::cerr << "error: " << what << '\n';
    ++failures;
  };
  for (const fast::CodePath path : fast::available_paths()) {
    alignas(fast::VrfKey) std::array<std::uint8_t, sizeof(fast::VrfKey)> place{};
    const fast::VrfKey* key = nullptr;
    require(is_wiped(stack_after([&] { key = new (place.data()) fast::VrfKey(seed, path); })),
            "making a key leaves traces on the stack");
    require(holds_a_secret(place), "the search misses a secret that is there");
    require(is_wiped(stack_after([&] { fast::vrf_prove(suite, *key, alpha, path); })),
            "proving leaves traces on the stack");
    const std::vector<fast::VrfDraw> draws(9, {key, alpha});
    require(is_wiped(stack_after([&] { fast::vrf_outputs(suite, draws, path); })),
            "drawing leaves traces on the stack");
    std::destroy_at(key);
    require(!holds_a_secret(place), "a key leaves its secret behind");
  }
  return failures == 0 ? 0 : 1;
}
