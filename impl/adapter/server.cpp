#include <istream>
#include <ostream>

#include "impl/adapter/operations.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

// Keeps at most one byte more than the limit, however long the line is.
std::optional<std::string> read_line(std::istream& in) {
  std::string line;
  for (int letter = in.rdbuf()->sbumpc(); letter != '\n'; letter = in.rdbuf()->sbumpc()) {
    if (letter == std::char_traits<char>::eof()) return line.empty() ? std::nullopt : std::optional(line);
    if (line.size() <= max_request_bytes) line += static_cast<char>(letter);
  }
  return line;
}

Json reply_to(const std::string& line, const Service& service) {
  Json reply{{"id", nullptr}};
  try {
    if (line.size() > max_request_bytes) throw InputError("the line is longer than ", max_request_bytes, " bytes");
    const Json request = parse_json(line);
    if (request.contains("id")) reply["id"] = request["id"];
    reply.update(perform(request, service));
  } catch (const InputError& error) {
    reply["error"] = error.what();
  }
  return reply;
}

}  // namespace

void serve(std::istream& in, std::ostream& out, const Service& service) {
  while (const auto line = read_line(in)) {
    if (line->size() <= max_request_bytes && line->find_first_not_of(" \t\r") == std::string::npos) continue;
    if (!(out << print_json(reply_to(*line, service)) << '\n' << std::flush)) return;
  }
}

}  // namespace touchstone
