#pragma once

// Lanes: the values of one expression for 256 inputs, side by side in the manner of SIMD.

#include <array>
#include <cstddef>

/// Marks a function whose loops run over lanes. It is compiled a second time for processors with
/// wider vector instructions, and the program picks one version when it starts.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define ATLBENCH_VECTOR_CODE [[gnu::flatten, gnu::target_clones("avx2", "default")]]
#else
#define ATLBENCH_VECTOR_CODE
#endif

namespace atlbench::inline statespace {

/// The number of inputs that are evaluated at once. Each has a *lane*, which holds one state, and
/// one joint move if the expressions read moves.
inline constexpr std::size_t lane_count = 256;

/// A value for each lane.
template <class T>
using Lanes = std::array<T, lane_count>;

}  // namespace atlbench::inline statespace
