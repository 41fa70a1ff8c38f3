#include "impl/view/event_columns.hpp"

#include <unordered_map>

#include "impl/report/narration.hpp"
#include "impl/view/move_words.hpp"
#include "spec/model/text.hpp"

namespace touchstone::viewer {
namespace {

using Column = std::vector<std::int64_t>;

std::int64_t cell(std::size_t index) { return static_cast<std::int64_t>(index); }

class ColumnWriter {
 public:
  explicit ColumnWriter(const Recording& recording) : recording_(recording) {}

  Json write() {
    Json all = Json::object();
    all["phrases"] = nullptr;
    all["letters"] = letters();
    all["deeds"] = deeds();
    all["moments"] = moments();
    all["phrases"] = phrases_;
    return all;
  }

 private:
  // The letters of the types are those of data.js.
  struct Entry {
    char type;
    std::int64_t subject = 0;
    Time time{};
  };

  std::int64_t phrase(const std::string& words) {
    const auto [known, fresh] = index_.try_emplace(words, phrases_.size());
    if (fresh) phrases_.push_back(words);
    return cell(known->second);
  }

  Json moments() {
    std::string types;
    Column gaps;
    Column nodes;
    Column subjects;
    Column vias;
    Time before{};
    for (const Moment& moment : recording_.moments) {
      const Entry entry = entry_of(moment);
      vias.push_back(moment.via ? cell(types.size() - *moment.via) : 0);
      types += entry.type;
      gaps.push_back((moment.time - std::exchange(before, moment.time)).value);
      nodes.push_back(moment.node ? std::int64_t{moment.node->value} : -1);
      subjects.push_back(entry.subject);
    }
    return {{"type", types}, {"gap", gaps}, {"node", nodes}, {"subject", subjects}, {"via", vias}};
  }

  // Without the sender's name, equal votes of different nodes share a phrase, by which the page tallies them.
  Json letters() {
    Column sent;
    Column kinds;
    Column words;
    for (const Letter& letter : recording_.letters) {
      sent.push_back(cell(letter.sent));
      kinds.push_back(phrase(std::string(letter.message.kind())));
      words.push_back(phrase(describe(letter.message, letter.from)));
    }
    return {{"moment", sent}, {"kind", kinds}, {"phrase", words}};
  }

  Json deeds() {
    std::string types;
    Column moments;
    Column subjects;
    Column times;
    for (const Deed& deed : recording_.deeds) {
      const Entry entry = std::visit([this](const auto& what) { return this->entry_of(what); }, deed.what);
      types += entry.type;
      moments.push_back(cell(deed.moment));
      subjects.push_back(entry.subject);
      times.push_back(entry.time.value);
    }
    return {{"type", types}, {"moment", moments}, {"subject", subjects}, {"time", times}};
  }

  Entry entry_of(const Moment& moment) {
    if (moment.kind == Moment::Kind::start) return {'s'};
    if (moment.kind == Moment::Kind::wake) return {'w'};
    if (moment.kind == Moment::Kind::receive) return {'r', cell(moment.subject)};
    if (moment.kind == Moment::Kind::timeout) return {'t', phrase(text(moment.subject))};
    const Move& move = recording_.move_at(moment);
    if (const auto* give = std::get_if<Move::Give>(&move.act)) return {'i', phrase(describe(give->input))};
    const std::int64_t words = phrase(move_words(recording_, move));
    if (std::holds_alternative<Move::Send>(move.act)) return {'j', words};
    return {std::holds_alternative<Move::Corrupt>(move.act) ? 'c' : 'm', words};
  }
  static Entry entry_of(const Deed::Multicast& deed) { return {'m', cell(deed.letter)}; }
  static Entry entry_of(const Deed::Decline& /*deed*/) { return {'d'}; }
  static Entry entry_of(const Deed::Sleep& deed) { return {'s', 0, deed.until}; }
  Entry entry_of(const Deed::Relay& deed) { return {'r', phrase(describe(deed.message))}; }
  Entry entry_of(const Deed::SetTimer& deed) { return {deed.is_vdf ? 'v' : 't', phrase(text(deed.timer)), deed.due}; }
  Entry entry_of(const Deed::Erase& deed) {
    return {'e', phrase(text("the key of round ", deed.slot.round, ", step ", deed.slot.step))};
  }
  Entry entry_of(const Deed::EraseBefore& deed) { return {'e', phrase(text("all keys before round ", deed.round))}; }
  Entry entry_of(const Deed::Output& deed) {
    return {deed.message.is_routine() ? 'n' : 'o', phrase(describe(deed.message))};
  }

  const Recording& recording_;
  std::vector<std::string> phrases_;
  std::unordered_map<std::string, std::size_t> index_;
};

}  // namespace

Json event_columns(const Recording& recording) { return ColumnWriter(recording).write(); }

}  // namespace touchstone::viewer
