#ifndef _FCNTL_H
#define _FCNTL_H 1
#include "halts/stat.h"
typedef int pid_t;
#define O_RDONLY 0
#define O_WRONLY 1
#define O_RDWR 2
#define O_ACCMODE 3
#define F_DUPFD 0
#define F_GETFD 1
#define F_SETFD 2
#define F_GETFL 3
#define F_SETFL 4
#define FD_CLOEXEC 1
#define LOCK_SH 1
#define LOCK_EX 2
#define LOCK_NB 4
#define LOCK_UN 8
#ifdef __GLIBC__
#define O_CREAT 0100
#define O_EXCL 0200
#define O_NOCTTY 0400
#define O_TRUNC 01000
#define O_APPEND 02000
#define O_NDELAY 04000
#define O_NONBLOCK 04000
#define O_DSYNC 010000
#define O_ASYNC 020000
#define O_CLOEXEC 02000000
#define O_FSYNC 04010000
#define O_RSYNC 04010000
#define O_SYNC 04010000
#define F_RDLCK 0
#define F_WRLCK 1
#define F_UNLCK 2
#define F_SETOWN 8
#define F_GETOWN 9
#define F_DUPFD_CLOEXEC 1030
#define AT_FDCWD (-100)
#define AT_SYMLINK_NOFOLLOW 256
#define AT_EACCESS 512
#define AT_REMOVEDIR 512
#define AT_SYMLINK_FOLLOW 1024
#define POSIX_FADV_NORMAL 0
#define POSIX_FADV_RANDOM 1
#define POSIX_FADV_SEQUENTIAL 2
#define POSIX_FADV_WILLNEED 3
#define POSIX_FADV_DONTNEED 4
#define POSIX_FADV_NOREUSE 5
#define FNDELAY 2048
#define FASYNC 0x2000
#else
#define O_APPEND 010
#define O_CREAT 01000
#define O_TRUNC 02000
#define O_EXCL 04000
#define O_SYNC 020000
#define O_NONBLOCK 040000
#define O_NOCTTY 0100000
#define O_BINARY 0200000
#define O_CLOEXEC 01000000
#define O_EXEC 020000000
#define O_SEARCH 020000000
#define F_RDLCK 1
#define F_WRLCK 2
#define F_UNLCK 3
#define F_GETOWN 5
#define F_SETOWN 6
#define F_DUPFD_CLOEXEC 14
#define AT_FDCWD (-2)
#define AT_EACCESS 1
#define AT_SYMLINK_NOFOLLOW 2
#define AT_SYMLINK_FOLLOW 4
#define AT_REMOVEDIR 8
#define FNDELAY 0x4000
#define FASYNC 64
#endif
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#ifndef __GLIBC__
#include "sys/stat.h"
#define O_DIRECTORY 0x200000
#define O_NOFOLLOW 0x100000
#define F_GETLK 7
#define F_SETLK 8
#define F_SETLKW 9
struct flock { short l_type, l_whence; long l_start, l_len; short l_pid, __spare; };
#else
#if defined __arm__ || defined __aarch64__
#define O_DIRECTORY 040000
#define O_NOFOLLOW 0100000
#define __O_DIRECT 0200000
#define __O_LARGEFILE 0400000
#else
#define O_DIRECTORY 0200000
#define O_NOFOLLOW 0400000
#define __O_DIRECT 040000
#define __O_LARGEFILE 0100000
#endif
#ifdef __USE_FILE_OFFSET64
#define F_GETLK 12
#define F_SETLK 13
#define F_SETLKW 14
#else
#define F_GETLK 5
#define F_SETLK 6
#define F_SETLKW 7
#endif
#ifdef __USE_GNU
#define O_DIRECT __O_DIRECT
#define O_TMPFILE (020000000 | O_DIRECTORY)
#define O_NOATIME 01000000
#define O_PATH 010000000
#define AT_EMPTY_PATH 0x1000
#define F_SETPIPE_SZ 1031
#define F_GETPIPE_SZ 1032
#endif
#if defined __USE_GNU || defined _LARGEFILE64_SOURCE
#define O_LARGEFILE (__WORDSIZE == 32 ? __O_LARGEFILE : 0)
#endif
#ifdef __USE_MISC
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#endif
struct flock { short l_type, l_whence; off_t l_start, l_len; pid_t l_pid; };
int posix_fadvise(int, off_t, off_t, int), posix_fallocate(int, off_t, off_t);
#endif
int open(const char *, int, ...), openat(int, const char *, int, ...), creat(const char *, mode_t), fcntl(int, int, ...);
#endif
