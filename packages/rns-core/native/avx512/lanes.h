/* Eight 64-bit lanes. Every vector instruction of the kernel is here, beside a twin in plain C (RNS_PLAIN_LANES)
 * that lets any CPU run the kernel's logic under the sanitizers. test/engines/ifma.slow.test.ts compares them. */
#ifndef RNS_LANES_H
#define RNS_LANES_H

#include <stdint.h>

#include "generated/avx512.h"

#define LANE_MASK ((UINT64_C(1) << LANE_BITS) - 1)

/* Eight lanes in memory. JavaScript promises no more than the alignment of one lane. */
typedef struct {
  uint64_t lane[LANES];
} vector;

#ifndef RNS_PLAIN_LANES

/* From version 12, GCC would compute pairs of addresses in vector registers, which delays the loads that need them. */
#if !defined(__clang__) && __GNUC__ >= 12
#pragma GCC optimize("no-tree-slp-vectorize")
#endif

#include <immintrin.h>

/* Callers pass constant sizes, so that loops unroll and accumulators stay in registers. Clang must be told to unroll
 * fully or not at all: given a number, it unrolls each loop that often before it has learnt the size. */
#define INLINE static inline __attribute__((always_inline))
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed"
#define UNROLLED _Pragma("clang loop unroll(full)")
#define PARTLY_UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 20")
#define PARTLY_UNROLLED _Pragma("GCC unroll 4")
#endif

typedef __m512i lanes;

INLINE lanes load(const void *from) { return _mm512_loadu_si512(from); }
INLINE void store(void *to, lanes x) { _mm512_storeu_si512(to, x); }
INLINE lanes broadcast(uint64_t x) { return _mm512_set1_epi64((long long)x); }
INLINE lanes add(lanes x, lanes y) { return _mm512_add_epi64(x, y); }
INLINE lanes subtract(lanes x, lanes y) { return _mm512_sub_epi64(x, y); }
INLINE lanes multiply(lanes x, lanes y) { return _mm512_mullo_epi64(x, y); }
INLINE lanes minimum(lanes x, lanes y) { return _mm512_min_epu64(x, y); }
INLINE lanes masked(lanes x, lanes mask) { return _mm512_and_si512(x, mask); }
INLINE lanes shift_left(lanes x, int bits) { return _mm512_slli_epi64(x, bits); }
INLINE lanes shift_right(lanes x, int bits) { return _mm512_srli_epi64(x, bits); }
INLINE lanes shift_right_signed(lanes x, int bits) { return _mm512_srai_epi64(x, bits); }
INLINE lanes add_low_product(lanes sum, lanes x, lanes y) { return _mm512_madd52lo_epu64(sum, x, y); }
INLINE lanes add_high_product(lanes sum, lanes x, lanes y) { return _mm512_madd52hi_epu64(sum, x, y); }
INLINE lanes or_masked(lanes sum, lanes x, lanes mask) { return _mm512_ternarylogic_epi64(sum, x, mask, 0xf8); }
INLINE lanes swap_halves(lanes x) { return _mm512_shuffle_i64x2(x, x, _MM_SHUFFLE(1, 0, 3, 2)); }
INLINE lanes swap_pairs(lanes x) { return _mm512_shuffle_i64x2(x, x, _MM_SHUFFLE(2, 3, 0, 1)); }
INLINE lanes swap_neighbours(lanes x) { return _mm512_shuffle_epi32(x, _MM_PERM_BADC); }
INLINE lanes spread(lanes x, int lane) { return _mm512_permutexvar_epi64(broadcast((uint64_t)lane), x); }
INLINE lanes pick(lanes x, lanes y, const vector *places) { return _mm512_permutex2var_epi64(x, load(places), y); }

/* x itself. It keeps the compiler from loading x again for each use. */
INLINE lanes loaded_once(lanes x) {
  __asm__("" : "+v"(x));
  return x;
}

#else

#define INLINE static inline
#define UNROLLED
#define PARTLY_UNROLLED

typedef vector lanes;

#define EACH_LANE(expression) \
  lanes result; \
  for (int i = 0; i < LANES; i++) result.lane[i] = (expression); \
  return result

/* The multiplier reads the low 52 bits of each operand, and gives one half of their 104-bit product. */
INLINE uint64_t product_half(uint64_t x, uint64_t y, int shift) {
  return (uint64_t)((unsigned __int128)(x & LANE_MASK) * (y & LANE_MASK) >> shift) & LANE_MASK;
}

INLINE lanes load(const void *from) {
  lanes x;
  __builtin_memcpy(&x, from, sizeof x);
  return x;
}
INLINE void store(void *to, lanes x) { __builtin_memcpy(to, &x, sizeof x); }
INLINE lanes broadcast(uint64_t x) { EACH_LANE(x); }
INLINE lanes add(lanes x, lanes y) { EACH_LANE(x.lane[i] + y.lane[i]); }
INLINE lanes subtract(lanes x, lanes y) { EACH_LANE(x.lane[i] - y.lane[i]); }
INLINE lanes multiply(lanes x, lanes y) { EACH_LANE(x.lane[i] * y.lane[i]); }
INLINE lanes minimum(lanes x, lanes y) { EACH_LANE(x.lane[i] < y.lane[i] ? x.lane[i] : y.lane[i]); }
INLINE lanes masked(lanes x, lanes mask) { EACH_LANE(x.lane[i] & mask.lane[i]); }
INLINE lanes shift_left(lanes x, int bits) { EACH_LANE(x.lane[i] << bits); }
INLINE lanes shift_right(lanes x, int bits) { EACH_LANE(x.lane[i] >> bits); }
INLINE lanes shift_right_signed(lanes x, int bits) { EACH_LANE((uint64_t)((int64_t)x.lane[i] >> bits)); }
INLINE lanes add_low_product(lanes sum, lanes x, lanes y) {
  EACH_LANE(sum.lane[i] + product_half(x.lane[i], y.lane[i], 0));
}
INLINE lanes add_high_product(lanes sum, lanes x, lanes y) {
  EACH_LANE(sum.lane[i] + product_half(x.lane[i], y.lane[i], LANE_BITS));
}
INLINE lanes or_masked(lanes sum, lanes x, lanes mask) { EACH_LANE(sum.lane[i] | (x.lane[i] & mask.lane[i])); }
INLINE lanes swap_halves(lanes x) { EACH_LANE(x.lane[i ^ 4]); }
INLINE lanes swap_pairs(lanes x) { EACH_LANE(x.lane[i ^ 2]); }
INLINE lanes swap_neighbours(lanes x) { EACH_LANE(x.lane[i ^ 1]); }
INLINE lanes spread(lanes x, int lane) { EACH_LANE(x.lane[lane]); }
/* Places 0 to 7 are the lanes of x, and places 8 to 15 those of y. */
INLINE lanes pick(lanes x, lanes y, const vector *places) {
  EACH_LANE((places->lane[i] < LANES ? x : y).lane[places->lane[i] % LANES]);
}
INLINE lanes loaded_once(lanes x) { return x; }

#endif
#endif
