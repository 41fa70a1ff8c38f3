#!/usr/bin/env bash
# Builds every fuzzer into $OUT with its seed corpus, in the convention of OSS-Fuzz. The image needs `ci/deps build`.
# $CXX and $CXXFLAGS bring the sanitizers and the coverage, and $LIB_FUZZING_ENGINE the fuzzer. $WORK may name a folder
# to build in.
set -euo pipefail
root=$(dirname "$(readlink -f "$0")")/..
: "${CXX:?name a Clang}" "${LIB_FUZZING_ENGINE:?name the engine, such as -fsanitize=fuzzer}" "${OUT:?name a folder}"
build=${WORK:-$root/build}/oss-fuzz

# Debian's gmpxx and toml++ are built against libstdc++, so it overrides the -stdlib=libc++ of OSS-Fuzz.
cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_CXX_COMPILER="$CXX" -DCMAKE_CXX_FLAGS="${CXXFLAGS:-} -stdlib=libstdc++" -DTOUCHSTONE_TESTS=OFF \
  -DTOUCHSTONE_FUZZ=ON -DTOUCHSTONE_FUZZ_FLAGS= -DTOUCHSTONE_FUZZ_ENGINE="$LIB_FUZZING_ENGINE" \
  -DCMAKE_BUILD_WITH_INSTALL_RPATH=ON -DCMAKE_INSTALL_RPATH="\$ORIGIN/lib" \
  -DCMAKE_EXE_LINKER_FLAGS="${LDFLAGS:-} -Wl,--disable-new-dtags"
cmake --build "$build" --target fuzzers --parallel "$(nproc)"

# The fuzzers run in an image that has only the C library, so they take the others along.
mkdir -p "$OUT/lib"
OUT=$(readlink -f "$OUT")
for corpus in "$root"/fuzz/corpus/*; do
  name=fuzz-$(basename "$corpus")
  cp "$build/bin/$name" "$OUT"
  (cd "$corpus" && cmake -E tar cf "$OUT/${name}_seed_corpus.zip" --format=zip -- *)
  ldd "$build/bin/$name" | awk '$3 ~ /^\// && $1 !~ /^lib(c|m|dl|rt|pthread|resolv)\.so/ { print $3 }' |
    xargs -r cp -u -t "$OUT/lib"
done
