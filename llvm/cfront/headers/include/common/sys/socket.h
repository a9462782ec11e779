#ifndef _SYS_SOCKET_H
#define _SYS_SOCKET_H 1
#include "../halts/iovec.h"
typedef unsigned socklen_t;
typedef unsigned short sa_family_t;
struct sockaddr { sa_family_t sa_family; char sa_data[14]; };
struct sockaddr_storage { sa_family_t ss_family; char __bytes[126 - sizeof(long)]; long __align; };
struct msghdr { void *msg_name; socklen_t msg_namelen; struct iovec *msg_iov; size_t msg_iovlen; void *msg_control; size_t msg_controllen; int msg_flags; };
struct cmsghdr { size_t cmsg_len; int cmsg_level, cmsg_type; unsigned char __data[]; };
struct linger { int l_onoff, l_linger; };
#define SOCK_STREAM 1
#define SOCK_DGRAM 2
#define SOCK_RAW 3
#define SOCK_RDM 4
#define SOCK_SEQPACKET 5
#define SOCK_DCCP 6
#define SOCK_PACKET 10
#define SOCK_NONBLOCK 2048
#define SOCK_CLOEXEC 0x80000
#define AF_UNSPEC 0
#define PF_UNSPEC 0
#define AF_LOCAL 1
#define AF_UNIX 1
#define PF_LOCAL 1
#define PF_UNIX 1
#define AF_INET 2
#define PF_INET 2
#define AF_INET6 10
#define PF_INET6 10
#define AF_NETLINK 16
#define AF_ROUTE 16
#define PF_NETLINK 16
#define PF_ROUTE 16
#define AF_PACKET 17
#define PF_PACKET 17
#define AF_CAN 29
#define PF_CAN 29
#define AF_BLUETOOTH 31
#define PF_BLUETOOTH 31
#define AF_VSOCK 40
#define PF_VSOCK 40
#define AF_MAX 46
#define PF_MAX 46
#define SOL_SOCKET 1
#define SOL_RAW 255
#define SOL_PACKET 263
#define SOMAXCONN 4096
#define SHUT_RD 0
#define SHUT_WR 1
#define SHUT_RDWR 2
#define SCM_RIGHTS 1
#define SO_DEBUG 1
#define SO_REUSEADDR 2
#define SO_TYPE 3
#define SO_ERROR 4
#define SO_DONTROUTE 5
#define SO_BROADCAST 6
#define SO_SNDBUF 7
#define SO_RCVBUF 8
#define SO_KEEPALIVE 9
#define SO_OOBINLINE 10
#define SO_PRIORITY 12
#define SO_LINGER 13
#define SO_REUSEPORT 15
#define SO_PASSCRED 16
#define SO_PEERCRED 17
#define SO_RCVLOWAT 18
#define SO_SNDLOWAT 19
#define SO_BINDTODEVICE 25
#define SO_ACCEPTCONN 30
#define SO_MARK 36
#define SO_PROTOCOL 38
#define SO_DOMAIN 39
#define MSG_OOB 1
#define MSG_PEEK 2
#define MSG_DONTROUTE 4
#define MSG_CTRUNC 8
#define MSG_TRUNC 32
#define MSG_DONTWAIT 64
#define MSG_EOR 128
#define MSG_WAITALL 256
#define MSG_CONFIRM 2048
#define MSG_ERRQUEUE 0x2000
#define MSG_NOSIGNAL 0x4000
#define MSG_MORE 0x8000
#define MSG_FASTOPEN 0x20000000
#define MSG_CMSG_CLOEXEC 0x40000000
#ifdef __USE_TIME_BITS64
#define SO_RCVTIMEO 66
#define SO_SNDTIMEO 67
#define SO_TIMESTAMP 63
#else
#define SO_RCVTIMEO 20
#define SO_SNDTIMEO 21
#define SO_TIMESTAMP 29
#endif
#define CMSG_ALIGN(n) (((n) + sizeof(size_t) - 1) / sizeof(size_t) * sizeof(size_t))
#define CMSG_LEN(n) (sizeof(struct cmsghdr) + (n))
#define CMSG_SPACE(n) CMSG_LEN(CMSG_ALIGN(n))
#define CMSG_DATA(c) ((c)->__data)
#define CMSG_FIRSTHDR(m) ((struct cmsghdr *)((m)->msg_controllen < sizeof(struct cmsghdr) ? 0 : (m)->msg_control))
#define CMSG_NXTHDR(m, c) __cmsg_nxthdr(m, c)
struct cmsghdr *__cmsg_nxthdr(struct msghdr *, struct cmsghdr *);
#ifdef __USE_GNU
struct ucred { pid_t pid; uid_t uid; gid_t gid; };
/* Here glibc takes the address of any family without a cast. */
#define __SOCKADDR_ARG void *
int accept4(int, void *, socklen_t *, int);
#else
#define __SOCKADDR_ARG struct sockaddr *
#endif
int socket(int, int, int), socketpair(int, int, int, int *), listen(int, int), shutdown(int, int);
int bind(int, const __SOCKADDR_ARG, socklen_t), connect(int, const __SOCKADDR_ARG, socklen_t), accept(int, __SOCKADDR_ARG, socklen_t *);
int getsockname(int, __SOCKADDR_ARG, socklen_t *), getpeername(int, __SOCKADDR_ARG, socklen_t *);
int getsockopt(int, int, int, void *, socklen_t *), setsockopt(int, int, int, const void *, socklen_t);
ssize_t send(int, const void *, size_t, int), sendto(int, const void *, size_t, int, const __SOCKADDR_ARG, socklen_t), sendmsg(int, const struct msghdr *, int);
ssize_t recv(int, void *, size_t, int), recvfrom(int, void *, size_t, int, __SOCKADDR_ARG, socklen_t *), recvmsg(int, struct msghdr *, int);
#endif
