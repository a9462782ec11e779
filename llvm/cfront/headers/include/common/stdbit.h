#ifndef _STDBIT_H
#define _STDBIT_H 1
#include "stdint.h"
typedef __SIZE_TYPE__ size_t;
#define __STDC_VERSION_STDBIT_H__ 202311L
#define __STDC_ENDIAN_LITTLE__ 1234
#define __STDC_ENDIAN_BIG__ 4321
#define __STDC_ENDIAN_NATIVE__ 1234
#define __halts_bits(T, s) \
  static __inline unsigned stdc_bit_width##s(T __x) { return __x ? 64 - __builtin_clzll(__x) : 0; } \
  static __inline unsigned stdc_leading_zeros##s(T __x) { return 8 * sizeof __x - stdc_bit_width##s(__x); } \
  static __inline unsigned stdc_leading_ones##s(T __x) { return stdc_leading_zeros##s(~__x); } \
  static __inline unsigned stdc_trailing_zeros##s(T __x) { return __x ? __builtin_ctzll(__x) : 8 * sizeof __x; } \
  static __inline unsigned stdc_trailing_ones##s(T __x) { return stdc_trailing_zeros##s(~__x); } \
  static __inline unsigned stdc_first_leading_one##s(T __x) { return __x ? stdc_leading_zeros##s(__x) + 1 : 0; } \
  static __inline unsigned stdc_first_leading_zero##s(T __x) { return stdc_first_leading_one##s(~__x); } \
  static __inline unsigned stdc_first_trailing_one##s(T __x) { return __x ? __builtin_ctzll(__x) + 1 : 0; } \
  static __inline unsigned stdc_first_trailing_zero##s(T __x) { return stdc_first_trailing_one##s(~__x); } \
  static __inline unsigned stdc_count_ones##s(T __x) { return __builtin_popcountll(__x); } \
  static __inline unsigned stdc_count_zeros##s(T __x) { return stdc_count_ones##s(~__x); } \
  static __inline _Bool stdc_has_single_bit##s(T __x) { return stdc_count_ones##s(__x) == 1; } \
  static __inline T stdc_bit_floor##s(T __x) { return __x ? 1ULL << (stdc_bit_width##s(__x) - 1) : 0; } \
  static __inline T stdc_bit_ceil##s(T __x) { return __x > 1 ? 2ULL * stdc_bit_floor##s(__x - 1) : 1; }
__halts_bits(unsigned char, _uc) __halts_bits(unsigned short, _us) __halts_bits(unsigned, _ui) __halts_bits(unsigned long, _ul) __halts_bits(unsigned long long, _ull)
#define __halts_by_width(f, x) _Generic((x), unsigned char: f##_uc, unsigned short: f##_us, unsigned: f##_ui, unsigned long: f##_ul, unsigned long long: f##_ull)(x)
#define stdc_bit_width(x) __halts_by_width(stdc_bit_width, x)
#define stdc_leading_zeros(x) __halts_by_width(stdc_leading_zeros, x)
#define stdc_leading_ones(x) __halts_by_width(stdc_leading_ones, x)
#define stdc_trailing_zeros(x) __halts_by_width(stdc_trailing_zeros, x)
#define stdc_trailing_ones(x) __halts_by_width(stdc_trailing_ones, x)
#define stdc_first_leading_one(x) __halts_by_width(stdc_first_leading_one, x)
#define stdc_first_leading_zero(x) __halts_by_width(stdc_first_leading_zero, x)
#define stdc_first_trailing_one(x) __halts_by_width(stdc_first_trailing_one, x)
#define stdc_first_trailing_zero(x) __halts_by_width(stdc_first_trailing_zero, x)
#define stdc_count_ones(x) __halts_by_width(stdc_count_ones, x)
#define stdc_count_zeros(x) __halts_by_width(stdc_count_zeros, x)
#define stdc_has_single_bit(x) __halts_by_width(stdc_has_single_bit, x)
#define stdc_bit_floor(x) __halts_by_width(stdc_bit_floor, x)
#define stdc_bit_ceil(x) __halts_by_width(stdc_bit_ceil, x)
#endif
