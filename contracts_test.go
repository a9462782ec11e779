package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"halts/internal/report"
)

// given returns the report on a file that holds its own contracts.
func given(t *testing.T, name string, flags ...string) *report.Report {
	t.Helper()
	path := filepath.Join("testdata", "contracts", "given", name)
	return analyse(t, append(flags, "--target", "x86_64", "--contracts", path, path)...)
}

func TestEntriesAreProvedFromTheirContractsAlone(t *testing.T) {
	for name, want := range map[string]struct{ safe, unsafe string }{
		"sizes.c": {"fill full_is_not_null tests_optional from_two last_byte sum set_cell runs",
			"fill_one_more writes_constant trusts_optional from_one byte_behind sum_unordered set_cell_behind"},
		"overlap.c": {safe: "count_apart copy_anywhere cannot_be_equal is_not_the_global frees_another_block"},
		"linked.c":  {safe: "total stays release each fell"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, f := range given(t, name).Functions {
				isSafe := f.Outcome == report.Safe || f.Outcome == report.SafeIf && f.Accepted
				if isSafe != slices.Contains(strings.Fields(want.safe), f.Name) || slices.Contains(strings.Fields(want.unsafe), f.Name) && f.Outcome != report.Unsafe {
					t.Errorf("%s is %s: %s", f.Name, f.Outcome, f.Message)
				}
			}
		})
	}
}

func TestCallsAndBodiesAreHeldAgainstContracts(t *testing.T) {
	for _, c := range []struct {
		file, entry string
		status      int
		says        string
	}{
		{"calls.c", "good", 0, "contracts:     proved"},
		{"calls.c", "too_short", 1, `breaks requires \valid(to`},
		{"calls.c", "wraps", 1, `breaks requires \valid(to`},
		{"calls.c", "constant", 1, `breaks requires \valid(to`},
		{"calls.c", "overlapping", 1, `breaks requires \separated`},
		{"calls.c", "unterminated", 1, "breaks requires valid_read_string"},
		{"calls.c", "cyclic", 1, "has links that never end"},
		{"calls.c", "on_the_stack", 1, `breaks requires \freeable`},
		{"calls.c", "after_release", 3, "may touch memory that was freed"},
		{"calls.c", "beyond_ensures", 1, "at offset 12 of table"},
		{"taken.c", "dispatch", 3, "it may be called through a pointer"},
		{"linked.c", "total", 0, "the number of links ahead of n decreases"},
		{"linked.c", "stays", 3, "loop is not decided"},
		{"bodies.c", "steps", 1, "the write breaks the assigns of writes_more"},
		{"bodies.c", "steps", 1, "break ensures *p == "},
		{"bodies.c", "steps", 1, "termination:   proved"},
		{"bodies.c", "may_not_step", 1, "termination:   refuted"},
	} {
		t.Run(c.entry, func(t *testing.T) {
			t.Parallel()
			r := given(t, c.file, "--entry", c.entry)
			if text := r.Text(report.Style{}); r.ExitStatus() != c.status || !strings.Contains(text, c.says) || strings.Contains(text, "keeps may") {
				t.Errorf("want exit status %d and %q, got %d and\n%s", c.status, c.says, r.ExitStatus(), text)
			}
		})
	}
}

func TestContractsAreGuessed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "contracts.h")
	halts("--target", "x86_64", "--write-contracts", path, filepath.Join("testdata", "contracts", "given", "guessed.c"))
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for part, wanted := range map[string]bool{`\valid(to + (0 .. 2 * strlen(text) - 1))`: true, "(bits + 7) / 8 - 1": true, "valid_read_string(node->key)": true, "trusts_its_data": false} {
		if strings.Contains(string(text), part) != wanted {
			t.Errorf("want %q to be there: %t, in\n%s", part, wanted, text)
		}
	}
}
