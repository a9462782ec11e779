#ifndef _SYS_PARAM_H
#define _SYS_PARAM_H 1
#include <limits.h>
#include "types.h"
#include "../signal.h"
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define NBBY 8
#define HZ 100
#ifdef __GLIBC__
#define MAXPATHLEN 4096
#define MAXHOSTNAMELEN 64
#define MAXSYMLINKS 20
#define NOFILE 256
#else
#define MAXPATHLEN 1024
#define NOFILE 60
#endif
#define howmany(n, unit) (((n) + (unit) - 1) / (unit))
#ifdef __GLIBC__
#include "../endian.h"
#define roundup(n, unit) (howmany(n, unit) * (unit))
#define powerof2(n) (((n) & ((n) - 1)) == 0)
#define setbit(bits, i) ((bits)[(i) / 8] |= 1 << (i) % 8)
#define clrbit(bits, i) ((bits)[(i) / 8] &= ~(1 << (i) % 8))
#define isset(bits, i) ((bits)[(i) / 8] & 1 << (i) % 8)
#define isclr(bits, i) (!isset(bits, i))
#endif
#endif
