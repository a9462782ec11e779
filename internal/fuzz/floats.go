package fuzz

import "strings"

// The programs here count in floating point, near the size at which rounding begins to absorb a step.
// A run that is stuck there repeats its state at once, and one that is not ends within a few rounds.

const floatProgram = `int main(void) {
int k = nondet_int();
$TYPE x = $FIRST;
$NEST
return 0;
}`

// floatParts gives each hole a plain text, which a proof can follow, and others that may spoil the loop.
// A text may have the holes that come after its own.
var floatParts = [][3]string{
	{"$FIRST", "$START", "«$START + k|$S(k * 0x1000000)|(short)k|k > 1 ? $START : $S$EDGE * -4|k == 2 ? 0.0 / 0.0 : $START|-$START»"},
	{"$NEST", "$LOOP\n$BODY\n}", "for (int round = 0; round < 2; round++) {\n$LOOP\n$BODY\n}\nx -= $S$EDGE * 8;\n}"},
	{"$LOOP", "«while ($TEST) {|for (;;) {\nif ($PAST) break;»", "for (;;) {\nif («!($TEST)|k != 3 && $PAST») break;"},
	{
		"$BODY",
		"«$MOVE;|if (k) $MOVE; else $MOVE;»",
		"«if (k != 1) $MOVE;|$TYPE old = x; $MOVE; if (k == 1) x = old;|$MOVE; if (k == 2) x -= $S$STEP;»",
	},
	{
		"$TEST",
		"«x $BEFORE«|=» $BOUND|$BOUND $BEYOND x»",
		"«(float)x $BEFORE $BOUND|x $BEFORE $S(k * 0x800002)|x != $BOUND|x $BEYOND -$BOUND * 2»",
	},
	{"$PAST", "x $BEYOND«|=» $BOUND", "x == $BOUND"},
	{"$MOVE", "«x $S= $STEP|x = $S$STEP + x»", "x = («float|double|long double»)x $S $STEP"},
}

func (g *generator) floats() *Program {
	text := floatProgram
	for _, part := range floatParts {
		chosen := part[1]
		if g.chance(8) {
			chosen = part[2]
		}
		text = strings.ReplaceAll(text, part[0], chosen)
	}
	// From the edge on, neighbouring numbers are 2 apart.
	format := pick(g, [2]string{"float", "0x1p24f"}, [2]string{"float", "0x1p24f"},
		[2]string{"double", "0x1p53"}, [2]string{"long double", "0x1p64L"})
	way := pick(g, [3]string{"+", "<", ">"}, [3]string{"-", ">", "<"})
	text = strings.NewReplacer("$START", g.vary("($S($EDGE - «8|8|20|-4»))"), "$BOUND", g.vary("($S($EDGE + «-1|0|2|8|8»))"),
		"$STEP", g.vary("«0.5|0.75|1.0|1.0|1.0|1.5|2.0|3.0»«f|»")).Replace(text)
	p := g.open(g.vary(text, "$TYPE", format[0], "$EDGE", format[1], "$S", way[0], "$BEFORE", way[1], "$BEYOND", way[2]), "")
	p.isWhole, p.Target = true, pick(g, "x86_64", "x86_64", "aarch64", "arm")
	return p
}
