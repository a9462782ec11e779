#ifndef _DIRENT_H
#define _DIRENT_H 1
#include "features.h"
typedef __halts_ino ino_t;
typedef struct __dirstream DIR;
struct dirent { ino_t d_ino; __halts_off d_off; unsigned short d_reclen; unsigned char d_type; char d_name[256]; } *readdir(DIR *);
DIR *opendir(const char *), *fdopendir(int);
int closedir(DIR *), dirfd(DIR *), readdir_r(DIR *, struct dirent *, struct dirent **), alphasort(const struct dirent **, const struct dirent **);
int scandir(const char *, struct dirent ***, int (*)(const struct dirent *), int (*)(const struct dirent **, const struct dirent **));
void rewinddir(DIR *), seekdir(DIR *, long);
long telldir(DIR *);
#ifdef __USE_MISC
typedef __SIZE_TYPE__ size_t;
#define _DIRENT_HAVE_D_TYPE
#define DT_UNKNOWN 0
#define DT_FIFO 1
#define DT_CHR 2
#define DT_DIR 4
#define DT_BLK 6
#define DT_REG 8
#define DT_LNK 10
#define DT_SOCK 12
#define DT_WHT 14
#define MAXNAMLEN 255
#define NAME_MAX 255
#define PATH_MAX 4096
#endif
#endif
