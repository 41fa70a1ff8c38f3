#pragma once

#include "spec/model/findings.hpp"

// What section 3 promises. None of it rests on a lottery, so no run is excused.

namespace touchstone::algorand::agreement {

inline constexpr Invariant bba_agreement{"theorem-3.1-agreement", "All honest players output the same bit."};
inline constexpr Invariant bba_consistency{"theorem-3.1-consistency",
                                           "If all honest players start with one bit, they output it."};
inline constexpr Invariant termination{
    "theorem-3.1-termination",
    "Once the honest players hold one bit, they halt within three steps; and they halt within 100 loops."};
inline constexpr Invariant loop_agreement{
    "section-3.4-loop-agreement", "A coin step that starts without agreement brings it with probability at least 1/3."};

inline constexpr Invariant lucky_coin{
    "section-3.4-lucky-coin",
    "If the least coin is honest, and the other bit can have no quorum, all honest players take it."};
inline constexpr Invariant fresh_coin{"section-3.4-fresh-coin", "No honest share of a coin is public before its step."};
inline constexpr Invariant close_grades{"definition-3.2-grades",
                                        "Every honest player outputs a grade, and no two differ by more than 1."};
inline constexpr Invariant same_values{"definition-3.2-values", "Honest players with grades above 0 have one value."};
inline constexpr Invariant graded_validity{"definition-3.2-validity",
                                           "If all honest players start with one value, they output it with grade 2."};

inline constexpr Invariant ba_agreement{"theorem-3.3-agreement", "All honest players output the same value, or none."};
inline constexpr Invariant ba_consistency{"theorem-3.3-consistency",
                                          "If all honest players start with one value, they output it."};

inline constexpr Situation same_inputs{"same-inputs"};
inline constexpr Situation mixed_inputs{"mixed-inputs"};
inline constexpr Situation equivocation{"equivocation"};
inline constexpr Situation late_corruption{"late-corruption"};

inline constexpr Situation grade_zero{"grade-0"};
inline constexpr Situation grade_one{"grade-1"};
inline constexpr Situation grade_two{"grade-2"};
inline constexpr Situation mixed_grades{"mixed-grades"};

inline constexpr Situation halt_on_zero{"halt-on-0"};
inline constexpr Situation halt_on_one{"halt-on-1"};
inline constexpr Situation staggered_halt{"staggered-halt"};
inline constexpr Situation coin_flip{"coin-flip"};
inline constexpr Situation third_loop{"third-loop"};

}  // namespace touchstone::algorand::agreement
