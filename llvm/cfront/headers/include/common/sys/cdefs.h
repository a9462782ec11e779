#ifndef _SYS_CDEFS_H
#define _SYS_CDEFS_H 1
#include "../features.h"
#define __BEGIN_DECLS
#define __END_DECLS
#define __P(parameters) parameters
#define __STRING(x) #x
#define __GNUC_PREREQ(major, minor) (__GNUC__ * 1000 + __GNUC_MINOR__ >= (major) * 1000 + (minor))
#ifdef __GLIBC__
#define __CONCAT(a, b) a##b
#define __THROW
#define __wur
#define __nonnull(positions)
#define __attribute_pure__
#define __attribute_const__
#define __attribute_malloc__
#define __always_inline __inline __attribute__((__always_inline__))
#define __glibc_likely(c) __builtin_expect(c, 1)
#define __glibc_unlikely(c) __builtin_expect(c, 0)
#else
#define __CONCAT1(a, b) a##b
#define __CONCAT(a, b) __CONCAT1(a, b)
#define __XSTRING(x) __STRING(x)
#define __GNUC_PREREQ__ __GNUC_PREREQ
#define __always_inline __inline__ __attribute__((__always_inline__))
#define __noinline __attribute__((__noinline__))
#define __packed __attribute__((__packed__))
#define __aligned(n) __attribute__((__aligned__(n)))
#define __section(name) __attribute__((__section__(name)))
#define __unused __attribute__((__unused__))
#define __used __attribute__((__used__))
#define __weak_symbol __attribute__((__weak__))
#define __dead2 __attribute__((__noreturn__))
#define __pure
#define __pure2
#define __printflike(format, first)
#define __predict_true(c) __builtin_expect(c, 1)
#define __predict_false(c) __builtin_expect(c, 0)
#define __containerof(p, type, member) ((type *)((char *)(p) - __builtin_offsetof(type, member)))
#endif
#endif
