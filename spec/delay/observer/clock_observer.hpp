#pragma once

#include "spec/delay/observer/committees.hpp"
#include "spec/model/assumptions.hpp"

namespace touchstone::delay {

// Judges Figures 3 and 5. A run lasts until all have confirmed so many epochs that began once the clocks had settled.
class ClockObserver : public CommitteeObserver {
 public:
  ClockObserver(std::shared_ptr<const Rules> rules, Oracle& oracle, const Assumptions& model, std::int64_t epochs);

  void on_multicast(Time now, NodeId node, const Message& message) override;
  void on_delivery(Time now, NodeId node, const Message& message) override;
  void on_output(Time now, NodeId node, const Message& output) override;
  [[nodiscard]] Time horizon() const override;
  Findings judge() override;

 protected:
  // The highest epoch that had been pre-confirmed when the clocks settled, once they have.
  [[nodiscard]] std::optional<Round> last_unsettled() const { return last_unsettled_; }
  [[nodiscard]] Round highest() const { return highest_; }
  [[nodiscard]] bool is_stalled(NodeId node) const;
  // For the node's stay at its present epoch.
  [[nodiscard]] Grounds grounds_for_stall(NodeId node) const;

  Time now_;
  bool is_over_ = false;
  std::int64_t wanted_epochs_;

 private:
  struct Epoch {
    Time first_preconfirmed = never;
    Time all_due = never;
    std::int64_t place = 0;  // Among the epochs that were run once the clocks had settled.
    NodeSet confirmed;
    std::map<NodeId, std::int64_t> multicasts;
  };
  struct Progress {
    Round preconfirmed;
    Round confirmed;
    Time since;
  };

  void preconfirm(NodeId node, Round epoch);
  void confirm(NodeId node, Round epoch);
  void check_progress(NodeId node);
  void check_settled(Round epoch, const Epoch& log);
  void draw_epoch(Round epoch, double tries);
  void try_first_round();
  // The failed draws on which the guarantees rest.
  [[nodiscard]] std::optional<Excuse> short_of_votes(Epochs epochs) const;
  [[nodiscard]] std::optional<Excuse> left_behind(Epochs epochs) const;
  [[nodiscard]] std::optional<Excuse> late_to_confirm(Epochs epochs) const;

  Time gst_;
  Time longest_epoch_;  // After GST, from one epoch's first pre-confirmation to the next one's last.
  Time settled_;
  std::vector<Progress> progress_;
  std::map<Round, Epoch> epochs_;
  std::map<Round, double> begun_{{Round{1}, 1}};  // With the number of epochs from which the adversary picked each.
  NodeSet heard_first_round_;
  bool drops_are_random_;
  Round highest_;
  Round highest_confirmed_;
  std::optional<Round> last_unsettled_;
};

}  // namespace touchstone::delay
