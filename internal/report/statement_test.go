package report

import (
	"slices"
	"testing"
)

func TestCyclesOfOneStatement(t *testing.T) {
	ends := func(reason string) Finding { return Finding{Outcome: Ends, Message: "loop terminates: " + reason} }
	endsIf := func(condition string) Finding {
		return Finding{Outcome: EndsIf, Requires: []string{condition}, Message: "loop terminates if " + condition}
	}
	waits := func(on string) Finding {
		return Finding{Outcome: Waits, WaitsOn: []string{on}, Message: "loop waits: it ends only when " + on + " lets it"}
	}
	open := Finding{Outcome: Open, Message: "loop is not decided"}
	for _, c := range []struct {
		cycles []Finding
		want   []string
	}{
		{[]Finding{ends("a"), ends("b"), ends("a")}, []string{"loop terminates: a; and over other rounds, b"}},
		{[]Finding{open, open, ends("a")}, []string{"loop is not decided"}},
		{[]Finding{endsIf("a"), ends("c"), endsIf("b")}, []string{"loop terminates if a, and b"}},
		{[]Finding{waits("a"), waits("b")}, []string{"loop waits: it ends only when a or b lets it"}},
		{[]Finding{endsIf("a"), open}, []string{"a part of this loop terminates if a", "a part of this loop is not decided"}},
	} {
		var got []string
		for _, f := range ofStatement(c.cycles) {
			got = append(got, f.Message)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
