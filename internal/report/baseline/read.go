// Package baseline compares a report with an earlier one, so that CI fails only on what is new.
//
// The earlier report is what --format json wrote, in any release: one object, or with --each one for
// each line (read.go). Its findings and functions become items (item.go), which are paired with those of
// today by what they are and not by their lines (compare.go, pair.go), in files whose paths end alike (paths.go).
package baseline

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/source"
)

// Baseline is the reports of an earlier run.
type Baseline struct {
	reports []*earlier
	// isOfEarlierRelease says that some finding has no fingerprint. Such a release has other words for the same
	// conditions, so only their number is compared.
	isOfEarlierRelease bool
}

// earlier is one of them.
type earlier struct {
	report.Report
	// Summary is missing in the reports of the first release, which had no answers for functions either.
	Summary *report.Summary `json:"summary"`
	items   []item
}

// Read reads a baseline. Its errors have the file and the line.
func Read(path string) (*Baseline, error) {
	text, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	b, decoder := &Baseline{}, json.NewDecoder(bytes.NewReader(text))
	for {
		var r earlier
		start := decoder.InputOffset()
		switch err := decoder.Decode(&r); {
		case errors.Is(err, io.EOF) && len(b.reports) > 0:
			return b, nil
		case errors.Is(err, io.EOF):
			return nil, llvm.Errorf(lineAt(path, text, 0), "the baseline is empty; --format json writes one")
		case err != nil:
			return nil, llvm.Errorf(lineAt(path, text, start), "this is no JSON report of halts: %v", err)
		case r.Schema == 0 || r.Termination.Verdict == "":
			return nil, llvm.Errorf(lineAt(path, text, start), "this is no JSON report of halts; --format json writes one")
		case r.Schema > report.Schema:
			return nil, llvm.Errorf(lineAt(path, text, start),
				"the report has schema %d, and this halts knows only up to %d", r.Schema, report.Schema)
		}
		b.add(&r)
	}
}

func (b *Baseline) add(r *earlier) {
	r.items, b.reports = itemsOf(&r.Report), append(b.reports, r)
	if slices.ContainsFunc(r.Findings, func(f report.Finding) bool { return f.Fingerprint == "" }) {
		b.isOfEarlierRelease = true
	}
}

// lineAt returns the place of the first thing from an offset on.
func lineAt(path string, text []byte, offset int64) llvm.Pos {
	before := text[:len(text)-len(bytes.TrimLeft(text[offset:], " \t\r\n"))]
	return llvm.Pos{File: path, Line: int32(1 + bytes.Count(before, []byte("\n")))}
}
