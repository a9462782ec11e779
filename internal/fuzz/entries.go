package fuzz

// The libraries here have a simple loop. What varies is how the world outside gets at it, or at its state.

// exports returns a library whose loop lies in a static function that other files can get hold of.
func (g *generator) exports() *Program {
	way := pick(g,
		[2]string{"«|const »struct ops table = {1, inner};", "table.run(n);"},
		[2]string{"task *«|const »table[] = {0, inner};", "table[1](n);"},
		[2]string{"static const struct ops table = {1, inner}; const struct ops *door = &table;", "door->run(n);"},
		[2]string{"static const struct ops table = {1, inner};\nconst struct ops *get(void) { return &table; }", "get()->run(n);"},
		[2]string{"task *get(void) { return inner; }", "get()(n);"},
		[2]string{"void fill(struct ops *o) { o->run = inner; }", "struct ops o; fill(&o); o.run(n);"},
		[2]string{"task *door;\nvoid init(void) { door = inner; }", "init(); door(n);"},
		[2]string{"void outer(int) __attribute__((«|weak, »alias(\"inner\")));", "inner(n);"},
		[2]string{"void enrol(task *);\nvoid init(void) { enrol(inner); }", "init(); later(n);"},
		[2]string{"static task *chosen;\nvoid init(void) { chosen = inner; }\nvoid go(int n) { if (chosen) chosen(n); }", "init(); go(n);"},
		[2]string{"void visit(void (*with)(task *)) { with(inner); }", "visit(enrol); later(n);"},
	)
	loop := g.lure()
	return g.open(g.vary("typedef void task(int); struct ops { int id; task *run; };\nstatic void inner(int n) {\n"+
		loop+"\n}\n"+way[0]+"\nint version(void) { return 1; }"),
		"static task *later; void enrol(task *t) { later = t; }\nint main(void) { int n = nondet_int(); "+way[1]+" }")
}

// statics returns a library whose loop relies on a static variable that another of its functions writes.
// That one runs before the loop, or from within it.
func (g *generator) statics() *Program {
	writer := pick(g,
		[2]string{"void change(void) { $WRITE }", "change"},
		[2]string{"__attribute__((used)) static void change(void) { $WRITE }", "change"},
		[2]string{"static void change(void) { $WRITE }\n«|const »struct { void (*run)(void); } table = {change};", "table.run"},
		[2]string{"static void change(void) { $WRITE }\nvoid outer(void) __attribute__((alias(\"change\")));", "change"},
	)
	loop := pick(g,
		"while (n) {\n}",
		"for (int k = 0; k < 2; k += 1 - n) {\n}",
		"n = 3;\nwhile (n > 0) {\n«cb|cb|hook|o->run»();\nn--;\n}",
		"for (n = 0; n < 3; n++) {\n«cb|cb|hook|o->run»();\n}",
	)
	visible := g.vary("struct job { void (*run)(void); }; static int n, decoy; extern void (*hook)(void);\n"+writer[0]+
		"\nvoid work(void (*cb)(void), struct job *o) {\n"+loop+"\n}", "$WRITE", g.vary("«n|n|decoy» = «1|1|2»;"))
	p := g.open(visible,
		"void (*hook)(void);\nint main(void) { struct job o = {hook = "+writer[1]+"}; if (nondet_int()) hook(); work(hook, &o); }")
	p.Semantics.AssumeMemorySafe, p.Entry = !g.chance(6), pick(g, "", "work")
	return p
}
