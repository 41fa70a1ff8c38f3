#include "impl/cli/checkpoints.hpp"

#include <filesystem>
#include <ostream>
#include <set>

#include <unistd.h>

#include "impl/files/disk.hpp"
#include "impl/files/whole_file.hpp"
#include "impl/report/campaign_terms.hpp"
#include "impl/report/json_report.hpp"
#include "impl/report/report_reader.hpp"

namespace touchstone::cli {
namespace {

constexpr std::string_view checkpoint_prefix = "checkpoint-";
constexpr double least_checkpoint_seconds = 2;
constexpr double most_checkpoint_seconds = 60;

std::string checkpoint_suffix(const std::optional<Shard>& shard) {
  return shard ? text("-shard-", shard->index, "-of-", shard->count, ".json") : ".json";
}

bool is_absent(const std::filesystem::path& path) {
  std::error_code ignored;
  return !std::filesystem::exists(std::filesystem::symlink_status(path, ignored));
}

// Those of other shards with the same count are no candidates: they belong to tasks that run beside this one.
std::set<std::string> candidate_checkpoints(const std::string& folder, const std::optional<Shard>& shard) {
  std::set<std::string> paths;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error); entry != std::filesystem::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename();
    if (!name.starts_with(checkpoint_prefix) || !name.ends_with(".json")) continue;
    if (shard && name.ends_with(text("-of-", shard->count, ".json")) && !name.ends_with(checkpoint_suffix(shard)))
      continue;
    paths.insert(entry->path());
  }
  return paths;
}

std::vector<std::string> obstacles_to_resuming(const std::vector<Result>& saved, const std::vector<Result>& planned) {
  std::vector<std::string> obstacles = campaign_differences(saved, planned);
  const auto& theirs = saved.front().shard;
  const auto& ours = planned.front().shard;
  if (theirs && ours && theirs->index != ours->index)
    obstacles.push_back(text("the index of --shard is ", theirs->index, ", not ", ours->index));
  return obstacles;
}

std::uint64_t runs_of_all(const std::vector<Result>& results) {
  std::uint64_t runs = 0;
  for (const Result& result : results) runs += result.totals.runs;
  return runs;
}

}  // namespace

Checkpoints::Checkpoints(std::vector<Result> planned, std::string folder,
                         std::optional<std::chrono::milliseconds> every, const Console& console)
    : results_(std::move(planned)), folder_(std::move(folder)), every_(every), console_(console) {
  const std::string identity = to_hex(big_endian(campaign_identity(results_)));
  path_ = std::filesystem::path(folder_) / text(checkpoint_prefix, identity, checkpoint_suffix(results_.front().shard));
  for (std::filesystem::path above = folder_; above.has_relative_path() && is_absent(above);
       above = above.parent_path())
    missing_folders_.push_back(above);
}

std::vector<Result> Checkpoints::start() {
  if (is_absent(path_)) return results_;
  try {
    const std::vector<Result> saved = read_checkpoint_file(path_);
    if (const auto obstacles = obstacles_to_resuming(saved, results_); !obstacles.empty())
      throw InputError("checkpoint ", printable(path_), ": there ", joined(obstacles, "; "));
    runs_on_disk_ = runs_of_all(saved);
    is_on_disk_ = true;
    console_.warn(text("starting afresh; --resume would go on from the ", runs_on_disk_, " runs in ", path_));
  } catch (const InputError& error) {
    console_.warn(text(error.what(), "; it will be replaced"));
  }
  return results_;
}

// The campaign's own file, or else the one whose terms are nearest.
std::optional<std::string> Checkpoints::find_to_resume() const {
  if (!is_absent(path_)) return path_;
  std::optional<std::pair<std::size_t, std::string>> nearest;
  for (const std::string& path : candidate_checkpoints(folder_, results_.front().shard)) {
    try {
      const std::pair candidate(obstacles_to_resuming(read_checkpoint_file(path), results_).size(), path);
      if (!nearest || candidate < *nearest) nearest = candidate;
    } catch (const InputError& error) {
      console_.warn(error.what());
    }
  }
  return nearest ? std::optional(nearest->second) : std::nullopt;
}

std::vector<Result> Checkpoints::resume() {
  const auto found = find_to_resume();
  if (!found) {
    console_.warn(text("there is no checkpoint in ", folder_, ", so the campaign starts with its first run"));
    return results_;
  }
  const std::vector<Result> saved = at_place("--resume", [&] { return read_checkpoint_file(*found); });
  if (const auto obstacles = obstacles_to_resuming(saved, results_); !obstacles.empty()) {
    throw InputError("--resume: checkpoint ", printable(*found), " is of another campaign: there ",
                     joined(obstacles, "; "), ". Use its flags and program, or leave out --resume to start afresh");
  }
  for (std::size_t i = 0; i < saved.size(); ++i) {
    results_[i].totals = saved[i].totals;
    results_[i].seconds = saved[i].seconds;
  }
  path_ = *found;
  is_on_disk_ = true;
  console_.err << "resuming after " << runs_of_all(saved) << " runs, from " << printable(path_) << '\n';
  return results_;
}

void Checkpoints::note(std::size_t place, const Result& result) {
  results_[place] = result;
  const double age = age_.seconds();
  const double interval = every_ ? std::chrono::duration<double>(*every_).count()
                                 : std::clamp(age / 10, least_checkpoint_seconds, most_checkpoint_seconds);
  if (age - attempted_at_ >= interval) save();
}

void Checkpoints::save() {
  if (runs_of_all(results_) < runs_on_disk_) return;
  for (Result& result : results_) result.interrupted = result.totals.runs < result.runs_due();
  try {
    write_file(path_, print_checkpoint(results_));
    is_on_disk_ = true;
    is_disk_full_ = false;
    last_failure_.clear();
  } catch (const InputError& error) {
    is_disk_full_ = dynamic_cast<const NoRoom*>(&error) != nullptr;
    if (last_failure_ != error.what())
      console_.warn(text("checkpoint ", path_, ": ", error.what(), "; --out chooses its folder"));
    last_failure_ = error.what();
  }
  attempted_at_ = age_.seconds();
}

void Checkpoints::discard() {
  remove_file(path_);
  is_on_disk_ = false;
  if (attempted_at_ == 0) return;
  for (const std::string& folder : missing_folders_) rmdir(folder.c_str());
}

}  // namespace touchstone::cli
