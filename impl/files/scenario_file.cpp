#include "impl/files/scenario_file.hpp"

#include <charconv>
#include <filesystem>

#include <toml++/toml.h>

#include "impl/files/amounts.hpp"
#include "impl/files/disk.hpp"
#include "impl/files/stored_scenarios.hpp"
#include "impl/registry.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

std::string line_of(const toml::node& node) { return text("line ", node.source().begin.line); }

// Text from a web page or a word processor brings letters that look like TOML's own.
std::string lookalike_hint(std::string_view content, std::size_t line) {
  for (; line > 1 && content.find('\n') != std::string_view::npos; --line)
    content.remove_prefix(content.find('\n') + 1);
  const auto has = [words = content.substr(0, content.find('\n'))](std::string_view letter) {
    return words.find(letter) != std::string_view::npos;
  };
  if (has("\u201c") || has("\u201d") || has("\u2018") || has("\u2019")) return "; the line has curly quotation marks";
  return has("\u00a0") ? "; the line has a no-break space" : "";
}

toml::table parse_toml(std::string_view content) {
  std::size_t number = 1;
  for (std::size_t start = 0; start < content.size(); ++number) {
    const std::size_t end = std::min(content.find('\n', start), content.size());
    if (end - start > max_scenario_line)
      throw InputError("line ", number, " is longer than ", max_scenario_line, " bytes");
    start = end + 1;
  }
  try {
    return toml::parse(content);
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    throw InputError("line ", line, ": not valid TOML: ", printable(error.description()),
                     lookalike_hint(content, line));
  }
}

std::string as_string(const toml::node& node) {
  if (!node.is_string()) throw InputError("expected text in quotation marks");
  return node.as_string()->get();
}

std::uint64_t as_count(const toml::node& node, std::int64_t least) {
  if (!node.is_integer() || node.as_integer()->get() < least)
    throw InputError("expected a whole number of ", least, " or more");
  return static_cast<std::uint64_t>(node.as_integer()->get());
}

// As `--set` would take it. The shortest digits of a double are those that were written.
std::string as_setting(const toml::node& node) {
  if (node.is_integer()) return text(node.as_integer()->get());
  if (!node.is_floating_point()) return as_string(node);
  std::array<char, 400> digits{};
  return {digits.data(),
          std::to_chars(digits.begin(), digits.end(), node.as_floating_point()->get(), std::chars_format::fixed).ptr};
}

template <class Named>
std::string known_name(std::string_view what, const toml::node& node, const std::vector<const Named*>& known) {
  std::string name = as_string(node);
  std::vector<std::string_view> names;
  for (const Named* one : known) names.push_back(one->name);
  if (std::ranges::find(names, name) == names.end()) throw InputError(unknown_name(what, name, names));
  return name;
}

Verdict as_expectation(const toml::node& node) {
  const std::string word = as_string(node);
  if (word != "held" && word != "violated") throw InputError(unknown_name("outcome", word, {"held", "violated"}));
  return word == "held" ? Verdict::held : Verdict::violated;
}

void read_key(std::string_view key, const toml::node& node, ScenarioFile& file) {
  Scenario& scenario = file.scenario;
  const Protocol& protocol = scenario.subject->protocol;
  if (key == "summary") file.summary = as_string(node);
  if (key == "variant") scenario.settings.variant = parse_variant(as_string(node));
  if (key == "adversary") scenario.adversary = &scenario.subject->adversary(as_string(node));
  if (key == "crypto") scenario.crypto = parse_crypto_kind(as_string(node));
  if (key == "stake") file.stake_path = as_string(node);
  if (key == "stake_column") file.stake_column = node.is_integer() ? text(as_count(node, 1)) : as_string(node);
  if (key == "stake_decimal") parse_decimal_mark(file.stake_decimal.emplace(as_string(node)));
  if (key == "runs") file.runs = as_count(node, 1);
  if (key == "seed") file.seed = as_count(node, 0);
  if (key == "expect") file.expect = as_expectation(node);
  if (key == "invariant") file.invariant = known_name("invariant", node, protocol.invariants);
  if (key == "settings" && !node.is_table())
    throw InputError("expected a table: write [settings] on a line of its own");
  if (key == "reaches") {
    if (!node.is_array()) throw InputError("expected a list in square brackets");
    for (const toml::node& item : *node.as_array())
      file.reaches.push_back(known_name("situation", item, protocol.situations));
  }
}

