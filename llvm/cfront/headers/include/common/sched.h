#ifndef _SCHED_H
#define _SCHED_H 1
#include "halts/size.h"
#include "halts/timespec.h"
typedef int pid_t;
#define SCHED_OTHER 0
#define SCHED_FIFO 1
#define SCHED_RR 2
struct sched_param { int sched_priority; };
#ifdef __GLIBC__
int sched_yield(void), sched_get_priority_min(int), sched_get_priority_max(int), sched_getscheduler(pid_t), sched_setscheduler(pid_t, int, const struct sched_param *);
int sched_getparam(pid_t, struct sched_param *), sched_setparam(pid_t, const struct sched_param *);
typedef struct { unsigned long __bits[128 / sizeof(long)]; } cpu_set_t;
#ifdef __USE_GNU
#define CPU_SETSIZE 1024
#define CPU_ZERO(set) ((void)__builtin_memset(set, 0, sizeof(cpu_set_t)))
#define CPU_COUNT(set) __sched_cpucount(sizeof(cpu_set_t), set)
#define CPU_SET(cpu, set) __extension__({ size_t __cpu = (cpu); __cpu < 1024 && ((set)->__bits[__cpu / __WORDSIZE] |= 1UL << __cpu % __WORDSIZE); })
#define CPU_CLR(cpu, set) __extension__({ size_t __cpu = (cpu); __cpu < 1024 && ((set)->__bits[__cpu / __WORDSIZE] &= ~(1UL << __cpu % __WORDSIZE)); })
#define CPU_ISSET(cpu, set) __extension__({ size_t __cpu = (cpu); __cpu < 1024 && ((set)->__bits[__cpu / __WORDSIZE] >> __cpu % __WORDSIZE & 1); })
int sched_getaffinity(pid_t, size_t, cpu_set_t *), sched_setaffinity(pid_t, size_t, const cpu_set_t *), sched_getcpu(void), __sched_cpucount(size_t, const cpu_set_t *);
#endif
#endif
#endif
