package llvm

import "halts/lia"

// Comparison is a condition on the state in which a function starts, such as r->pos <= r->len. A proof
// may rely on one, and a search for a run may be asked to meet one.
type Comparison struct {
	Op          Op // Equal, NotEqual, Less or LessEqual
	Left, Right Quantity
}

// Quantity is a value at the start of a function. It begins with the parameter or with the global's
// address, makes each read, and adds Constant. With neither it is just Constant.
type Quantity struct {
	Parameter int // a register, or -1
	Global    *Global
	Reads     []Read
	Constant  lia.Num
}

// Read is the read of a scalar at an offset from a pointer.
type Read struct {
	Offset int64
	Type   Type
}
