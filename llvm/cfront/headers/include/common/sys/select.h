#ifndef _SYS_SELECT_H
#define _SYS_SELECT_H 1
#include "../halts/timespec.h"
#include "../halts/sigset.h"
typedef long suseconds_t;
#ifdef __USE_TIME_BITS64
struct timeval { time_t tv_sec, tv_usec; };
#else
struct timeval { time_t tv_sec; long tv_usec; };
#endif
#ifdef __GLIBC__
#define FD_SETSIZE 1024
typedef long __fd_mask;
#else
#ifndef FD_SETSIZE
#define FD_SETSIZE 64
#endif
typedef unsigned long __fd_mask;
#endif
#define __NFDBITS (8 * (int)sizeof(long))
typedef struct { __fd_mask fds_bits[(FD_SETSIZE + __NFDBITS - 1) / __NFDBITS]; } fd_set;
#define FD_ZERO(set) ((void)__builtin_memset(set, 0, sizeof(fd_set)))
#define FD_SET(fd, set) ((void)((set)->fds_bits[(fd) / __NFDBITS] |= 1UL << (fd) % __NFDBITS))
#define FD_CLR(fd, set) ((void)((set)->fds_bits[(fd) / __NFDBITS] &= ~(1UL << (fd) % __NFDBITS)))
#define FD_ISSET(fd, set) (((set)->fds_bits[(fd) / __NFDBITS] & 1UL << (fd) % __NFDBITS) != 0)
#ifdef __USE_MISC
typedef __fd_mask fd_mask;
#ifdef __GLIBC__
#define NFDBITS __NFDBITS
#else
#define NFDBITS (8 * sizeof(long))
#endif
#endif
int select(int, fd_set *, fd_set *, fd_set *, struct timeval *), pselect(int, fd_set *, fd_set *, fd_set *, const struct timespec *, const sigset_t *);
#endif
