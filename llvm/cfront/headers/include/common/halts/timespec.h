#ifndef _HALTS_TIMESPEC_H
#define _HALTS_TIMESPEC_H 1
#include "../features.h"
typedef __halts_time time_t;
#ifdef __USE_TIME_BITS64
struct timespec { time_t tv_sec; long tv_nsec; int : 32; };
#else
struct timespec { time_t tv_sec; long tv_nsec; };
#endif
#endif
