#ifndef _SYS_WAIT_H
#define _SYS_WAIT_H 1
#include "../signal.h"
#include "../halts/status.h"
typedef int pid_t;
pid_t wait(int *), waitpid(pid_t, int *, int);
#if defined __GLIBC__ && defined __USE_XOPEN2K8
typedef enum { P_ALL, P_PID, P_PGID } idtype_t;
typedef unsigned id_t;
int waitid(idtype_t, id_t, siginfo_t *, int);
#endif
#if defined __GLIBC__ && defined __USE_MISC
#define WCOREDUMP(s) ((s) & 128)
#define WAIT_ANY (-1)
struct rusage;
pid_t wait3(int *, int, struct rusage *), wait4(pid_t, int *, int, struct rusage *);
#endif
#endif
