#include <dirent.h>
int main(void) { DIR *d = opendir("."); while (d && readdir(d)); }

// termination: not-refuted
// memory safety: not-refuted
