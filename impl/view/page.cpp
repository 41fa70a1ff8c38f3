#include "impl/view/page.hpp"

#include <sodium.h>

#include "impl/view/page_files.hpp"
#include "spec/crypto/hash.hpp"
#include "spec/model/text.hpp"

namespace touchstone::viewer {
namespace {

std::string sources_of(std::string_view page, std::string_view extension) {
  std::string out = "\n";
  for (const PageFile& file : page_files()) {
    if ((file.folder == "common" || file.folder == page) && file.extension == extension) out += file.content;
  }
  return out;
}

// Only a '<' can end a script element or open a comment in it, and in JSON it occurs only within strings.
std::string inert_json(const Json& data) {
  std::string out;
  for (const char letter : print_json(data)) {
    if (letter == '<') {
      out += "\\u003c";
    } else {
      out += letter;
    }
  }
  return out;
}

// A second line of defence: the browser runs no script but this one, and fetches nothing.
std::string policy_for(std::string_view script) {
  const Digest digest = sha256({bytes_of(script)});
  std::array<char, 64> base64{};
  sodium_bin2base64(base64.data(), base64.size(), digest.data(), digest.size(), sodium_base64_VARIANT_ORIGINAL);
  return text("default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-", base64.data(), "'");
}

}  // namespace

std::string make_page(std::string_view name, const Json& data) {
  const std::string script = sources_of(name, ".js");
  return text("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n",
              "<meta http-equiv=\"Content-Security-Policy\" content=\"", policy_for(script), "\">\n",
              "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
              "<title>Touchstone</title>\n<style>", sources_of(name, ".css"), "</style>\n</head>\n<body>\n",
              "<noscript>This page draws itself with JavaScript. It needs no network.</noscript>",
              sources_of(name, ".html"), "<script type=\"application/json\" id=\"data\">", inert_json(data),
              "</script>\n<script type=\"module\">", script, "</script>\n</body>\n</html>\n");
}

}  // namespace touchstone::viewer
