/* What fcntl.h and sys/stat.h share. */
#ifndef _HALTS_STAT_H
#define _HALTS_STAT_H 1
#include "timespec.h"
typedef __halts_off off_t; typedef __mode_t mode_t;
#define S_IFIFO 010000
#define S_IFCHR 020000
#define S_IFDIR 040000
#define S_IFBLK 060000
#define S_IFREG 0100000
#define S_IFLNK 0120000
#define S_IFSOCK 0140000
#define S_IFMT 0170000
#define S_ISVTX 01000
#define S_ISGID 02000
#define S_ISUID 04000
#define S_IXOTH 1
#define S_IWOTH 2
#define S_IROTH 4
#define S_IXGRP 010
#define S_IWGRP 020
#define S_IRGRP 040
#define S_IXUSR 0100
#define S_IWUSR 0200
#define S_IRUSR 0400
#define S_IRWXO 7
#define S_IRWXG 070
#define S_IRWXU 0700
#ifdef __GLIBC__
#define UTIME_OMIT 0x3ffffffeL
#define UTIME_NOW 0x3fffffffL
#endif
struct stat {
#if !defined __GLIBC__
  __dev_t st_dev; __halts_ino st_ino; mode_t st_mode; __nlink_t st_nlink; __uid_t st_uid; __gid_t st_gid; __dev_t st_rdev; off_t st_size;
  struct timespec st_atim, st_mtim, st_ctim; long st_blksize, st_blocks, __spare[2];
#elif defined __x86_64__
  __dev_t st_dev; __halts_ino st_ino; __nlink_t st_nlink; mode_t st_mode; __uid_t st_uid; __gid_t st_gid; __dev_t st_rdev; off_t st_size;
  long st_blksize, st_blocks; struct timespec st_atim, st_mtim, st_ctim; long __spare[3];
#elif defined __LP64__
  __dev_t st_dev; __halts_ino st_ino; mode_t st_mode; __nlink_t st_nlink; __uid_t st_uid; __gid_t st_gid; __dev_t st_rdev, __gap; off_t st_size;
  int st_blksize; long st_blocks; struct timespec st_atim, st_mtim, st_ctim; int __spare[2];
#elif defined __USE_TIME_BITS64
  __dev_t st_dev; __halts_ino st_ino; mode_t st_mode; __nlink_t st_nlink; __uid_t st_uid; __gid_t st_gid; __dev_t st_rdev; off_t st_size;
  long st_blksize; off_t st_blocks; struct timespec st_atim, st_mtim, st_ctim;
#elif defined __USE_FILE_OFFSET64
  __dev_t st_dev; int __gap[2]; mode_t st_mode; __nlink_t st_nlink; __uid_t st_uid; __gid_t st_gid; __dev_t st_rdev; int __gap2; off_t st_size;
  long st_blksize; off_t st_blocks; struct timespec st_atim, st_mtim, st_ctim; __halts_ino st_ino;
#else
  __dev_t st_dev; int __gap; __halts_ino st_ino; mode_t st_mode; __nlink_t st_nlink; __uid_t st_uid; __gid_t st_gid; __dev_t st_rdev; int __gap2; off_t st_size;
  long st_blksize, st_blocks; struct timespec st_atim, st_mtim, st_ctim; long __spare[2];
#endif
};
#define st_atime st_atim.tv_sec
#define st_mtime st_mtim.tv_sec
#define st_ctime st_ctim.tv_sec
#endif
