package fuzz

import "fmt"

// shape is how a program links its nodes.
type shape struct {
	back  bool // prev points at the node before, or at the parent
	tree  bool // side is a second link
	inset int  // how far into its block a node lies
}

func (g *generator) chooseShape() shape {
	return shape{back: g.chance(3), tree: g.chance(6), inset: pick(g, 0, 0, 0, 8)}
}

// nodeDeclarations returns the type of a node, and macros that make and free one.
func (g *generator) nodeDeclarations() string {
	fields := "*next"
	if g.tree {
		fields += ", *side"
	}
	if g.back {
		fields = pick(g, fields+", *prev", "*prev, "+fields)
	}
	return fmt.Sprintf("struct node { int value; struct node %s; };\n", fields) +
		fmt.Sprintf("#define NEW (struct node *)((char *)%s%d + sizeof(struct node)) + %[2]d)\n",
			pick(g, "malloc(", "calloc(1, "), g.inset) +
		fmt.Sprintf("#define DROP(N) free((char *)(N) - %d)", g.inset)
}

// when returns the text if the shape has the property.
func when(property bool, text string) string {
	if property {
		return text
	}
	return ""
}

// link returns the name of a link, or now and then that of the back pointer.
func (g *generator) link() string {
	switch {
	case g.back && g.chance(4):
		return "prev"
	case g.tree && g.chance(2):
		return "side"
	}
	return "next"
}

// push returns a statement that adds a node, and keeps the shape.
func (g *generator) push() *statement {
	fresh := fmt.Sprintf("o = NEW; o->value = %s; o->next = 0;%s%s", pick(g, "i", "2 * i", g.expression(0)),
		when(g.tree, " o->side = 0;"), when(g.back, " o->prev = 0;"))
	if g.tree {
		return line("%s for (n = list; n && n->next && n->side;) n = %s ? n->next : n->side; if (!n) list = o; else if (n->next) n->side = o; else n->next = o;%s",
			fresh, pick(g, "i & 1", "b > i", "n->value"), when(g.back, " o->prev = n;"))
	}
	return line("%s o->next = list;%s list = o;%s", fresh,
		when(g.back, " if (list) list->prev = o;"), pick(g, "", "", " if (!kept) kept = o;"))
}

func (g *generator) walks() []string {
	return []string{
		fmt.Sprintf("for (n = list; n; n = n->%s)", g.link()),
		fmt.Sprintf("for (n = list; n && n->%s; n = n->%[1]s)", g.link()),
		fmt.Sprintf("for (; list; list = list->%s)", g.link()),
		fmt.Sprintf("for (n = %s; n; n = n->%s)", pick(g, "n", "kept", "o"), pick(g, "next", g.link(), g.link())),
		fmt.Sprintf("for (n = list; %sn->value != %s; n = n->next)", pick(g, "", "n && "), pick(g, "0", "b")),
	}
}

// relink returns a statement that reads or changes the nodes, and may spoil their shape.
func (g *generator) relink() *statement {
	options := []*statement{
		g.push(),
		line("if (list) { o = list->next; DROP(list); list = o; n = o;%s }", when(g.back && !g.chance(4), " if (o) o->prev = 0;")),
		line("if (n) n->%s = %s;", g.link(), pick(g, "list", "0", "o", "kept")),
		line("if (n && n->%s) n->%[1]s = n->%[1]s->%s;", g.link(), g.link()),
		line("%s = %s;", pick(g, "kept", "o", "n"), pick(g, "n", "list", "kept")),
		line("if (n) n->value%s;", pick(g, "--", " = 0")),
		line("if (%s) a = %[1]s->value;", pick(g, "n", "o", "kept")),
		line("if (n && n->%s) a = n->%s->value;", g.link(), g.link()),
		line("if (n && n->%s) { o = n->%[1]s; n->%[1]s = o->next;%s DROP(o); o = 0; }",
			g.link(), when(g.back && !g.chance(4), " if (o->next) o->next->prev = n;")),
		line("if (list) { o = list->next; list->next = kept; kept = list; list = o; }"),
		line("if (n && o) *o = *n;"),
	}
	return pick(g, options...)
}
