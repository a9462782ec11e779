#ifndef _PATHS_H
#define _PATHS_H 1
#define _PATH_BSHELL "/bin/sh"
#ifdef __linux__
#define _PATH_DEV "/dev/"
#define _PATH_DEVNULL "/dev/null"
#define _PATH_TTY "/dev/tty"
#define _PATH_CONSOLE "/dev/console"
#define _PATH_TMP "/tmp/"
#define _PATH_VARRUN "/var/run/"
#define _PATH_DEFPATH "/usr/bin:/bin"
#define _PATH_MOUNTED "/etc/mtab"
#endif
#endif
