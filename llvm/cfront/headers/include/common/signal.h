#ifndef _SIGNAL_H
#define _SIGNAL_H 1
#include "features.h"
typedef int sig_atomic_t;
typedef void (*__sighandler_t)(int);
#define SIG_DFL ((__sighandler_t)0)
#define SIG_IGN ((__sighandler_t)1)
#define SIG_ERR ((__sighandler_t)-1)
#define SIGHUP 1
#define SIGINT 2
#define SIGQUIT 3
#define SIGILL 4
#define SIGTRAP 5
#define SIGABRT 6
#define SIGIOT 6
#define SIGFPE 8
#define SIGKILL 9
#define SIGSEGV 11
#define SIGPIPE 13
#define SIGALRM 14
#define SIGTERM 15
#define SIGTTIN 21
#define SIGTTOU 22
#define SIGXCPU 24
#define SIGXFSZ 25
#define SIGVTALRM 26
#define SIGPROF 27
#define SIGWINCH 28
#ifdef __GLIBC__
#define SIGBUS 7
#define SIGUSR1 10
#define SIGUSR2 12
#define SIGSTKFLT 16
#define SIGCHLD 17
#define SIGCLD 17
#define SIGCONT 18
#define SIGSTOP 19
#define SIGTSTP 20
#define SIGURG 23
#define SIGIO 29
#define SIGPOLL 29
#define SIGPWR 30
#define SIGSYS 31
#else
#define SIGEMT 7
#define SIGBUS 10
#define SIGSYS 12
#define SIGURG 16
#define SIGSTOP 17
#define SIGTSTP 18
#define SIGCONT 19
#define SIGCHLD 20
#define SIGCLD 20
#define SIGIO 23
#define SIGPOLL 23
#define SIGLOST 29
#define SIGUSR1 30
#define SIGUSR2 31
#endif
__sighandler_t signal(int, __sighandler_t);
int raise(int);
#ifdef __USE_POSIX
#include "halts/size.h"
#include "halts/sigset.h"
#include "halts/timespec.h"
#include "halts/threads.h"
typedef int pid_t;
typedef __uid_t uid_t;
#define SA_NOCLDSTOP 1
#define SS_ONSTACK 1
#define SS_DISABLE 2
#define SIGEV_NONE 1
#ifdef __GLIBC__
#define SIG_BLOCK 0
#define SIG_UNBLOCK 1
#define SIG_SETMASK 2
#define SA_NOCLDWAIT 2
#define SA_SIGINFO 4
#define SA_ONSTACK 0x8000000
#define SA_STACK 0x8000000
#define SA_RESTART 0x10000000
#define SA_INTERRUPT 0x20000000
#define SA_NODEFER 0x40000000
#define SA_NOMASK 0x40000000
#define SA_ONESHOT 0x80000000U
#define SA_RESETHAND 0x80000000U
#define SI_TIMER (-2)
#define SI_QUEUE (-1)
#define SI_USER 0
#define SI_KERNEL 128
#define SIGEV_SIGNAL 0
#define SIGEV_THREAD 2
#define CLD_EXITED 1
#define CLD_KILLED 2
#define CLD_DUMPED 3
#define CLD_TRAPPED 4
#define CLD_STOPPED 5
#define CLD_CONTINUED 6
#define SEGV_MAPERR 1
#define SEGV_ACCERR 2
#define FPE_INTDIV 1
#define FPE_INTOVF 2
#define FPE_FLTDIV 3
#define FPE_FLTOVF 4
#define FPE_FLTUND 5
#define FPE_FLTRES 6
#define FPE_FLTINV 7
#define FPE_FLTSUB 8
#define BUS_ADRALN 1
#define BUS_ADRERR 2
#define BUS_OBJERR 3
#define ILL_ILLOPC 1
#define ILL_ILLOPN 2
#define ILL_ILLADR 3
#define ILL_ILLTRP 4
#define ILL_PRVOPC 5
#define ILL_PRVREG 6
#else
#define SIG_SETMASK 0
#define SIG_BLOCK 1
#define SIG_UNBLOCK 2
#define SI_USER 1
#define SI_QUEUE 2
#define SI_TIMER 3
#define SIGEV_SIGNAL 2
#define SIGEV_THREAD 3
#endif
union sigval { int sival_int; void *sival_ptr; };
typedef struct { void *ss_sp; int ss_flags; size_t ss_size; } stack_t;
#ifdef __GLIBC__
typedef struct {
  int si_signo, si_errno, si_code;
  union { struct { pid_t si_pid; uid_t si_uid; union { int si_status; union sigval si_value; }; }; void *si_addr; struct { long si_band; int si_fd; }; int __rest[sizeof(long) == 4 ? 29 : 28]; };
} siginfo_t;
struct sigaction { union { __sighandler_t sa_handler; void (*sa_sigaction)(int, siginfo_t *, void *); }; sigset_t sa_mask; int sa_flags; void (*sa_restorer)(void); };
struct sigevent {
  union sigval sigev_value; int sigev_signo, sigev_notify;
  union { struct { void (*sigev_notify_function)(union sigval); pthread_attr_t *sigev_notify_attributes; }; int __rest[sizeof(long) == 4 ? 13 : 12]; };
};
int __libc_current_sigrtmin(void), __libc_current_sigrtmax(void);
#define SIGRTMIN (__libc_current_sigrtmin())
#define SIGRTMAX (__libc_current_sigrtmax())
#define _NSIG 65
#else
#include "sys/types.h"
typedef struct { int si_signo, si_code; union sigval si_value; } siginfo_t;
struct sigaction { __sighandler_t sa_handler; sigset_t sa_mask; int sa_flags; };
struct sigevent { int sigev_notify, sigev_signo; union sigval sigev_value; };
#endif
int kill(pid_t, int), sigaction(int, const struct sigaction *, struct sigaction *), sigprocmask(int, const sigset_t *, sigset_t *);
int sigemptyset(sigset_t *), sigfillset(sigset_t *), sigaddset(sigset_t *, int), sigdelset(sigset_t *, int), sigismember(const sigset_t *, int);
int sigpending(sigset_t *), sigsuspend(const sigset_t *), sigwait(const sigset_t *, int *), sigqueue(pid_t, int, union sigval);
int sigwaitinfo(const sigset_t *, siginfo_t *), sigtimedwait(const sigset_t *, siginfo_t *, const struct timespec *);
int pthread_kill(pthread_t, int), pthread_sigmask(int, const sigset_t *, sigset_t *);
#endif
#if defined __USE_MISC || defined __USE_XOPEN
int killpg(pid_t, int), sigaltstack(const stack_t *, stack_t *);
#ifdef __aarch64__
#define MINSIGSTKSZ 5120
#define SIGSTKSZ 16384
#else
#define MINSIGSTKSZ 2048
#define SIGSTKSZ 8192
#endif
#endif
#ifdef __USE_MISC
#ifdef __GLIBC__
#define NSIG 65
#else
#define NSIG 32
#endif
typedef __sighandler_t sig_t;
void psignal(int, const char *);
#endif
#ifdef __USE_GNU
typedef __sighandler_t sighandler_t;
#ifdef __GLIBC__
#include "unistd.h"
#endif
#endif
#endif
