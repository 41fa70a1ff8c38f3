#include "impl/adapter/nodes/message_json.hpp"
#include "impl/adapter/nodes/vocabulary.hpp"
#include "spec/model/text.hpp"

namespace touchstone {
namespace {

using Properties = std::vector<std::pair<const char*, Json>>;

Json defined(const char* name) { return {{"$ref", text("#/$defs/", name)}}; }
Json array_of(const Json& item) { return {{"type", "array"}, {"items", item}}; }
Json any_of(const std::vector<Json>& schemas) { return schemas.empty() ? Json(false) : Json{{"anyOf", schemas}}; }

Json object_with(const Properties& required, const Properties& optional = {}) {
  Json schema{{"type", "object"}, {"properties", Json::object()}, {"required", Json::array()}};
  for (const auto& [name, inner] : required) {
    schema["properties"][name] = inner;
    schema["required"].push_back(name);
  }
  for (const auto& [name, inner] : optional) schema["properties"][name] = inner;
  return schema;
}

Json tagged(const char* tag, const char* value, Properties required = {}, const Properties& optional = {}) {
  required.insert(required.begin(), {tag, Json{{"const", value}}});
  return object_with(required, optional);
}

Json kinds_schema(const std::vector<Message>& blanks) {
  std::vector<Json> schemas;
  for (const Message& blank : blanks) schemas.push_back(schema_of(blank));
  return any_of(schemas);
}

}  // namespace

Json node_schema(const Vocabulary& words) {
  const Json count{{"type", "integer"}, {"minimum", 0}};
  const Json word{{"type", "string"}};
  const Json object{{"type", "object"}};
  const Json hex{{"type", "string"}, {"pattern", "^([0-9a-f]{2})*$"}};
  const Json message = defined("message");
  const auto typed = [](const char* type, const Properties& required = {}, const Properties& optional = {}) {
    return tagged("type", type, required, optional);
  };
  Json all{{"message", kinds_schema(words.messages)},
           {"input", kinds_schema(words.inputs)},
           {"output", kinds_schema(words.outputs)},
           {"encodable", kinds_schema(words.encodable)}};
  all["event"] = any_of({typed("start"), typed("wake"), typed("timeout", {{"timer", count}}),
                         typed("input", {{"message", defined("input")}}),
                         typed("message", {{"from", count}, {"message", message}}, {{"attested", object}})});
  all["action"] =
      any_of({typed("multicast", {{"message", message}}), typed("seal", {{"message", message}}),
              typed("relay", {{"message", message}}), typed("output", {{"message", defined("output")}}),
              typed("timer", {{"delay", count}, {"timer", count}}),
              typed("vdf", {{"lottery", hex}, {"payload", hex}, {"difficulty", count}, {"timer", count}}),
              typed("erase", {{"round", count}, {"step", count}}), typed("erase_before", {{"round", count}}),
              typed("sleep", {{"duration", count}}), typed("decline")});
  all["request"] = any_of({tagged("op", "hello"),
                           tagged("op", "node.init",
                                  {{"run", count},
                                   {"node", count},
                                   {"protocol", word},
                                   {"variant", word},
                                   {"settings", object},
                                   {"stakes", array_of(word)},
                                   {"parameters", object}},
                                  {{"stake_table", array_of(word)}}),
                           tagged("op", "node.step", {{"node", count}, {"time", count}, {"event", defined("event")}}),
                           tagged("op", "node.answer", {{"node", count}, {"answers", Json{{"type", "array"}}}})});
  all["reply"] = object_with({{"id", true}}, {{"name", word},
                                              {"ops", array_of(word)},
                                              {"actions", array_of(defined("action"))},
                                              {"ask", array_of(object_with({{"type", word}}))},
                                              {"unsupported", word},
                                              {"error", word}});
  return {{"$schema", "https://json-schema.org/draft/2020-12/schema"},
          {"title", text("A line to or from a node of ", words.protocol.id)},
          {"if", {{"required", {"op"}}}},
          {"then", defined("request")},
          {"else", defined("reply")},
          {"$defs", all}};
}

}  // namespace touchstone
