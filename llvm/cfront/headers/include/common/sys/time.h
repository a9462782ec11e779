#ifndef _SYS_TIME_H
#define _SYS_TIME_H 1
#include "select.h"
#ifndef __GLIBC__
#include "../time.h"
#endif
#define ITIMER_REAL 0
#define ITIMER_VIRTUAL 1
#define ITIMER_PROF 2
struct itimerval { struct timeval it_interval, it_value; };
int gettimeofday(struct timeval *, void *), utimes(const char *, const struct timeval *);
int getitimer(int, struct itimerval *), setitimer(int, const struct itimerval *, struct itimerval *);
#ifdef __USE_MISC
struct timezone { int tz_minuteswest, tz_dsttime; };
int settimeofday(const struct timeval *, const struct timezone *), futimes(int, const struct timeval *), lutimes(const char *, const struct timeval *);
#define timerisset(t) ((t)->tv_sec || (t)->tv_usec)
#define timerclear(t) ((t)->tv_sec = (t)->tv_usec = 0)
#define timercmp(a, b, op) ((a)->tv_sec != (b)->tv_sec ? (a)->tv_sec op (b)->tv_sec : (a)->tv_usec op (b)->tv_usec)
#define timeradd(a, b, to) do { (to)->tv_sec = (a)->tv_sec + (b)->tv_sec; if (((to)->tv_usec = (a)->tv_usec + (b)->tv_usec) > 999999) (to)->tv_sec++, (to)->tv_usec -= 1000000; } while (0)
#define timersub(a, b, to) do { (to)->tv_sec = (a)->tv_sec - (b)->tv_sec; if (((to)->tv_usec = (a)->tv_usec - (b)->tv_usec) < 0) (to)->tv_sec--, (to)->tv_usec += 1000000; } while (0)
#endif
#endif
