// The result of comparing two values that stand for whole sets of numbers.
#pragma once

namespace veriroot {

/// difference < 0, or difference <= 0 if not strict. It may hold on one part of a box and fail on another, so it is not
/// a bool. Give it to if_else.
template <class V>
struct condition {
  V difference;
  bool strict;

  template <class Never = void>
  operator bool() const {  // NOLINT(*-explicit-*): implicit, so that every use as a bool meets the message
    static_assert(sizeof(Never*) == 0,
                  "veriroot: a comparison of unknowns is not a bool, because it may be true on only a part of a box. "
                  "Use abs, min, max or if_else(a < b, x, y) instead of a branch.");
    return false;
  }
};

}  // namespace veriroot
