package fuzz

import "math/rand/v2"

// Family is a kind of generated program, with the way to judge it.
type Family struct {
	Name     string
	Compiled bool // gcc runs its programs
	share    int  // of the seeds. The dearer a family's seeds are, the fewer it gets
	generate func(*generator) *Program
}

// Families lists them all.
var Families = []Family{
	{"whole", false, 2, (*generator).whole},
	{"library", false, 22, (*generator).library},
	{"contracts", false, 8, (*generator).contracts},
	{"exports", false, 8, (*generator).exports},
	{"statics", false, 5, (*generator).statics},
	{"limits", false, 3, (*generator).limits},
	{"unseen", false, 20, (*generator).unseen},
	{"callbacks", false, 6, (*generator).callbacks},
	{"mismatch", false, 8, (*generator).mismatch},
	{"namesakes", false, 4, (*generator).namesakes},
	{"inputs", false, 2, (*generator).structInputs},
	{"overflow", false, 3, (*generator).overflow},
	{"tables", false, 1, (*generator).tables},
	{"leaks", false, 1, (*generator).leaks},
	{"stretches", false, 1, (*generator).stretches},
	{"cursors", false, 1, (*generator).cursors},
	{"floats", false, 1, (*generator).floats},
	{"polynomials", false, 1, (*generator).polynomials},
	{"bounds", false, 3, (*generator).bounds},
	{"addresses", true, 2, (*generator).addresses},
	{"models", true, 2, (*generator).models},
}

// FamilyOf returns the family of a seed's program.
func FamilyOf(seed uint64) Family {
	total := 0
	for _, f := range Families {
		total += f.share
	}
	at, i := int(seed%uint64(total)), 0
	for ; at >= Families[i].share; i++ {
		at -= Families[i].share
	}
	return Families[i]
}

// Generate returns the program of a seed.
func Generate(seed uint64) *Program {
	family := FamilyOf(seed)
	p := family.generate(&generator{Rand: rand.New(rand.NewPCG(seed, 0x68616c7473))})
	p.seed, p.compiled = seed, family.Compiled
	if p.compiled {
		p.Target = hostTarget()
	}
	return p
}
