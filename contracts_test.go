package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"halts/internal/report"
	"halts/internal/testtool"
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
		"growing.c": {"push is_allocated_if_used", "doubles_nothing has_room_if_allocated"},
		"overlap.c": {safe: "count_apart copy_anywhere cannot_be_equal is_not_the_global frees_another_block"},
		"results.c": {safe: "sets tests fills walks clears reads has_two passes passes_null"},
		"vouched.c": {safe: "reads_first by_its_own beside_a_list"},
		"statics.c": {safe: "gives stores converts chooses by_index by_memset by_helper"},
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

func TestOnlyRealRunsRefute(t *testing.T) {
	for _, f := range given(t, "implied.c").Functions {
		if (f.Outcome == report.Unsafe) != (f.Name == "twice_as_long" || f.Name == "at_the_end") {
			t.Errorf("%s is %s: %s", f.Name, f.Outcome, f.Message)
		}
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
		{"replaced.c", "with_a_reason", 0, "contracts:     proved"},
		{"replaced.c", "without_a_reason", 1, "breaks requires valid_read_string(why)"},
		{"replaced.c", "in_order", 0, "contracts:     proved"},
		{"replaced.c", "out_of_order", 1, "breaks requires low <= high"},
		{"wrappers.c", "then_unsafe", 3, "contracts:     proved"},
		{"wrappers.c", "in_a_loop", 1, "the call of halve breaks"},
		{"wrappers.c", "in_a_recursion", 1, "the call of halve breaks"},
		{"names.c", "by_right_names", 0, "contracts:     proved"},
		{"names.c", "by_label", 1, "breaks requires 0 < n"},
		{"names.c", "by_old_name", 1, "breaks requires 1 < n"},
		{"names.c", "by_alias", 1, "breaks requires 2 < n"},
		{"taken.c", "fits", 3, "contracts:     proved"},
		{"taken.c", "fits_both", 3, "contracts:     proved"},
		{"taken.c", "of_another_type", 0, "contracts:     proved"},
		{"taken.c", "dispatch", 1, `the call of clear breaks requires \valid(p)`},
		{"taken.c", "fits_one", 1, "the call of clear_two breaks"},
		{"taken.c", "from_outside", 3, "contracts:     unknown"},
		{"taken.c", "hands_out", 3, "code without a body may call it through a pointer"},
		{"results.c", "passes", 0, "contracts:     proved"},
		{"results.c", "passes_null", 3, `may break requires \valid(p)`},
		{"runs.c", "trusts_length", 1, "r = &(struct reader){.data = (unsigned char[3]){0x00, 0x02, 0x00}, .size = 3, .at = 1}"},
		{"runs.c", "by_mode", 1, "by_mode is called with p = (int[2]){0}, mode = 0"},
		{"sizes.c", "fill_one_more", 1, "fill_one_more is called with p = (int[0]){}, n = 0"},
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

func TestEachCallIsCheckedFromSomeStart(t *testing.T) {
	for _, c := range []struct{ file, macro, verdict, says string }{
		{"uncalled.c", "CAREFUL", "proved", ""},
		{"uncalled.c", "HOOK", "unknown", "the call of wait_for may break"},
		{"uncalled.c", "HANDLER", "unknown", "the call of wait_for may break"},
		{"uncalled.c", "PREEMPTS", "unknown", "the call of wait_for may break"},
		{"nested.c", "CALLBACK", "proved", ""},
		{"nested.c", "OUTER", "unknown", "the call of inner may break"},
		{"nested.c", "STATIC", "refuted", "the call of halve breaks"},
		{"nested.c", "INEXACT", "refuted", "the call of halve breaks"},
		{"nested.c", "STATE", "refuted", "has not shown that earlier calls can leave"},
	} {
		t.Run(c.macro, func(t *testing.T) {
			t.Parallel()
			text := given(t, c.file, "-D", c.macro).Text(report.Style{})
			if !strings.Contains(text, "contracts:     "+c.verdict) || !strings.Contains(text, c.says) || strings.Contains(text, "call of last") {
				t.Errorf("want %s and %q, got\n%s", c.verdict, c.says, text)
			}
		})
	}
}

func TestJustTheBrokenPromisesAreFound(t *testing.T) {
	r := given(t, "promises.c")
	for _, f := range r.Functions {
		isAboutIt := func(found report.Finding) bool { return found.Kind == report.Contract && found.Function == f.Name }
		if slices.ContainsFunc(r.Findings, isAboutIt) != strings.HasSuffix(f.Name, "_not") {
			t.Errorf("wrong answer for %s in\n%s", f.Name, r.Text(report.Style{}))
		}
	}
}

func TestContractsAreGuessed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "contracts.h")
	halts("--target", "x86_64", "--write-contracts", path, filepath.Join("testdata", "contracts", "given", "guessed.c"))
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for part, wanted := range map[string]bool{`\valid(to + (0 .. 2 * strlen(text) - 1))`: true, "(bits + 7) / 8 - 1": true, "(0 .. 4 * ((size + 2) / 3)))": true, "valid_read_string(node->key)": true, "trusts_its_data": false} {
		if strings.Contains(string(text), part) != wanted {
			t.Errorf("want %q to be there: %t, in\n%s", part, wanted, text)
		}
	}
}

