#ifndef _SYS_TIMERFD_H
#define _SYS_TIMERFD_H 1
#include "../time.h"
#define TFD_TIMER_ABSTIME 1
#define TFD_TIMER_CANCEL_ON_SET 2
#define TFD_NONBLOCK 2048
#define TFD_CLOEXEC 0x80000
struct itimerspec;
int timerfd_create(int, int), timerfd_gettime(int, struct itimerspec *), timerfd_settime(int, int, const struct itimerspec *, struct itimerspec *);
#endif
