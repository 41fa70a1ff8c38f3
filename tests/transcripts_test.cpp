#include <cstdlib>
#include <regex>

#include "impl/files/disk.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

// A transcript is a command and all that it prints. To rewrite them, run this suite with TOUCHSTONE_REWRITE=1.

BOOST_FIXTURE_TEST_SUITE(transcripts, Scratch)

BOOST_AUTO_TEST_CASE(each_command_prints_what_its_transcript_holds) {
  const std::string prompt = "$ touchstone ";
  const std::regex seconds(R"( +\d+\.\d  (held|violated|no verdict))");
  int transcripts = 0;
  for (const auto& file : std::filesystem::directory_iterator(source_path("tests/transcripts"))) {
    const std::string expected = read(file.path());
    const std::string line = expected.substr(prompt.size(), expected.find('\n') - prompt.size());
    const Reply reply = command(line);
    const std::string actual =
        text(prompt, line, "\n", reply.err, std::regex_replace(reply.out, seconds, "       -  $1"), "[exit ",
             reply.status, "]\n");
    if (std::getenv("TOUCHSTONE_REWRITE") != nullptr) write_file(file.path(), actual);
    BOOST_TEST(actual == expected);
    ++transcripts;
  }
  BOOST_TEST(transcripts > 0);
}

BOOST_AUTO_TEST_SUITE_END()
