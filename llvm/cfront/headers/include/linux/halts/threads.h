/* The types of threads, which are opaque but for their size. */
#ifndef _HALTS_THREADS_H
#define _HALTS_THREADS_H 1
#include "../features.h"
#ifdef __aarch64__
#define __halts_opaque(narrow, wide, aarch64, align) union { char __bytes[aarch64]; align __align; }
#else
#define __halts_opaque(narrow, wide, aarch64, align) union { char __bytes[sizeof(long) == 4 ? narrow : wide]; align __align; }
#endif
typedef unsigned long pthread_t;
typedef unsigned pthread_key_t;
typedef int pthread_once_t;
typedef volatile int pthread_spinlock_t;
typedef __halts_opaque(36, 56, 64, long) pthread_attr_t;
typedef __halts_opaque(24, 40, 48, long) pthread_mutex_t;
typedef __halts_opaque(4, 4, 8, int) pthread_mutexattr_t;
typedef __halts_opaque(48, 48, 48, long long) pthread_cond_t;
typedef __halts_opaque(4, 4, 8, int) pthread_condattr_t;
typedef __halts_opaque(32, 56, 56, long) pthread_rwlock_t;
typedef __halts_opaque(8, 8, 8, long) pthread_rwlockattr_t;
typedef __halts_opaque(20, 32, 32, long) pthread_barrier_t;
typedef __halts_opaque(4, 4, 8, int) pthread_barrierattr_t;
#endif
