#include "impl/view/blocks/readers.hpp"
#include "spec/model/text.hpp"

namespace touchstone::viewer {
namespace {

// Looks at a record's own fields, and not at those of the records or lists within it.
class BlockFields final : public FieldVisitor {
 public:
  std::uint64_t number(Field field, std::uint64_t value, std::uint64_t /*max*/) override {
    if (is_own(field, "block")) name = text(value);
    take(field, value);
    return value;
  }
  std::optional<Digest> digest(Field field, const Digest& value) override {
    if (is_own(field, "block")) name = short_name(value);
    take(field, id_of(value));
    return std::nullopt;
  }
  bool presence(Field /*field*/, bool present) override { return present; }
  std::size_t length(Field /*field*/, std::size_t length) override { return length; }
  std::optional<Bytes> proof(Field /*field*/, const Bytes& /*value*/) override { return std::nullopt; }
  void enter() override { ++depth_; }
  void leave() override { --depth_; }
  void open(Field /*field*/) override { ++depth_; }
  void close() override { --depth_; }

  std::optional<BlockId> block;
  std::optional<BlockId> parent;
  std::string name;

 private:
  [[nodiscard]] bool is_own(Field field, std::string_view wanted) const { return depth_ == 1 && field.name == wanted; }
  void take(Field field, BlockId id) {
    if (is_own(field, "block")) block = id;
    if (is_own(field, "parent")) parent = id;
  }

  int depth_ = 0;
};

}  // namespace

void read_by_field_names(const Sighting& sighting, BlockTree& tree) {
  BlockFields fields;
  sighting.message.show(fields);
  if (!fields.block) return;
  if (fields.parent) tree.add(sighting.moment, {*fields.block, *fields.parent, fields.name});
  if (!sighting.is_output) return;
  if (sighting.message.kind() == "position") tree.mark(sighting.moment, *fields.block, BlockTree::Mark::As::tip);
  if (sighting.message.kind() == "final") tree.mark(sighting.moment, *fields.block, BlockTree::Mark::As::final);
}

}  // namespace touchstone::viewer
