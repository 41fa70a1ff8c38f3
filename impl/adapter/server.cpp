#include <istream>
#include <ostream>

#include "impl/adapter/operations.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

// Stops keeping a line once it is over the limit, however long it is.
std::optional<std::string> read_line(std::istream& in) {
  std::string line;
  std::array<char, 4096> piece;
  while (true) {
    in.getline(piece.data(), piece.size());
    // The count includes the newline, if that is what ended the piece.
    const auto length = static_cast<std::size_t>(in.gcount()) - (in.good() ? 1 : 0);
    if (line.size() <= max_request_bytes) line.append(piece.data(), length);
    if (in.good()) return line;
    if (in.eof() || length == 0) return line.empty() ? std::nullopt : std::optional(std::move(line));
    in.clear();
  }
}

Json reply_to(const std::string& line, const Service& service) {
  Json reply{{"id", nullptr}};
  try {
    if (line.size() > max_request_bytes) throw InputError("the line is longer than ", max_request_bytes, " bytes");
    const Json request = parse_json(line);
    if (request.contains("id")) reply["id"] = request["id"];
    Json answer = perform(request, service);
    for (const auto& [name, value] : answer.items()) reply[name] = std::move(value);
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
