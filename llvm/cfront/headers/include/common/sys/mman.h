#ifndef _SYS_MMAN_H
#define _SYS_MMAN_H 1
#include "../features.h"
typedef __SIZE_TYPE__ size_t; typedef __halts_off off_t; typedef __mode_t mode_t;
#define MAP_FAILED ((void *)-1)
#define PROT_NONE 0
#define PROT_READ 1
#define PROT_WRITE 2
#define PROT_EXEC 4
#define MAP_FILE 0
#define MAP_SHARED 1
#define MAP_PRIVATE 2
#define MAP_FIXED 16
#define MAP_ANON 32
#define MAP_ANONYMOUS 32
#define MAP_GROWSDOWN 256
#define MAP_LOCKED 0x2000
#define MAP_NORESERVE 0x4000
#define MAP_POPULATE 0x8000
#define MAP_STACK 0x20000
#define MAP_HUGETLB 0x40000
#define MS_ASYNC 1
#define MS_INVALIDATE 2
#define MS_SYNC 4
#define MCL_CURRENT 1
#define MCL_FUTURE 2
#define MADV_NORMAL 0
#define POSIX_MADV_NORMAL 0
#define MADV_RANDOM 1
#define POSIX_MADV_RANDOM 1
#define MADV_SEQUENTIAL 2
#define POSIX_MADV_SEQUENTIAL 2
#define MADV_WILLNEED 3
#define POSIX_MADV_WILLNEED 3
#define MADV_DONTNEED 4
#define POSIX_MADV_DONTNEED 4
#define MADV_FREE 8
#define MADV_HUGEPAGE 14
#define MADV_DONTDUMP 16
void *mmap(void *, size_t, int, int, int, off_t);
int munmap(void *, size_t), mprotect(void *, size_t, int), msync(void *, size_t, int), madvise(void *, size_t, int), posix_madvise(void *, size_t, int);
int mlock(const void *, size_t), munlock(const void *, size_t), mlockall(int), munlockall(void), shm_open(const char *, int, mode_t), shm_unlink(const char *);
#ifdef __USE_GNU
#define MREMAP_MAYMOVE 1
#define MREMAP_FIXED 2
#define MFD_CLOEXEC 1U
void *mremap(void *, size_t, size_t, int, ...);
int memfd_create(const char *, unsigned);
#endif
#endif
