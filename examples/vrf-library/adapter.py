#!/usr/bin/env python3
"""Answers Touchstone's line protocol from a shared library with the draft03 VRF of libsodium's forks.

Usage: touchstone diff vrf.verify --suite draft03 -- python3 adapter.py LIBRARY
"""

import ctypes
import hashlib
import json
import os
import sys
from typing import Any, Callable

Message = dict[str, Any]

SEED_BYTES = 32
KEY_BYTES = 32
PROOF_BYTES = 80
OUTPUT_BYTES = 64
MAX_LINE_BYTES = 16 << 20
PREFIX = "crypto_vrf_ietfdraft03_"


def hex_field(message: Message, name: str) -> bytes:
    try:
        return bytes.fromhex(message[name].lower().removeprefix("0x"))
    except (KeyError, TypeError, AttributeError, ValueError):
        raise ValueError(f"the field '{name}' must be a string of hex digits") from None


def public_key_of(seed: bytes) -> bytes:
    """RFC 8032, 5.1.5, for a library that cannot make keys. Its time depends on the seed, which is a test's."""
    p = 2**255 - 19
    d = -121665 * pow(121666, -1, p)

    def add(a: tuple[int, int], b: tuple[int, int]) -> tuple[int, int]:
        cross = d * a[0] * b[0] * a[1] * b[1]
        return (
            (a[0] * b[1] + a[1] * b[0]) * pow(1 + cross, -1, p) % p,
            (a[1] * b[1] + a[0] * b[0]) * pow(1 - cross, -1, p) % p,
        )

    scalar = int.from_bytes(hashlib.sha512(seed).digest()[:32], "little") & (2**254 - 8) | 2**254
    base = (0x216936D3CD6E53FEC0A4E231FDD6DC5C692CC7609525A7B2C9562D608F25D51A, 4 * pow(5, -1, p) % p)
    point = (0, 1)
    for bit in f"{scalar:b}":
        point = add(point, point)
        if bit == "1":
            point = add(point, base)
    return (point[1] | point[0] % 2 << 255).to_bytes(KEY_BYTES, "little")


class Library:
    """Each C function returns 0 for success. A secret key is the seed followed by the public key."""

    def __init__(self, path: str) -> None:
        # Without a slash, the loader would search the system's folders.
        library = ctypes.CDLL(os.path.abspath(path))
        self.c_prove = library[PREFIX + "prove"]
        self.c_verify = library[PREFIX + "verify"]
        self.c_keypair = getattr(library, PREFIX + "keypair_from_seed", None)
        self.c_prove.argtypes = [ctypes.c_char_p] * 3 + [ctypes.c_ulonglong]
        self.c_verify.argtypes = [ctypes.c_char_p] * 4 + [ctypes.c_ulonglong]

    def keypair(self, seed: bytes) -> tuple[bytes, bytes]:
        if self.c_keypair is None:
            key = public_key_of(seed)
            return key, seed + key
        public = ctypes.create_string_buffer(KEY_BYTES)
        secret = ctypes.create_string_buffer(SEED_BYTES + KEY_BYTES)
        self.c_keypair(public, secret, seed)
        return public.raw, secret.raw

    def output(self, key: bytes, alpha: bytes, proof: bytes) -> bytes | None:
        # The C function takes no lengths, and would read past a short buffer.
        if len(key) != KEY_BYTES or len(proof) != PROOF_BYTES:
            return None
        beta = ctypes.create_string_buffer(OUTPUT_BYTES)
        return beta.raw if self.c_verify(beta, key, proof, alpha, len(alpha)) == 0 else None

    def prove(self, request: Message) -> Message:
        seed, alpha = hex_field(request, "sk"), hex_field(request, "alpha")
        if len(seed) != SEED_BYTES:
            raise ValueError(f"the field 'sk' must be {SEED_BYTES} bytes, and it is {len(seed)}")
        key, secret = self.keypair(seed)
        proof = ctypes.create_string_buffer(PROOF_BYTES)
        if self.c_prove(proof, secret, alpha, len(alpha)) != 0:
            raise ValueError("the library could not prove")
        beta = self.output(key, alpha, proof.raw)
        if beta is None:
            raise ValueError("the library refuses its own proof")
        return {"pk": key.hex(), "pi": proof.raw.hex(), "beta": beta.hex()}

    def verify(self, claim: Message) -> Message:
        beta = self.output(hex_field(claim, "pk"), hex_field(claim, "alpha"), hex_field(claim, "pi"))
        return {"valid": False} if beta is None else {"valid": True, "beta": beta.hex()}

    def verify_many(self, request: Message) -> Message:
        if not isinstance(request.get("items"), list):
            raise ValueError("the field 'items' must be an array")
        return {"results": [self.verify(item) for item in request["items"]]}


def answer(library: Library, request: Message) -> Message:
    operations: dict[str, Callable[[Message], Message]] = {
        "vrf.prove": library.prove,
        "vrf.verify": library.verify,
        "vrf.verify_many": library.verify_many,
    }
    op = str(request.get("op"))
    if op == "hello":
        return {"name": "vrf-library", "ops": ["hello", *operations]}
    if op not in operations:
        raise ValueError(f"unknown op {op!r}")
    if request.get("suite") != "draft03":
        raise ValueError("this adapter has only the suite draft03; use --suite draft03")
    return operations[op](request)


def reply_to(library: Library, line: bytes) -> Message:
    request_id = None
    try:
        request = json.loads(line)
        if not isinstance(request, dict):
            raise ValueError("a request must be a JSON object")
        request_id = request.get("id")
        return {"id": request_id, **answer(library, request)}
    except (ValueError, RecursionError) as error:
        return {"id": request_id, "error": str(error)}


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit("usage: adapter.py LIBRARY")
    try:
        library = Library(sys.argv[1])
    except (OSError, AttributeError) as error:
        sys.exit(f"cannot use the library: {error}")
    while line := sys.stdin.buffer.readline(MAX_LINE_BYTES + 1):
        if len(line.removesuffix(b"\n")) > MAX_LINE_BYTES:
            sys.exit(f"a line is longer than {MAX_LINE_BYTES} bytes")
        if line.strip():
            print(json.dumps(reply_to(library, line)), flush=True)


if __name__ == "__main__":
    main()
