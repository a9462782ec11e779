#include "../syslog.h"
