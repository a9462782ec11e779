#ifndef _SYS_STAT_H
#define _SYS_STAT_H 1
#include "../halts/stat.h"
#ifdef __GLIBC__
typedef __dev_t dev_t; typedef __halts_ino ino_t; typedef __nlink_t nlink_t; typedef __uid_t uid_t; typedef __gid_t gid_t;
#else
#include "../time.h"
#endif
#define S_ISDIR(mode) (((mode) & S_IFMT) == S_IFDIR)
#define S_ISCHR(mode) (((mode) & S_IFMT) == S_IFCHR)
#define S_ISBLK(mode) (((mode) & S_IFMT) == S_IFBLK)
#define S_ISREG(mode) (((mode) & S_IFMT) == S_IFREG)
#define S_ISFIFO(mode) (((mode) & S_IFMT) == S_IFIFO)
#define S_ISLNK(mode) (((mode) & S_IFMT) == S_IFLNK)
#define S_ISSOCK(mode) (((mode) & S_IFMT) == S_IFSOCK)
#ifdef __USE_MISC
#define S_IEXEC 0100
#define S_IWRITE 0200
#define S_IREAD 0400
#define ACCESSPERMS 0777
#define ALLPERMS 07777
#define DEFFILEMODE 0666
#endif
int stat(const char *, struct stat *), fstat(int, struct stat *), lstat(const char *, struct stat *), fstatat(int, const char *, struct stat *, int);
int chmod(const char *, mode_t), fchmod(int, mode_t), fchmodat(int, const char *, mode_t, int), mkdir(const char *, mode_t), mkdirat(int, const char *, mode_t);
int mknodat(int, const char *, mode_t, __dev_t), mkfifoat(int, const char *, mode_t);
int mkfifo(const char *, mode_t), mknod(const char *, mode_t, __dev_t), futimens(int, const struct timespec *), utimensat(int, const char *, const struct timespec *, int);
mode_t umask(mode_t);
#endif
