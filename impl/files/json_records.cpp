#include "impl/files/json_records.hpp"

#include <algorithm>
#include <istream>

#include "impl/files/delimited.hpp"
#include "impl/files/json.hpp"
#include "impl/files/json_checks.hpp"
#include "spec/model/errors.hpp"

namespace touchstone {
namespace {

constexpr std::size_t longest_record_key = 200;  // It is copied for every value below it.

// The library tells its handler no positions, so they are taken from the stream that it reads.
class LineCountingBuffer final : public std::streambuf {
 public:
  explicit LineCountingBuffer(std::string_view source) : counted_(const_cast<char*>(source.data())) {
    setg(counted_, counted_, counted_ + source.size());
  }

  // The last letter read does not count, as the parser looks one past a number.
  std::size_t line() {
    for (; counted_ + 1 < gptr(); ++counted_) line_ += *counted_ == '\n' ? 1U : 0U;
    return line_;
  }

 private:
  char* counted_;
  std::size_t line_ = 1;
};

class RecordWalker final : public nlohmann::json_sax<Json> {
 public:
  using Kind = JsonRecord::Kind;
  using Visit = std::function<bool(const JsonRecord&)>;

  RecordWalker(std::string_view source, std::optional<std::string> list, Visit visit)
      : buffer_(source), list_(std::move(list)), visit_(std::move(visit)) {}

  void walk() {
    std::istream stream(&buffer_);
    Json::sax_parse(stream, this);
  }

  bool null() override { return scalar(Kind::null, ""); }
  bool boolean(bool value) override { return scalar(Kind::other, value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return scalar(Kind::number, text(value)); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(Kind::number, text(value)); }
  bool number_float(number_float_t /*rounded*/, const string_t& written) override {
    return scalar(Kind::number, written);
  }
  bool string(string_t& value) override { return scalar(Kind::string, value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override {
    note(Kind::other, "{...}", true);
    open_.push_back({true, {}});
    return true;
  }
  bool start_array(std::size_t /*size*/) override {
    note(Kind::other, "[...]", false);
    const bool under_root = open_.size() == 1 && open_[0].is_object;
    if (under_root) lists.push_back(open_[0].key);
    if (list_ ? under_root && open_[0].key == *list_ : open_.empty()) item_depth_ = open_.size() + 1;
    open_.push_back({false, {}});
    return true;
  }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(string_t& name) override {
    open_.back().key.assign(name, 0, longest_record_key);
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
    throw InputError("line ", buffer_.line(), ": ", invalid_json(error));
  }

  std::vector<std::string> lists;

 private:
  struct Container {
    bool is_object;
    std::string key;
  };

  void note(Kind kind, std::string_view written, bool is_object) {
    if (!item_depth_) return;
    const std::size_t depth = open_.size() - *item_depth_;
    if (depth == 0) {
      record_.line = buffer_.line();
      ++record_.item;
      record_.values.clear();
      if (is_object) return;
    }
    if (depth > 2 || (depth > 0 && !(open_[*item_depth_].is_object && open_.back().is_object))) return;
    if (record_.values.size() == max_columns)
      throw InputError("line ", record_.line, ": an item has more than the limit of ", max_columns, " values");
    std::string path = depth == 0 ? "" : open_[*item_depth_].key;
    if (depth == 2) path += text(".", open_.back().key);
    record_.values.push_back({std::move(path), kind, std::string(written), buffer_.line()});
  }
  bool scalar(Kind kind, std::string_view written) {
    note(kind, written, false);
    return open_.size() != item_depth_ || visit_(record_);
  }
  bool close() {
    if (open_.size() == item_depth_) item_depth_.reset();
    open_.pop_back();
    return open_.size() != item_depth_ || visit_(record_);
  }

  LineCountingBuffer buffer_;
  std::optional<std::string> list_;
  Visit visit_;
  std::vector<Container> open_;
  std::optional<std::size_t> item_depth_;  // Within the list: how many containers are open between its items.
  JsonRecord record_;
};

}  // namespace

std::vector<std::string> json_lists(std::string_view source) {
  RecordWalker walker(source, std::nullopt, [](const JsonRecord&) { return false; });
  walker.walk();
  return std::move(walker.lists);
}

void for_each_json_record(std::string_view source, const std::optional<std::string>& key,
                          const std::function<bool(const JsonRecord&)>& visit) {
  RecordWalker(source, key, visit).walk();
}

}  // namespace touchstone
