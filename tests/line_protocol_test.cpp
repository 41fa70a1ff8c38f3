#include <sstream>

#include "impl/adapter/operations.hpp"
#include "spec/model/text.hpp"
#include "tests/support.hpp"

using namespace touchstone;
using namespace touchstone::testing;

namespace {

std::vector<Json> replies(const std::string& requests, const std::string& flags = "") {
  const Reply reply = command("serve " + flags, requests);
  BOOST_TEST(reply.status == 0);
  std::istringstream lines(reply.out);
  std::vector<Json> all;
  for (std::string line; std::getline(lines, line);) all.push_back(parse_json(line));
  return all;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(line_protocol)

BOOST_AUTO_TEST_CASE(each_line_gets_one_reply_with_its_id_and_errors_do_not_end_the_server) {
  const auto all = replies(
      text("{\"id\":\"a\",\"op\":\"hello\"}\r\n\nnonsense \xff\n[1]\n{\"id\":[2],\"op\":\"vrf.proove\"}\n",
           std::string(1000, '['), "\n", std::string(max_request_bytes + 1, ' '), "\n{\"id\":3,\"op\":\"hello\"}"));
  BOOST_TEST_REQUIRE(all.size() == 7U);
  BOOST_TEST(
      all[0].dump() ==
      R"({"id":"a","name":"touchstone","ops":["hello","vrf.prove","vrf.verify","vrf.verify_many","sortition",)"
      R"("vdf.prove","vdf.verify","rsa.square","chia.prove","chia.verify","ghost","node.init","node.step","node.answer"]})");
  BOOST_TEST(contains(all[1]["error"], "not valid JSON"));
  BOOST_TEST(contains(all[2]["error"], "expected an object"));
  BOOST_TEST(contains(all[3].dump(), R"("id":[2],"error":"unknown op 'vrf.proove'; did you mean 'vrf.prove')"));
  BOOST_TEST(contains(all[4]["error"], "nested deeper"));
  BOOST_TEST(contains(all[5]["error"], "longer than"));
  BOOST_TEST(all[6]["id"] == 3);
}

BOOST_AUTO_TEST_CASE(a_line_may_end_anywhere_in_the_readers_buffer) {
  for (std::size_t size = 4093; size < 4099; ++size) {
    const std::string request = R"({"id":7,"op":"hello"})";
    const std::string line = std::string(size - request.size(), ' ') + request;
    const auto all = replies(text(line, "\n", line));
    BOOST_TEST_REQUIRE(all.size() == 2U);
    BOOST_TEST((all[0]["id"] == 7 && all[1]["id"] == 7));
  }
}

BOOST_AUTO_TEST_CASE(a_wrong_proof_is_invalid_and_a_wrong_request_is_an_error) {
  const Json proof = command("call vrf.prove suite=tai alpha=0xAB sk=" + std::string(64, '1')).json();
  const Json good{{"pk", proof["pk"]}, {"alpha", "ab"}, {"pi", proof["pi"]}};
  Json short_key = good;
  short_key["pk"] = "00";
  const Json results =
      command("call vrf.verify_many suite=tai items=" + Json{good, short_key}.dump()).json()["results"];
  BOOST_TEST(results == Json({{{"valid", true}, {"beta", proof["beta"]}}, {{"valid", false}}}));

  const Reply reply = command("call vrf.prove sk=00 alpha=");
  BOOST_TEST(reply.status == 2);
  BOOST_TEST(contains(reply.err, "'sk' must be 32 bytes"));
}

BOOST_AUTO_TEST_CASE(sortition_takes_stakes_as_strings_on_both_implementations) {
  const std::string request =
      text(R"({"id":1,"op":"sortition","stake":"18446744073709551615","total":"18446744073709551615",)",
           R"("size":"2000","digest":"80)", std::string(62, '0'), "\"}\n");
  for (const char* flags : {"--impl reference", "--impl fast"})
    BOOST_TEST(replies(request, flags).at(0)["seats"] == 2000);
}

BOOST_AUTO_TEST_SUITE_END()
