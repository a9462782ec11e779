#ifndef _GRP_H
#define _GRP_H 1
#include "features.h"
typedef __SIZE_TYPE__ size_t; typedef __gid_t gid_t;
struct group { char *gr_name, *gr_passwd; gid_t gr_gid; char **gr_mem; } *getgrnam(const char *), *getgrgid(gid_t), *getgrent(void);
int getgrnam_r(const char *, struct group *, char *, size_t, struct group **), getgrgid_r(gid_t, struct group *, char *, size_t, struct group **);
void setgrent(void), endgrent(void);
#if defined __USE_MISC && defined __GLIBC__
int initgroups(const char *, gid_t), setgroups(size_t, const gid_t *), getgrouplist(const char *, gid_t, gid_t *, int *);
#endif
#endif
