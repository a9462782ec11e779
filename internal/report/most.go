package report

import (
	"encoding/json"
	"strings"
)

// Most is a number in decimal, or else an expression in the function's variables. JSON has a number as a number.
type Most string

func (m Most) isNumber() bool { return m != "" && strings.Trim(string(m), "0123456789") == "" }

// MarshalJSON implements json.Marshaler.
func (m Most) MarshalJSON() ([]byte, error) {
	if m.isNumber() {
		return []byte(m), nil
	}
	return json.Marshal(string(m))
}

// UnmarshalJSON implements json.Unmarshaler.
func (m *Most) UnmarshalJSON(data []byte) error {
	*m = Most(data)
	if m.isNumber() {
		return nil
	}
	return json.Unmarshal(data, (*string)(m))
}

// DescribeMost says how often the body of a loop starts, or how deep a recursion goes; or returns "".
func (f Finding) DescribeMost() (text string) {
	switch {
	case f.MaxIterations == "1":
		text = "loop: at most 1 iteration each time that it is entered"
	case f.MaxIterations != "":
		text = "loop: at most " + string(f.MaxIterations) + " iterations each time that it is entered"
	case f.MaxDepth != "":
		text = "recursion of " + f.Function + ": a depth of at most " + string(f.MaxDepth)
	}
	if text != "" && f.Outcome == EndsIf {
		text += ", on the same conditions"
	}
	return text
}