constexpr std::array<std::string_view, 15> scenario_keys{
    "version",       "protocol", "summary", "variant", "adversary", "crypto",  "stake",   "stake_column",
    "stake_decimal", "runs",     "seed",    "expect",  "invariant", "reaches", "settings"};

bool is_scenario_key(std::string_view key) { return std::ranges::find(scenario_keys, key) != scenario_keys.end(); }

// `settings` is null while the protocol is unknown.
void require_known_keys(const toml::table& table, const Settings* settings) {
  for (const auto& [key, node] : table) {
    if (is_scenario_key(key.str())) continue;
    if (settings != nullptr && settings->defines(key.str()))
      throw InputError(line_of(node), ": ", quote(key.str()), " is a setting; put it below a line [settings]");
    throw InputError(line_of(node), ": ", unknown_name("key", key.str(), {scenario_keys.begin(), scenario_keys.end()}));
  }
}

void read_setting(std::string_view key, const toml::node& node, Settings& settings) {
  if (!settings.defines(key) && is_scenario_key(key))
    throw InputError(quote(key), " is not a setting; put it above the line [settings]");
  settings.set(key, as_setting(node));
}

}  // namespace

ScenarioFile parse_scenario(std::string name, std::string_view content) {
  const toml::table table = parse_toml(content);
  if (const toml::node* version = table.get("version");
      version != nullptr && version->value_exact<std::int64_t>() != scenario_version) {
    throw InputError(line_of(*version), ": this program reads version ", scenario_version,
                     " of the scenario format only", version->is_integer() ? "" : "; write it as a bare whole number");
  }
  const toml::node* protocol = table.get("protocol");
  if (protocol == nullptr) {
    require_known_keys(table, nullptr);
    throw InputError("the key 'protocol' is missing");
  }
  ScenarioFile file{std::move(name),
                    at_place(line_of(*protocol), [&] { return Scenario(find_subject(as_string(*protocol))); })};
  require_known_keys(table, &file.scenario.settings);

  for (const auto& entry : table) {
    at_place(text(line_of(entry.second), ", '", entry.first.str(), "'"),
             [&] { read_key(entry.first.str(), entry.second, file); });
  }
  if (const toml::table* settings = table.get_as<toml::table>("settings")) {
    for (const auto& entry : *settings) {
      at_place(line_of(entry.second), [&] { read_setting(entry.first.str(), entry.second, file.scenario.settings); });
    }
  }
  return file;
}

ScenarioFile load_scenario(const std::string& name_or_path) {
  std::vector<std::string_view> names;
  for (const StoredScenario& stored : stored_scenario_texts()) {
    if (stored.name == name_or_path) return parse_scenario(name_or_path, stored.content);
    names.push_back(stored.name);
  }
  if (name_or_path.find_first_of("./") == std::string::npos)
    throw InputError(unknown_name("scenario", name_or_path, names));
  ScenarioFile file = at_place(text("scenario ", printable(name_or_path)), [&] {
    return parse_scenario(name_or_path, read_text_file(name_or_path, max_scenario_bytes));
  });
  if (file.stake_path) file.stake_path = std::filesystem::path(name_or_path).parent_path() / *file.stake_path;
  return file;
}

std::vector<ScenarioFile> stored_scenarios() {
  std::vector<ScenarioFile> all;
  for (const StoredScenario& stored : stored_scenario_texts()) all.push_back(load_scenario(std::string(stored.name)));
  return all;
}

}  // namespace touchstone
