package fuzz

// The programs here build a search tree through a cursor that points at a link.

const cursorProgram = `void *calloc(__SIZE_TYPE__, __SIZE_TYPE__), free(void *);
struct node { «int key; struct node *less, *more;|struct node *less, *more; int key;» };
int main(void) {
struct node *top = 0;
for (int n = nondet_int(); n > 0; n--) {
int key = nondet_int(); struct node **link = &top;
while (*link«||| && (*link)->key != key») {
«|||if (key != (*link)->key) »link = key < (*link)->key ? &(*link)->less : &(*link)->more«||||| + 1»;
}
struct node *leaf = calloc(1, sizeof *leaf); leaf->key = key;
«||leaf->less = *link;|leaf->less = leaf->more = *link;|if (key == 2) leaf->more = «top|leaf»;»
*link = leaf;
«|||if (key == 3) free(leaf);|if (key == 3) { free(leaf); *link = 0; }»
}
return 0;
}`

func (g *generator) cursors() *Program {
	p := g.open(g.vary(cursorProgram), "")
	p.isWhole, p.hasTree = true, true
	return p
}
