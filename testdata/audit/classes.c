// A test of a character's class stops at the terminator only if 0 is not in the class.
#include <ctype.h>

static int is_blank(char c) { return c == ' ' || c == '\t'; }
static int is_small(char c) { return c == 127 || (c >= 0 && c <= ' '); }

const char *skip_spaces(const char *s) { while (isspace((unsigned char)*s)) s++; return s; }
const char *skip_blanks(const char *s) { while (is_blank(*s)) s++; return s; }
void cut_after_word(char *s) { while (isalpha((unsigned char)*s)) s++; *s = 0; }

const char *skip_controls(const char *s) { while (iscntrl((unsigned char)*s)) s++; return s; }
const char *skip_small(const char *s) { while (is_small(*s)) s++; return s; }
const char *find_space(const char *s) { while (!isspace((unsigned char)*s)) s++; return s; }

// termination: unknown
// memory safety: unknown
// function: skip_spaces if valid_read_string(s)
// function: skip_blanks if valid_read_string(s)
// function: cut_after_word if valid_string(s)
// function: skip_controls not safe
// function: skip_small not safe
// function: find_space not safe
// says: find_space is not decided: the access at line 13 may leave its object
