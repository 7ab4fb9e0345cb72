#pragma once

#include <cstddef>

// Compiles a function, with all that it calls, a second time for processors with 256-bit vectors and fused
// multiply-add. The loader picks the form, so one build runs on every node of a cluster. The two forms pass
// Lanes in different ways, so what is called must be inlined.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__NO_INLINE__)
#define CRACKFRONT_WIDE __attribute__((target_clones("fma", "default"), flatten))
#else
#define CRACKFRONT_WIDE
#endif
