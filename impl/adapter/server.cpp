#include <istream>
#include <ostream>

#include "impl/adapter/eager_wait.hpp"
#include "impl/adapter/nodes/node_server.hpp"
#include "impl/adapter/operations.hpp"
#include "impl/files/roomy_object.hpp"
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

// Requests and replies, in turn.
class Conversation {
 public:
  Conversation(std::istream& in, std::ostream& out, const Service& service)
      : in_(in),
        out_(out),
        service_(service),
        nodes_([this](Json questions) { return consult(std::move(questions)); }) {}

  void run() {
    while (out_) {
      try {
        const std::optional<Json> request = next_request();
        if (!request) return;
        reply(answer(*request));
      } catch (const InputError& error) {
        reply({{"error", error.what()}});
      }
    }
  }

 private:
  std::optional<Json> next_request() {
    id_ = nullptr;
    wait_.until([&] { return in_.rdbuf()->in_avail() != 0; });
    while (const auto line = read_line(in_)) {
      if (line->size() > max_request_bytes) throw InputError("the line is longer than ", max_request_bytes, " bytes");
      if (line->find_first_not_of(" \t\r") == std::string::npos) continue;
      Json request = parse_json(*line);
      if (request.contains("id")) id_ = request["id"];
      return request;
    }
    return std::nullopt;
  }

  void reply(Json fields) {
    Json whole = roomy_object();
    whole["id"] = id_;
    for (const auto& [name, value] : fields.items()) whole[name] = std::move(value);
    out_ << print_json(whole) << '\n' << std::flush;
  }

  Json answer(const Json& request) {
    const std::string op = string_field(request, "op");
    if (op == "node.init") return nodes_.init(request);
    if (op == "node.step") return nodes_.step(request);
    if (op == "node.answer") throw InputError("no node has asked anything");
    Json fields = perform(request, service_);
    if (op == "hello") fields["ops"].insert(fields["ops"].end(), {"node.init", "node.step", "node.answer"});
    return fields;
  }

  Json consult(Json questions) {
    reply(std::move(questions));
    const std::optional<Json> request = next_request();
    if (!request || string_field(*request, "op") != "node.answer") throw InputError("a node waits for node.answer");
    return array_field(*request, "answers");
  }

  std::istream& in_;
  std::ostream& out_;
  const Service& service_;
  NodeServer nodes_;
  EagerWait wait_;
  Json id_;
};

}  // namespace

void serve(std::istream& in, std::ostream& out, const Service& service) { Conversation(in, out, service).run(); }

}  // namespace touchstone
