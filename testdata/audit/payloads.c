// A node may own a block, as long as nothing changes the pointer or the field that counts it.
// Three of these need more than the audit's predicates say, and get larger blocks from a guess.
struct chunk { struct chunk *next; char *data; int total, length; };
struct named { struct named *next; const char *name; };
int sum(struct chunk *c) { int t = 0; for (; c; c = c->next) for (int i = 0; i < c->length; i++) t |= c->data[i]; return t; }
int one_more(struct chunk *c) { int t = 0; for (; c; c = c->next) for (int i = 0; i <= c->length; i++) t |= c->data[i]; return t; }
int grown(struct chunk *c) { int t = 0; for (; c; c = c->next) if (c->length > 0) t |= c->data[0], c->length++; return t; }
int of_the_next(struct chunk *c) { int t = 0; for (; c && c->next; c = c->next) if (c->length > 0) t |= c->next->data[0]; return t; }
int letters(struct named *n) { int t = 0; for (; n; n = n->next) if (n->name) for (const char *p = n->name; *p; p++) t |= *p; return t; }
int second_letters(struct named *n) { int t = 0; for (; n; n = n->next) if (n->name) t |= n->name[1]; return t; }

// function: sum if readable_chunk_list_with_data_length(c)
// function: one_more if one_more_list(c)
// function: grown not safe
// function: of_the_next if of_the_next_list(c)
// function: letters if readable_named_list_with_name(n)
// function: second_letters if second_letters_list(n)
// termination: not-refuted
// memory safety: not-proved
