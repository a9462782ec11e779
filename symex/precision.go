package symex

// Precision says how much a graph keeps apart. More costs time, and proves more.
type Precision struct {
	Identities bool // return states relate results to arguments
	Thorough   bool // see rules.Machine
	KeepEnds   bool // see state.Folding
	Stretches  bool // loops gather facts about ranges of arrays: see state.Stretch
	Slopes     bool // those facts also relate each element to its index
	Cursors    bool // a pointer may be to any link of a node: see rules.Machine and state.Folding
	Sentinels  bool // the elements that a loop has compared or swapped may stop a later scan: see rules.Machine
	Buckets    bool // an array of pointers may be a table of lists: see state/bucket.go
	Owners     bool // see state.Folding
	Paths      int  // the most paths that pass a block without being merged there
	Shapes     int  // the most shapes of memory at a place, before they are blurred
	Octagon    int  // see hull.Options
	Shear      bool // likewise

	Split    Split // what tells the cases at a loop apart
	Cases    int   // the most cases at a loop, for each shape
	Contexts int   // the most calling contexts of a function that are kept apart
	Returns  int   // the most return states of a context, for each shape
}

// Split is what keeps states at the head of a loop from being merged.
type Split uint8

// The splits.
const (
	Never       Split = iota
	ByRound           // the first round is apart from the later ones, as in the paper
	ByNest            // likewise for each loop that has inner ones, and in those too
	ByRoute           // the way through the loop, or to it
	ByFlags           // the variables that hold small constants
	ByConstants       // all variables that hold constants: this unrolls short loops
	ByCount           // the registers of the type llvm.Count: the states of each round are merged, and no others
)
