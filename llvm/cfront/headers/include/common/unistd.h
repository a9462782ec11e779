#ifndef _UNISTD_H
#define _UNISTD_H 1
#include "halts/size.h"
typedef __PTRDIFF_TYPE__ ssize_t;
#ifdef __USE_POSIX
#include "halts/getopt.h"
typedef __INTPTR_TYPE__ intptr_t;
typedef int pid_t;
typedef __halts_off off_t; typedef __uid_t uid_t; typedef __gid_t gid_t; typedef __useconds_t useconds_t;
#endif
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#define _SC_ARG_MAX 0
#define _SC_CHILD_MAX 1
#define _SC_CLK_TCK 2
#define _SC_NGROUPS_MAX 3
#define _SC_OPEN_MAX 4
#define _PC_LINK_MAX 0
#define _PC_NAME_MAX 3
#define _PC_PATH_MAX 4
#define _PC_PIPE_BUF 5
#ifdef __GLIBC__
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE 30
#define _SC_LINE_MAX 43
#define _SC_IOV_MAX 60
#define _SC_GETGR_R_SIZE_MAX 69
#define _SC_GETPW_R_SIZE_MAX 70
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84
#define _SC_PHYS_PAGES 85
#define _SC_AVPHYS_PAGES 86
#define _SC_MONOTONIC_CLOCK 149
#define _SC_HOST_NAME_MAX 180
#define _SC_LEVEL1_DCACHE_LINESIZE 190
#else
#define _SC_PAGESIZE 8
#define _SC_PAGE_SIZE 8
#define _SC_NPROCESSORS_CONF 9
#define _SC_NPROCESSORS_ONLN 10
#define _SC_PHYS_PAGES 11
#define _SC_AVPHYS_PAGES 12
#define _SC_GETGR_R_SIZE_MAX 50
#define _SC_GETPW_R_SIZE_MAX 51
#define _SC_HOST_NAME_MAX 65
#define _SC_IOV_MAX 66
#define _SC_LINE_MAX 68
#define _SC_MONOTONIC_CLOCK 69
#define _SC_LEVEL1_DCACHE_LINESIZE 130
#endif
#ifdef __GLIBC__
#if defined __USE_MISC || defined __USE_XOPEN
typedef unsigned socklen_t;
#endif
#define _POSIX_CPUTIME 0
#define _POSIX_MONOTONIC_CLOCK 0
#define _POSIX_THREAD_CPUTIME 0
#define _POSIX_VDISABLE 0
#define _POSIX_JOB_CONTROL 1
#define _POSIX_SAVED_IDS 1
#define _POSIX_BARRIERS 200809L
#define _POSIX_CLOCK_SELECTION 200809L
#define _POSIX_FSYNC 200809L
#define _POSIX_MAPPED_FILES 200809L
#define _POSIX_MEMLOCK 200809L
#define _POSIX_MEMLOCK_RANGE 200809L
#define _POSIX_PRIORITY_SCHEDULING 200809L
#define _POSIX_READER_WRITER_LOCKS 200809L
#define _POSIX_SEMAPHORES 200809L
#define _POSIX_SHARED_MEMORY_OBJECTS 200809L
#define _POSIX_SPIN_LOCKS 200809L
#define _POSIX_SYNCHRONIZED_IO 200809L
#define _POSIX_THREADS 200809L
#define _POSIX_THREAD_SAFE_FUNCTIONS 200809L
#define _POSIX_TIMEOUTS 200809L
#define _POSIX_TIMERS 200809L
#define _POSIX_VERSION 200809L
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
#else
#include "sys/types.h"
#ifdef __riscv
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
#else
int read(int, void *, size_t), write(int, const void *, size_t);
#endif
#endif
__halts_off lseek(int, __halts_off, int);
int close(int), dup(int), dup2(int, int), pipe(int *), isatty(int), fsync(int), access(const char *, int), pause(void);
int link(const char *, const char *), unlink(const char *), rmdir(const char *), chdir(const char *), chown(const char *, __uid_t, __gid_t);
int execl(const char *, const char *, ...), execle(const char *, const char *, ...), execlp(const char *, const char *, ...);
int execv(const char *, char *const *), execvp(const char *, char *const *), execve(const char *, char *const *, char *const *);
int fork(void), getpid(void), getppid(void), getpgrp(void), setsid(void), tcgetpgrp(int);
__uid_t getuid(void), geteuid(void);
__gid_t getgid(void), getegid(void);
int setuid(__uid_t), setgid(__gid_t), setpgid(int, int), tcsetpgrp(int, int), getgroups(int, __gid_t *), ttyname_r(int, char *, size_t);
unsigned sleep(unsigned), alarm(unsigned);
long sysconf(int), pathconf(const char *, int), fpathconf(int, int);
char *getcwd(char *, size_t), *getlogin(void), *ttyname(int);
void _exit(int) __attribute__((__noreturn__));
#if defined __USE_XOPEN2K || defined __USE_XOPEN
ssize_t readlink(const char *, char *, size_t);
int symlink(const char *, const char *), ftruncate(int, off_t), fdatasync(int), gethostname(char *, size_t), seteuid(uid_t), setegid(gid_t);
#endif
#if defined __USE_XOPEN2K8 || defined __USE_XOPEN
ssize_t pread(int, void *, size_t, off_t), pwrite(int, const void *, size_t, off_t);
int truncate(const char *, off_t), fchdir(int), fchown(int, uid_t, gid_t), lchown(const char *, uid_t, gid_t);
pid_t getsid(pid_t), getpgid(pid_t);
#endif
#ifdef __USE_XOPEN2K8
ssize_t readlinkat(int, const char *, char *, size_t);
int faccessat(int, const char *, int, int), fchownat(int, const char *, uid_t, gid_t, int), unlinkat(int, const char *, int);
int linkat(int, const char *, int, const char *, int), symlinkat(const char *, int, const char *);
#endif
#if defined __USE_MISC || defined __USE_XOPEN && !defined __USE_XOPEN2K8
int usleep(useconds_t), getpagesize(void), getdtablesize(void), chroot(const char *);
useconds_t ualarm(useconds_t, useconds_t);
pid_t vfork(void);
void *sbrk(intptr_t);
char *getpass(const char *);
#endif
#if defined __USE_MISC || defined __USE_XOPEN
#define F_ULOCK 0
#define F_LOCK 1
#define F_TLOCK 2
#define F_TEST 3
int nice(int), lockf(int, int, off_t), setreuid(uid_t, uid_t), setregid(gid_t, gid_t);
long gethostid(void);
void sync(void);
#endif
#ifdef __USE_MISC
int daemon(int, int), getentropy(void *, size_t);
#ifdef __GLIBC__
long syscall(long, ...);
int brk(void *), sethostname(const char *, size_t);
int setpgrp(void), getlogin_r(char *, size_t);
size_t confstr(int, char *, size_t);
char *crypt(const char *, const char *);
#endif
#endif
#ifdef __USE_XOPEN
void swab(const void *, void *, ssize_t);
#endif
#if defined __USE_GNU || !defined __GLIBC__
extern char **environ;
#endif
#ifdef __USE_GNU
int pipe2(int *, int), dup3(int, int, int), execvpe(const char *, char *const *, char *const *);
char *get_current_dir_name(void);
#ifdef __GLIBC__
#include <stddef.h>
pid_t gettid(void);
int setresuid(uid_t, uid_t, uid_t), setresgid(gid_t, gid_t, gid_t), syncfs(int);
#define SEEK_DATA 3
#define SEEK_HOLE 4
#define TEMP_FAILURE_RETRY(call) __extension__({ long __result; while ((__result = (long)(call)) == -1 && errno == EINTR) {} __result; })
#endif
#endif
#if defined __GLIBC__ && (defined __USE_GNU || defined _LARGEFILE64_SOURCE)
#define _LFS64_LARGEFILE 1
typedef __INT64_TYPE__ off64_t;
off64_t lseek64(int, off64_t, int);
ssize_t pread64(int, void *, size_t, off64_t), pwrite64(int, const void *, size_t, off64_t);
int ftruncate64(int, off64_t);
#endif
#endif
