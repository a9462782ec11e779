package fuzz

// The programs here keep lists in a table of buckets, keep blocks in the nodes of a list, or scan an array
// up to a sentinel. Some have a slip.

const bucketProgram = `void *malloc(__SIZE_TYPE__), *calloc(__SIZE_TYPE__, __SIZE_TYPE__), free(void *), *memmove(void *, const void *, __SIZE_TYPE__);
struct node { «int key; struct node *next;|struct node *next; int key;» };
void add(struct node **t, int h) {
struct node *e = malloc(sizeof *e); e->key = h; e->next = t[«h|h|h|h|h|1»]; t[h] = e;
}
int main(void) {
«struct node **t = calloc(3, sizeof *t);|struct node *t[3] = {0};|static struct node *t[3];|struct node **t = malloc(3 * sizeof *t); for (int i = «0|0|0|1»; i < «3|3|3|2»; i++) «t[i] = 0;|{ t[i] = malloc(sizeof **t); t[i]->next = 0; }»»
struct node *e;
for (int n = nondet_int(); n > 0; n--) {
int h = nondet_int(); if (h < 0) h = 0; if (h > 2) h = 2;
add(t, h); «|||add(t, 2 - h);»
«|||||if (n == 2) { e = t[h]; «t[h] = e->next;|t[h] = e->next;|» free(e); }|if (n == 1) t[0] = t[h];|if (n == 1) { e = t[h]; t[h] = t[0]; t[0] = e; }|if (n == 2) t[h]->next = t[«h|0»];»
}
«|||||memmove(t, t + 1, sizeof *t);|((long *)t)[1] = ((long *)t)[0];»
for (int h = «0; h < 3; h++|0; h < 3; h++|2; h >= 0; h--») {
«while (t[h]) { e = t[h]; t[h] = e->next; free(e); }|for (e = t[h]; e;) { struct node *rest = e->next; free(e); e = rest; }|for (e = t[h]; e; e = e->next) e->key = 0;|t[h]->key = 0;»
}
«||for (e = t[«0|1|2»]; e; e = e->next) e->key = 1;»
return 0;
}`

const ownerProgram = `void *malloc(__SIZE_TYPE__), free(void *);
struct item { char mark; struct item *next; };
struct node { «struct node *next; char *text; struct item *items;|char *text; struct item *items; struct node *next;» };
int main(void) {
struct node *all = 0, *e; struct item *i; int odd = nondet_int();
for (int n = nondet_int(); n > 0; n--) {
e = malloc(sizeof *e); e->items = 0;
«e->text = malloc(2); e->text[1] = 0;|e->text = malloc(n + 1); e->text[n] = 0;» e->text[0] = 1;
«|i = malloc(sizeof *i); i->next = 0; e->items = i;|if (n != odd) { i = malloc(sizeof *i); i->next = 0; e->items = i; }|for (int k = n; k > 0; k--) { i = malloc(sizeof *i); i->next = e->items; e->items = i; }»
«|||if (n == odd) { «e->text = 0;|free(e->text);|e->text[1] = 1;|e->text++;|if (all) e->text = all->text;|if (all) e->items = all->items;|if (e->items) e->items->next = e->items;» }»
e->next = all; all = e;
}
while (all) {
e = all; all = e->next;
«||if (e->text) for (char *p = e->text; *p; p++) {}|for (char *p = e->text; *p; p++) {}|e->text[«1|2»] = 0;»
«|||e->items->mark = 1;|for (i = e->items; i; i = i->next) i->mark = 1;|while ((i = e->items)) { e->items = i->next; free(i); }»
«|free(e->text);|free(e->text); free(e);»
}
return 0;
}`

const sentinelProgram = `int main(void) {
int a[4] = {nondet_int(), «1|0», nondet_int(), «2|-1»}, i = 0, j = 3;
«int k = nondet_int(); if (k < 0) k = 0; if (k > 3) k = 3; int pivot = a[k];|int pivot = a[i]«|||| + 1»;»
while (i «<=|<=|<» j) {
while (a[i] «<|<|<|<=» pivot) {
i++;
}
while (a[j] «>|>|>|>=» pivot) {
j--;
}
if (i «<=|<=|<=|<» j) { int t = a[i]; a[i] = a[j]«||||| + 1»; a[j] = t«||||| - 1»; «i++; j--;|i++; j--;|i++;|i += 2; j--;» }
}
return 0;
}`

func (g *generator) tables() *Program {
	p := g.open(g.vary(pick(g, bucketProgram, bucketProgram, ownerProgram, ownerProgram, sentinelProgram)), "")
	p.isWhole, p.hasTree = true, true
	return p
}
