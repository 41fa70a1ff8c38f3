#include <cmath>

#include "impl/solver/params/calculators.hpp"
#include "impl/solver/params/sortition.hpp"
#include "spec/enig/instance.hpp"
#include "spec/enig/protocols.hpp"
#include "spec/enig/seat_range.hpp"
#include "spec/model/text.hpp"

namespace touchstone::solver {
namespace {

using enig::SeatRange;

constexpr std::int64_t widest_margin = 100;

// Appendix B's n, as the parties work it out.
std::int64_t seat_bound(std::int64_t committee, std::int64_t margin) {
  static const Protocol protocol = enig::freeze_protocol();
  Settings settings(protocol.settings);
  settings.set("committee", text(committee));
  settings.set("margin", text(margin));
  return enig::EnigInstance(enig::Part::freeze, with_defaults(settings)).rules().n;
}

// The margin with the least failure over a range of committees, and a floor on that failure.
std::pair<double, std::int64_t> best_margin(const Sheet& sheet, double corrupt, std::int64_t low, std::int64_t high) {
  const SeatRange seats(corrupt, low, high, Cutoff::for_target(*sheet.target));
  const bool is_given = sheet.settings.has("margin");
  std::pair<double, std::int64_t> best{4, 0};
  for (std::int64_t margin = 0; margin <= widest_margin; ++margin) {
    if (is_given && margin != sheet.settings["margin"]) continue;
    const auto [all, honest, malicious] = seats.risks(seat_bound(low, margin), seat_bound(high, margin));
    best = std::min(best, {all + honest + malicious, margin});
    if (honest >= best.first || (low < high && honest > *sheet.target)) break;  // It only grows with the margin.
  }
  return best;
}

void size_seats(Sheet& sheet, double corrupt) {
  if (sheet.seeks("committee")) {
    const std::int64_t largest = Electorate{}.largest_committee();
    const auto may_do = [&](std::int64_t low, std::int64_t high) {
      return best_margin(sheet, corrupt, low, high).first <= *sheet.target;
    };
    choose_committee(sheet, least_size(1, largest, may_do), largest);
  }
  const std::int64_t mean = *(sheet.committee = sheet.setting("committee"));
  if (sheet.seeks("margin")) sheet.choose("margin", best_margin(sheet, corrupt, mean, mean).second);
  const std::int64_t n = seat_bound(mean, sheet.setting("margin"));
  const std::int64_t t = enig::tolerated_seats(n);
  const std::int64_t h = *(sheet.threshold = enig::quorum(n, t));
  const auto [all, honest, malicious] = SeatRange(corrupt, mean, mean).risks(n, n);
  const auto bound = [&](double honest_weight, double malicious_weight, std::int64_t limit) {
    return chernoff(static_cast<double>(mean), corrupt, {honest_weight, malicious_weight}, static_cast<double>(limit));
  };
  sheet.failure_means = "in one step";
  sheet.conditions = {{"honest + malicious <= n", all, bound(1, 1, n + 1)},
                      {"honest >= h", honest, bound(-1, 0, 1 - h)},
                      {"malicious <= t", malicious, bound(0, 1, t + 1)}};
  sheet.figures = {{"seat_bound", static_cast<double>(n), "Appendix B's n"},
                   {"tolerated_seats", static_cast<double>(t), "its t"},
                   {"quorum", static_cast<double>(h), "its h"}};
  sheet.require("h > 2t (Enig, Appendix B)", [&](Lemma&) { return enig::quorum<Term>(n, t) > 2 * t; });
}

// False if there is nothing more to say.
bool size_parties(Sheet& sheet) {
  const bool draws = sheet.seeks("committee") || sheet.setting("committee") > 0;
  // The defaults for n and t depend on whether there are committees.
  Sheet sample = sheet;
  if (!sample.settings.has("committee")) sample.choose("committee", 1);
  for (const std::string_view name : {"n", "t"}) sheet.choose(name, sample.setting(name));
  const std::int64_t n = sheet.settings["n"];
  const std::int64_t t = sheet.settings["t"];
  if (!sheet.require("t < n/3 (Enig, 2.1)", [&](Lemma&) { return enig::tolerates<Term>(n, t); })) return false;
  if (draws) {
    size_seats(sheet, static_cast<double>(t) / static_cast<double>(n));
  } else {
    sheet.population = "parties that all speak in every step";
    sheet.committee = n;
    sheet.threshold = enig::quorum(n, t);
  }
  return true;
}

}  // namespace

void size_freeze(Sheet& sheet) {
  if (!size_parties(sheet) || !sheet.conditions.empty()) return;
  sheet.failure_means = "without committees";
  sheet.conditions.push_back({"nothing is left to chance", 0});
}

// Corollary 3: the best ticket is honest, and gives the majority's bit.
void size_enig(Sheet& sheet) {
  if (!size_parties(sheet)) return;
  const double honest = 1 - static_cast<double>(sheet.settings["t"]) / static_cast<double>(sheet.settings["n"]);
  const std::int64_t phases = sheet.target ? least_trials(1 - honest / 2, *sheet.target) : 1;
  const bool is_alone = sheet.conditions.empty();
  if (is_alone) sheet.failure_means = "to agree in so many phases, at most";
  sheet.figures.push_back({"phases", static_cast<double>(phases), "timely phases of YABBA"});
  sheet.conditions.push_back(
      {"some phase is lucky", std::pow(1 - honest / 2, phases), std::pow(2.0 / 3, phases), is_alone});
}

}  // namespace touchstone::solver
