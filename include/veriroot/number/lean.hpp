// Marks code that a search spends little time in, so that GCC spends little time on it.
#pragma once

// Inlining stays on, since without it there are more functions to compile than it saves. GCC inlines none of the marked
// functions into others, so whatever a kernel or a user's own loop calls must stay unmarked.
#if defined(__OPTIMIZE__) && defined(__GNUC__) && !defined(__clang__) && !defined(VERIROOT_FULL_SPEED)
#define VERIROOT_PRAGMA(text) _Pragma(#text)
#define VERIROOT_LEAN_BEGIN                                                                                      \
  VERIROOT_PRAGMA(GCC push_options)                                                                              \
  VERIROOT_PRAGMA(GCC optimize("no-tree-vrp,no-tree-pre,no-tree-fre,no-tree-pta,no-tree-dominator-opts",         \
                               "no-thread-jumps,no-tree-loop-optimize,no-tree-vectorize,no-tree-dse,no-dse",     \
                               "no-gcse,no-rerun-cse-after-loop,no-cse-follow-jumps,no-forward-propagate",       \
                               "no-schedule-insns2,no-expensive-optimizations,no-crossjumping,no-peephole2",     \
                               "no-tree-tail-merge,no-code-hoisting,no-tree-reassoc,no-tree-sink,no-ipa-modref", \
                               "no-inline-functions,no-partial-inlining,no-ipa-sra,no-ipa-cp,no-store-merging"))
#define VERIROOT_LEAN_END VERIROOT_PRAGMA(GCC pop_options)
#else
#define VERIROOT_LEAN_BEGIN
#define VERIROOT_LEAN_END
#endif