func TestHarnessesShowWhatBreaksUnderContracts(t *testing.T) {
	gcc := testtool.Compiler(t, "gcc", "-fsanitize=address")
	for _, c := range []struct{ file, entry, shows string }{
		{"sizes.c", "fill_one_more", "AddressSanitizer: use-after-poison|AddressSanitizer: heap-buffer-overflow"},
		{"sizes.c", "writes_constant", "caused by a WRITE"},
		{"sizes.c", "from_one", "heap-buffer-overflow"},
		{"sizes.c", "byte_behind", "heap-buffer-overflow"},
		{"runs.c", "trusts_length", "heap-buffer-overflow"},
		{"runs.c", "by_mode", "heap-buffer-overflow"},
		{"runs.c", "by_choice", "heap-buffer-overflow"},
		{"runs.c", "by_level", "heap-buffer-overflow"},
		{"runs.c", "behind_the_end", "heap-buffer-overflow"},
		{"runs.c", "skips", "breaks requires reader_ok"},
		{"runs.c", "with_zero", "the call of divide breaks"},
		{"calls.c", "too_short", "stack-buffer-overflow"},
		{"calls.c", "overlapping", "the call of widen breaks"},
		{"calls.c", "unterminated", "stack-buffer-overflow"},
		{"calls.c", "on_the_stack", "not malloc"},
		{"taken.c", "dispatch", "SEGV"},
	} {
		t.Run(c.entry, func(t *testing.T) {
			t.Parallel()
			harness, binary := filepath.Join(t.TempDir(), "harness.c"), filepath.Join(t.TempDir(), "replay")
			given(t, c.file, "--entry", c.entry, "--harness", harness)
			if out, err := exec.Command(gcc, "-O0", "-w", "-fsanitize=address", "-o", binary, harness).CombinedOutput(); err != nil {
				t.Fatalf("%v\n%s\n%s", err, out, read(t, harness))
			}
			if out, err := exec.Command(binary).CombinedOutput(); err == nil || !regexp.MustCompile(c.shows).Match(out) {
				t.Errorf("want a failure with %q, got %v and\n%s\n%s", c.shows, err, out, read(t, harness))
			}
		})
	}
}

func TestTheHarnessOfAWholeProgramIsCompiledBesideIt(t *testing.T) {
	gcc, harness, binary := testtool.Compiler(t, "gcc", "-fsanitize=address"), filepath.Join(t.TempDir(), "harness.c"), filepath.Join(t.TempDir(), "replay")
	given(t, "whole.c", "--harness", harness)
	if out, err := exec.Command(gcc, "-w", "-fsanitize=address", "-o", binary, harness, filepath.Join("testdata", "contracts", "given", "whole.c")).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s\n%s", err, out, read(t, harness))
	}
	if out, _ := exec.Command(binary).CombinedOutput(); !strings.Contains(string(out), "the call of select_port breaks") {
		t.Errorf("got\n%s\n%s", out, read(t, harness))
	}
}

// roundTrip writes the contracts of a file, and returns them with the report that accepts them.
func roundTrip(t *testing.T, name string, flags ...string) (string, *report.Report) {
	t.Helper()
	path, source := filepath.Join(t.TempDir(), "contracts.h"), filepath.Join("testdata", "contracts", "given", name)
	halts(append(flags, "--target", "x86_64", "--write-contracts", path, source)...)
	return read(t, path), analyse(t, append(flags, "--target", "x86_64", "--contracts", path, source)...)
}

func TestWrittenContractsFitEachOther(t *testing.T) {
	text, r := roundTrip(t, "agreeing.c")
	isNamed := strings.Contains(r.Text(report.Style{}), "the fixed addresses that the contracts require are valid")
	if r.ExitStatus() != report.ExitProved || !isNamed || !strings.Contains(text, `user == \null || \valid((struct clock *)user)`) {
		t.Errorf("got\n%s\n%s", text, r.Text(report.Style{}))
	}
}

func TestNoContractIsWrittenThatTheLibraryBreaks(t *testing.T) {
	for macro, isWritten := range map[string]bool{"NONE": false, "OPEN": false, "AT_FAULT": true} {
		text, r := roundTrip(t, "agreeing.c", "-D", macro)
		if strings.Contains(text, "int peek(") != isWritten || !isWritten && r.ExitStatus() == report.ExitRefuted {
			t.Errorf("with %s, got\n%s\n%s", macro, text, r.Text(report.Style{}))
		}
	}
}

func TestOnlyKeptPredicatesAreEnsured(t *testing.T) {
	text, r := roundTrip(t, "kept.c")
	if r.ExitStatus() != report.ExitProved || !slices.Equal(r.Invariants(), []string{"ring_ok is kept by put, take"}) || strings.Count(text, "ensures ring_ok(r)") != 2 {
		t.Errorf("got\n%s\n%s", text, r.Text(report.Style{}))
	}
}

func TestFunctionsWithoutABodyGetContracts(t *testing.T) {
	_, r := roundTrip(t, "unseen.c")
	want := map[string]string{"terminates_text": `receive: ensures \result <= argument2;`, "share": `workers: ensures 0 < \result;`, "beyond_any": ""}
	for _, f := range r.Functions {
		if remedy, isOpen := want[f.Name]; isOpen == (f.Verdict() == report.Proved) || strings.Join(f.SettledBy, " ") != remedy {
			t.Errorf("got %s", f.Describe())
		}
	}
}
