// Each contract implies more memory than its ranges spell out, so only the last two functions have a real overrun.
#include <string.h>

/*@ requires valid_read_string(s); requires \valid_read(rest + (0 .. 10 - strlen(s))); */
char pads(const char *rest, const char *s) { return *s ? 0 : rest[10]; }

/*@ requires valid_read_string(s); requires \valid_read(p); requires strlen(s) > 3 || \valid_read(p + (0 .. 3)); */
char if_short(const char *p, const char *s) { return *s ? 0 : p[3]; }

/*@ requires valid_read_string(s); requires \valid_read(p + (strlen(s) .. strlen(s))); */
char at_the_length(const char *p, const char *s) { return *s ? 0 : p[0]; }

/*@ requires \valid_read(p); requires \base_addr(p) == \base_addr(end); requires end == p + 5; */
char before_the_end(const char *p, const char *end) { return p[1]; }

/*@ requires \valid_read(p); requires \freeable(p); */
void on_the_heap(char *p) { *p = 0; }

/*@ requires valid_read_string(s); requires \valid_read(p + (0 .. 2 * strlen(s) - 1)); */
char twice_as_long(const char *p, const char *s) { return p[2 * strlen(s)]; }

/*@ requires \base_addr(p) == \base_addr(end); requires p <= end; requires \valid_read(p + (0 .. end - p - 1)); */
char at_the_end(const char *p, const char *end) { return *end; }
