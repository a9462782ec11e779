#ifndef _LIBGEN_H
#define _LIBGEN_H 1
#define basename __xpg_basename
char *dirname(char *), *basename(char *);
#endif
