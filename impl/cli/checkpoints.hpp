#pragma once

#include "impl/cli/reporting.hpp"

namespace touchstone::cli {

// Keeps one campaign's progress in a file of the output folder. The file's name follows from the campaign's terms, so
// campaigns and shards can share a folder.
class Checkpoints {
 public:
  // `planned` has no runs yet. Without `every`, the interval grows with the campaign's age.
  Checkpoints(std::vector<Result> planned, std::string folder, std::optional<std::chrono::milliseconds> every,
              const Console& console);

  // These two give the results to go on from. `resume` throws InputError if the checkpoint is damaged, or if the folder
  // has only those of other campaigns.
  std::vector<Result> start();
  std::vector<Result> resume();

  // Takes the progress of the protocol at this place, and saves if it is time.
  void note(std::size_t place, const Result& result);
  // A failure is told and does not end the campaign.
  void save();
  // Removes the file, and the folders that were made just for it.
  void discard();

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] bool is_on_disk() const { return is_on_disk_; }
  [[nodiscard]] bool is_disk_full() const { return is_disk_full_; }  // At the last attempt.

 private:
  [[nodiscard]] std::optional<std::string> find_to_resume() const;

  std::vector<Result> results_;
  std::string folder_;
  std::optional<std::chrono::milliseconds> every_;
  const Console& console_;
  std::string path_;
  std::vector<std::string> missing_folders_;  // At the start, innermost first.
  Stopwatch age_;
  double attempted_at_ = 0;
  std::uint64_t runs_on_disk_ = 0;  // Of an earlier start, which is kept until this one has passed it.
  bool is_on_disk_ = false;
  bool is_disk_full_ = false;
  std::string last_failure_;
};

}  // namespace touchstone::cli
