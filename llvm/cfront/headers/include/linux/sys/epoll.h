#ifndef _SYS_EPOLL_H
#define _SYS_EPOLL_H 1
#include "types.h"
#include "../stdint.h"
#include "../halts/sigset.h"
#define EPOLLIN 1
#define EPOLL_CTL_ADD 1
#define EPOLLPRI 2
#define EPOLL_CTL_DEL 2
#define EPOLL_CTL_MOD 3
#define EPOLLOUT 4
#define EPOLLERR 8
#define EPOLLHUP 16
#define EPOLLRDNORM 64
#define EPOLLRDBAND 128
#define EPOLLWRNORM 256
#define EPOLLWRBAND 512
#define EPOLLMSG 1024
#define EPOLLRDHUP 0x2000
#define EPOLL_CLOEXEC 0x80000
#define EPOLLEXCLUSIVE 0x10000000
#define EPOLLWAKEUP 0x20000000
#define EPOLLONESHOT 0x40000000
#define EPOLLET 0x80000000U
typedef union epoll_data { void *ptr; int fd; uint32_t u32; uint64_t u64; } epoll_data_t;
#if defined __x86_64__ || defined __i386__
struct __attribute__((__packed__)) epoll_event { uint32_t events; epoll_data_t data; };
#else
struct epoll_event { uint32_t events; epoll_data_t data; };
#endif
int epoll_create(int), epoll_create1(int), epoll_ctl(int, int, int, struct epoll_event *);
int epoll_wait(int, struct epoll_event *, int, int), epoll_pwait(int, struct epoll_event *, int, int, const sigset_t *);
#endif
