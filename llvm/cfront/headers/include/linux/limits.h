#ifndef _LIMITS_H
#define _LIMITS_H 1
#include "features.h"
#define MB_LEN_MAX 16
#ifdef __USE_POSIX
#define SSIZE_MAX __LONG_MAX__
#define TTY_NAME_MAX 32
#define HOST_NAME_MAX 64
#define NAME_MAX 255
#define LOGIN_NAME_MAX 256
#define PTHREAD_KEYS_MAX 1024
#define LINE_MAX 2048
#define PATH_MAX 4096
#define RE_DUP_MAX 32767
#define NGROUPS_MAX 65536
#define SEM_VALUE_MAX 0x7fffffff
#define PIPE_BUF 0x1000
#define MAX_CANON 255
#define MAX_INPUT 255
#define _POSIX_NAME_MAX 14
#define _POSIX_OPEN_MAX 20
#define _POSIX_HOST_NAME_MAX 255
#define _POSIX_PATH_MAX 256
#define _POSIX_ARG_MAX 4096
#ifdef __aarch64__
#define PTHREAD_STACK_MIN 131072
#else
#define PTHREAD_STACK_MIN 16384
#endif
#endif
#ifdef __USE_XOPEN
#define IOV_MAX 1024
#define WORD_BIT 32
#define LONG_BIT __WORDSIZE
#endif
#endif
