#ifndef _PWD_H
#define _PWD_H 1
#include "features.h"
typedef __SIZE_TYPE__ size_t; typedef __uid_t uid_t; typedef __gid_t gid_t;
struct passwd {
  char *pw_name, *pw_passwd; uid_t pw_uid; gid_t pw_gid;
#ifndef __GLIBC__
  char *pw_comment;
#endif
  char *pw_gecos, *pw_dir, *pw_shell;
} *getpwnam(const char *), *getpwuid(uid_t), *getpwent(void);
int getpwnam_r(const char *, struct passwd *, char *, size_t, struct passwd **), getpwuid_r(uid_t, struct passwd *, char *, size_t, struct passwd **);
void setpwent(void), endpwent(void);
#endif
