package llvm

// Demand is what a declaration asks of a pointer parameter, by [static n] or the attributes nonnull and access.
type Demand struct {
	Kind      DemandKind
	Pos       Pos
	Parameter int   // counted from 0, among those that the user sees
	CountedBy int   // the parameter that gives the number of elements; or negative, and then Count does
	Count     int64 // of elements
}

// DemandKind tells what a Demand asks for.
type DemandKind uint8

// The kinds of demand.
const (
	NonNull DemandKind = iota
	ReadsElements
	WritesElements
	ReadsUnlessNull
	WritesUnlessNull
)
