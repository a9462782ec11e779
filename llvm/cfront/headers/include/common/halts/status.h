/* The status of a child process. */
#ifndef _HALTS_STATUS_H
#define _HALTS_STATUS_H 1
#define WNOHANG 1
#define WUNTRACED 2
#define WEXITSTATUS(s) ((s) >> 8 & 255)
#define WSTOPSIG(s) WEXITSTATUS(s)
#define WTERMSIG(s) ((s) & 127)
#define WIFEXITED(s) (WTERMSIG(s) == 0)
#define WIFSIGNALED(s) (WTERMSIG(s) % 127 != 0)
#define WIFSTOPPED(s) (((s) & 255) == 127)
#ifdef __GLIBC__
#define WSTOPPED 2
#define WEXITED 4
#define WCONTINUED 8
#define WNOWAIT 0x1000000
#define WIFCONTINUED(s) ((s) == 0xffff)
#endif
#endif
