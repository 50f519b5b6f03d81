/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* The kernel's helpers that a core may use, for a build in user space.
 *
 * It needs no C library, so a core compiles for any target that gcc knows.
 */
#ifndef AQM_USER_H
#define AQM_USER_H

#include <stdbool.h>
#include <stddef.h>

typedef unsigned char u8, __u8;
typedef unsigned short u16, __u16;
typedef unsigned int u32, __u32;
typedef unsigned long long u64, __u64;
typedef signed char s8, __s8;
typedef short s16, __s16;
typedef int s32, __s32;
typedef long long s64, __s64;

#define U8_MAX			((u8)~0U)
#define U16_MAX			((u16)~0U)
#define U32_MAX			(~0U)
#define U64_MAX			(~0ULL)
#define S32_MAX			((s32)(U32_MAX >> 1))
#define S32_MIN			(-S32_MAX - 1)
#define S64_MAX			((s64)(U64_MAX >> 1))
#define S64_MIN			(-S64_MAX - 1)
#define NSEC_PER_USEC		1000L
#define NSEC_PER_MSEC		1000000L
#define NSEC_PER_SEC		1000000000L
#define USEC_PER_MSEC		1000L
#define USEC_PER_SEC		1000000L

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define fallthrough		__attribute__((__fallthrough__))
#define likely(x)		__builtin_expect(!!(x), 1)
#define unlikely(x)		__builtin_expect(!!(x), 0)
#define __maybe_unused		__attribute__((__unused__))
#define noinline		__attribute__((__noinline__))
#ifndef __always_inline
#define __always_inline		inline __attribute__((__always_inline__))
#endif

/* Like an old kernel's, these take only operands of one type. */
#define aqm_pick(a, op, b, x, y) \
	({ typeof(a) x = (a); typeof(b) y = (b); (void)(&x == &y); x op y ? x : y; })
#define aqm_paste(name, n)	name##n
#define aqm_unique(name, n)	aqm_paste(name, n)
#define min(a, b) \
	aqm_pick(a, <, b, aqm_unique(x, __COUNTER__), aqm_unique(y, __COUNTER__))
#define max(a, b) \
	aqm_pick(a, >, b, aqm_unique(x, __COUNTER__), aqm_unique(y, __COUNTER__))
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(x, low, high)	min(max(x, low), high)
#define clamp_t(type, x, low, high) min_t(type, max_t(type, x, low), high)
#define abs(x)			({ typeof(x) abs_of = (x); abs_of < 0 ? -abs_of : abs_of; })

#define check_add_overflow	__builtin_add_overflow
#define check_mul_overflow	__builtin_mul_overflow
#define memcpy			__builtin_memcpy
#define memset			__builtin_memset
#define lower_32_bits(n)	((u32)(n))
#define upper_32_bits(n)	((u32)((u64)(n) >> 32))
#define ilog2(n)		(fls64(n) - 1)

static inline int fls(u32 x)
{
	return x ? 32 - __builtin_clz(x) : 0;
}

static inline int fls64(u64 x)
{
	return x ? 64 - __builtin_clzll(x) : 0;
}

static inline u32 ror32(u32 word, unsigned int shift)
{
	return word >> (shift & 31) | word << (-shift & 31);
}

static inline u64 mul_u32_u32(u32 a, u32 b)
{
	return (u64)a * b;
}

static inline u32 int_sqrt64(u64 x)
{
	u32 root = 0, bit;

	for (bit = 1U << 31; bit; bit >>= 1)
		if (mul_u32_u32(root | bit, root | bit) <= x)
			root |= bit;
	return root;
}

/* A 32-bit kernel's takes no @shift above 32, and this one neither. */
static inline u64 mul_u64_u32_shr(u64 a, u32 factor, unsigned int shift)
{
	u64 high = mul_u32_u32(upper_32_bits(a), factor) << (32 - shift);

	return high + (mul_u32_u32(a, factor) >> shift);
}

/* The harness defines this, so a division that bypasses it stands out. */
u64 div64_u64(u64 dividend, u64 divisor);

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return div64_u64(dividend, divisor);
}

static inline u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	u64 quotient = div_u64(dividend, divisor);

	*remainder = dividend - quotient * divisor;
	return quotient;
}

static inline s64 div64_s64(s64 dividend, s64 divisor)
{
	u64 size = div64_u64(abs(dividend), abs(divisor));

	return (dividend ^ divisor) < 0 ? -size : size;
}

static inline s64 div_s64(s64 dividend, s32 divisor)
{
	return div64_s64(dividend, divisor);
}

#endif /* AQM_USER_H */
