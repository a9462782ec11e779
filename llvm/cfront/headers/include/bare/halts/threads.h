/* The types of threads, which are opaque but for their size. */
#ifndef _HALTS_THREADS_H
#define _HALTS_THREADS_H 1
typedef __UINT32_TYPE__ pthread_t, pthread_key_t, pthread_mutex_t, pthread_cond_t;
typedef struct { int __set; void *__stack; int __options[6]; } pthread_attr_t;
typedef struct { int __set, __recursive; } pthread_mutexattr_t;
typedef struct { int __set; long __clock; } pthread_condattr_t;
typedef struct { int __set, __done; } pthread_once_t;
#endif
