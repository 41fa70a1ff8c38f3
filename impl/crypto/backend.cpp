#include "impl/crypto/backend.hpp"

#include "spec/model/errors.hpp"

namespace touchstone {

std::string_view name_of(CryptoKind kind) { return kind == CryptoKind::ideal ? "ideal" : "real"; }

CryptoKind parse_crypto_kind(std::string_view name) {
  for (const CryptoKind kind : {CryptoKind::ideal, CryptoKind::real}) {
    if (name == name_of(kind)) return kind;
  }
  throw InputError(unknown_name("crypto back end", name, {"ideal", "real"}));
}

}  // namespace touchstone
