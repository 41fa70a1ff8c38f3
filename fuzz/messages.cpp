// The decoder of every protocol's messages and inputs. The first byte chooses the protocol, the second a kind, and the
// rest is laid over that kind's blank encoding. What decodes must encode to the same bytes.

#include <cstdlib>

#include "impl/registry.hpp"
#include "spec/model/encoding.hpp"
#include "spec/model/errors.hpp"

using namespace touchstone;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < 2) return 0;
  const Protocol& protocol = subjects()[data[0] % 128U % subjects().size()].protocol;
  const std::vector<Message> kinds = data[0] < 128 ? protocol.message_kinds() : protocol.input_kinds();
  if (kinds.empty()) return 0;
  Bytes bytes = encode(kinds[data[1] % kinds.size()]);
  bytes.resize(data[1] < 128 ? std::max(bytes.size(), size - 2) : size - 2);
  for (std::size_t i = 2; i < size; ++i) bytes[i - 2] ^= data[i];
  try {
    if (encode(decode(bytes, kinds)) != bytes) std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
