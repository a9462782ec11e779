#ifndef _STDINT_H
#define _STDINT_H
#ifdef __LP64__
#define __INT64_TYPE__ long
#define INT64_C(n) n##L
#define UINT64_C(n) n##UL
#define INTPTR_MAX 9223372036854775807L
#define SIZE_MAX 18446744073709551615UL
#else
#define __INT64_TYPE__ long long
#define INT64_C(n) n##LL
#define UINT64_C(n) n##ULL
#define INTPTR_MAX 2147483647
#define SIZE_MAX 4294967295U
#endif
typedef signed char int8_t, int_least8_t, int_fast8_t;
typedef unsigned char uint8_t, uint_least8_t, uint_fast8_t;
#define INT8_C(n) n
#define UINT8_C(n) n
#define INT8_MAX INT8_C(127)
#define INT8_MIN (-INT8_MAX - 1)
#define UINT8_MAX UINT8_C(255)
typedef signed short int16_t, int_least16_t;
typedef unsigned short uint16_t, uint_least16_t;
#define INT16_C(n) n
#define UINT16_C(n) n
#define INT16_MAX INT16_C(32767)
#define INT16_MIN (-INT16_MAX - 1)
#define UINT16_MAX UINT16_C(65535)
typedef signed int int32_t, int_least32_t;
typedef unsigned int uint32_t, uint_least32_t;
#define INT32_C(n) n
#define UINT32_C(n) n##U
#define INT32_MAX INT32_C(2147483647)
#define INT32_MIN (-INT32_MAX - 1)
#define UINT32_MAX UINT32_C(4294967295)
typedef signed __INT64_TYPE__ int64_t, int_least64_t, int_fast64_t;
typedef unsigned __INT64_TYPE__ uint64_t, uint_least64_t, uint_fast64_t;
#define INT64_MAX INT64_C(9223372036854775807)
#define INT64_MIN (-INT64_MAX - 1)
#define UINT64_MAX UINT64_C(18446744073709551615)
typedef __PTRDIFF_TYPE__ intptr_t, int_fast16_t, int_fast32_t;
typedef __SIZE_TYPE__ uintptr_t, uint_fast16_t, uint_fast32_t;
typedef int64_t intmax_t;
typedef uint64_t uintmax_t;
#define INTPTR_MIN (-INTPTR_MAX - 1)
#define UINTPTR_MAX SIZE_MAX
#define PTRDIFF_MAX INTPTR_MAX
#define PTRDIFF_MIN INTPTR_MIN
#define INTMAX_MAX INT64_MAX
#define INTMAX_MIN INT64_MIN
#define UINTMAX_MAX UINT64_MAX
#endif
