#ifndef _TIME_H
#define _TIME_H 1
#include "halts/size.h"
typedef __halts_time time_t;
typedef __clock_t clock_t;
struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
#if defined __GLIBC__ && defined __USE_MISC
  long tm_gmtoff; const char *tm_zone;
#elif defined __GLIBC__
  long __offset; const char *__zone;
#endif
};
#ifdef __GLIBC__
#define CLOCKS_PER_SEC 1000000L
#else
#include "sys/types.h"
#ifdef __arm__
#define CLOCKS_PER_SEC 100
#else
#define CLOCKS_PER_SEC 1000000
#endif
#endif
clock_t clock(void);
time_t time(time_t *), mktime(struct tm *);
double difftime(time_t, time_t);
struct tm *localtime(const time_t *), *gmtime(const time_t *);
char *asctime(const struct tm *), *ctime(const time_t *);
size_t strftime(char *, size_t, const char *, const struct tm *);
#if defined __USE_ISOC11 && defined __GLIBC__
#include "halts/timespec.h"
#define TIME_UTC 1
int timespec_get(struct timespec *, int);
#endif
#if defined __USE_ISOC2X && defined __GLIBC__
int timespec_getres(struct timespec *, int);
#endif
#if defined __USE_POSIX || defined __USE_ISOC2X
struct tm *localtime_r(const time_t *, struct tm *), *gmtime_r(const time_t *, struct tm *);
#endif
#ifdef __USE_POSIX
char *asctime_r(const struct tm *, char *), *ctime_r(const time_t *, char *);
extern char *tzname[2];
void tzset(void);
#endif
#ifdef __USE_POSIX199309
#include "halts/timespec.h"
typedef int pid_t;
typedef __clockid_t clockid_t;
typedef __timer_t timer_t;
struct itimerspec { struct timespec it_interval, it_value; };
#ifdef __GLIBC__
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
#define CLOCK_THREAD_CPUTIME_ID 3
#define CLOCK_MONOTONIC_RAW 4
#define CLOCK_REALTIME_COARSE 5
#define CLOCK_MONOTONIC_COARSE 6
#define CLOCK_BOOTTIME 7
#define TIMER_ABSTIME 1
#else
#define CLOCK_REALTIME 1UL
#define TIMER_ABSTIME 4
#endif
#ifdef __GLIBC__
struct sigevent;
int nanosleep(const struct timespec *, struct timespec *), clock_nanosleep(clockid_t, int, const struct timespec *, struct timespec *);
int clock_gettime(clockid_t, struct timespec *), clock_getres(clockid_t, struct timespec *), clock_settime(clockid_t, const struct timespec *);
int timer_create(clockid_t, struct sigevent *, timer_t *), timer_delete(timer_t), timer_getoverrun(timer_t);
int timer_gettime(timer_t, struct itimerspec *), timer_settime(timer_t, int, const struct itimerspec *, struct itimerspec *);
#endif
#endif
#ifdef __GLIBC__
#if defined __USE_MISC || defined __USE_XOPEN
extern int daylight;
extern long timezone;
#endif
#if defined __USE_MISC || defined __USE_ISOC2X
time_t timegm(struct tm *);
#endif
#endif
#ifdef __USE_XOPEN
char *strptime(const char *, const char *, struct tm *);
#endif
#endif
