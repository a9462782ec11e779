#ifndef _HALTS_SIGSET_H
#define _HALTS_SIGSET_H 1
#include "../features.h"
#ifdef __GLIBC__
typedef struct { unsigned long __bits[128 / sizeof(long)]; } sigset_t;
#else
typedef unsigned long sigset_t;
#endif
#endif
