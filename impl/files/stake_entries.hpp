#pragma once

#include <deque>
#include <memory_resource>
#include <string>
#include <unordered_map>
#include <vector>

#include "impl/files/stake_file.hpp"

namespace touchstone {

struct EntryPlace {
  std::size_t line = 0;
  std::size_t item = 0;  // From 1 in JSON, which may be all on one line.

  [[nodiscard]] std::string to_string() const;
};

struct StakeEntry {
  EntryPlace place;
  std::string_view amount;
  bool is_json_number = false;  // Then its decimal mark is a point, whatever the rest of the file uses.
};

// What a stake file lists, with the amounts still as written: how to read one can depend on all the others.
class StakeEntries {
 public:
  // Refuses a missing amount, a repeated name, a sum and one entry too many. `name` is empty if there is none, and may
  // recur where `scope` differs.
  void add(StakeEntry entry, std::string_view name, std::string_view scope = {});

  [[nodiscard]] const std::deque<StakeEntry>& all() const { return entries_; }

  std::vector<std::string> warnings;

 private:
  std::string_view keep(std::string_view words);

  std::pmr::monotonic_buffer_resource memory_;
  std::deque<StakeEntry> entries_;
  std::pmr::unordered_map<std::string_view, std::size_t> names_{&memory_};
};

// A spreadsheet's sum would pass for a node that holds half of the stake.
void refuse_if_total(std::string_view label, const EntryPlace& place);

// The two kinds of stake file. These throw InputError.
void read_table_entries(std::string_view content, const StakeFormat& format, StakeEntries& entries);
void read_json_entries(std::string_view content, const StakeFormat& format, StakeEntries& entries);

}  // namespace touchstone
