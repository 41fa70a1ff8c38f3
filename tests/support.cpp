#include "tests/support.hpp"

#include <cstdlib>
#include <iterator>
#include <sstream>

#include "impl/cli/commands.hpp"
#include "impl/files/disk.hpp"
#include "impl/registry.hpp"
#include "impl/report/result.hpp"
#include "spec/model/text.hpp"

namespace touchstone::testing {

std::string source_path(std::string_view relative) { return text(TOUCHSTONE_SOURCE_DIR, "/", relative); }

std::string read(const std::string& path) { return read_text_file(path, 1U << 26U); }

Digest digest_from(std::string_view hex) {
  Bytes bytes = from_hex(hex);
  bytes.resize(sizeof(Digest));
  Digest digest{};
  std::ranges::copy(bytes, digest.begin());
  return digest;
}

Scenario scenario_of(const Subject& subject, const std::vector<std::string>& settings) {
  Scenario scenario(subject);
  for (const std::string& assignment : settings) {
    const auto [name, value] = cli::split_assignment(assignment);
    scenario.settings.set(name, value);
  }
  return scenario;
}

bool is_violated(const Scenario& scenario, std::string_view invariant, std::uint64_t runs) {
  Totals totals(scenario.subject->protocol);
  for (std::uint64_t index = 0; index < runs; ++index) {
    const Run run = run_seeded(scenario, 1, index);
    totals.add(index, run);
    for (const Breach& breach : run.outcome.findings.breaches) {
      if (breach.invariant->name == invariant && !breach.failed_premise) return true;
    }
    for (const Violation& claim : refuted_claims(totals)) {
      if (claim.invariant->name == invariant) return true;
    }
  }
  return false;
}

std::vector<Json> attack_sized(const std::string& id, const std::string& sizing, const std::string& campaign) {
  const Reply sized = command(text("params -o sized.toml ", id, " ", sizing));
  BOOST_TEST_REQUIRE(sized.status == 0, id << ": " << sized.out << sized.err);
  std::vector<Json> results;
  for (const Adversary& adversary : find_subject(id).adversaries) {
    const Reply reply = command(text("check --json --scenario sized.toml --adversary ", adversary.name, " ", campaign));
    BOOST_TEST_REQUIRE(reply.status == 0, id << " against " << adversary.name << ": " << reply.out << reply.err);
    results.push_back(reply.result());
  }
  return results;
}

Reply command(const std::string& line, const std::string& input) {
  std::istringstream words(line);
  std::istringstream in(input);
  std::ostringstream out;
  std::ostringstream err;
  const auto status = cli::main({std::istream_iterator<std::string>(words), {}}, {in, out, err, "touchstone"});
  return {static_cast<int>(status), out.str(), err.str()};
}

Scratch::Scratch() : folder_(std::filesystem::temp_directory_path() / "touchstone-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  std::filesystem::current_path(folder_);
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::current_path(before_, ignored);
  std::filesystem::remove_all(folder_, ignored);
}

boost::test_tools::assertion_result contains(const std::string& whole, const std::string& part) {
  boost::test_tools::assertion_result result(whole.find(part) != std::string::npos);
  result.message() << "expected \"" << part << "\" in: " << whole.substr(0, 2000);
  return result;
}

}  // namespace touchstone::testing
