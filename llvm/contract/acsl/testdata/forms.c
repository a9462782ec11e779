#include "forms.h"

void *used[] = {copy, measure, wipe, seek, release, insert, whole, tick, &limit, scratch};
