#include "features.h"
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#elif defined __GLIBC__
void __assert_fail(const char *, const char *, unsigned, const char *) __attribute__((__noreturn__));
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assert_fail(#__VA_ARGS__, __FILE__, __LINE__, __func__))
#else
void __assert_func(const char *, int, const char *, const char *) __attribute__((__noreturn__));
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assert_func(__FILE__, __LINE__, __func__, #__VA_ARGS__))
#endif
#if defined __USE_ISOC11 && __STDC_VERSION__ < 202311L
#undef static_assert
#define static_assert _Static_assert
#endif
