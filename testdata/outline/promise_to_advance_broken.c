// At a comma, word returns 1 and leaves *at as it was.
static int word(const char *text, unsigned *at, unsigned end, unsigned *vowels) {
  unsigned i = *at;
  while (i < end && text[i] == ' ') i++;
  for (; i < end && text[i] != ' ' && text[i] != ','; i++)
    if (text[i] == 'a' || text[i] == 'e' || text[i] == 'i' || text[i] == 'o' || text[i] == 'u') ++*vowels;
  if (i == end) return 0;
  *at = i;
  return 1;
}

unsigned vowels_in(const char *text, unsigned end) {
  unsigned at = 0, vowels = 0;
  while (at < end && word(text, &at, end, &vowels)) {}
  return vowels;
}

// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
