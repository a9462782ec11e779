package cli

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"time"

	"golang.org/x/term"

	"halts/internal/report"
)

// isTerminal reports whether w is a terminal that understands escape sequences.
func isTerminal(w io.Writer) bool {
	file, isFile := w.(*os.File)
	if !isFile || os.Getenv("TERM") == "dumb" || runtime.GOOS == "windows" && os.Getenv("WT_SESSION") == "" {
		return false
	}
	return term.IsTerminal(int(file.Fd()))
}

func showsColour(w io.Writer) bool { return os.Getenv("NO_COLOR") == "" && isTerminal(w) }

// progress is one line on a terminal that says what a long run is doing.
type progress struct {
	w       io.Writer
	shown   bool
	start   time.Time
	timeout time.Duration
	line    string
}

func (con console) newProgress(c *command) *progress {
	return &progress{w: con.stderr, shown: c.style.Detail == report.Normal && isTerminal(con.stderr), start: time.Now(), timeout: c.timeout}
}

func (p *progress) show(stage string) {
	elapsed := time.Since(p.start).Truncate(time.Second)
	stage, _, _ = strings.Cut(stage, ":")
	line := fmt.Sprintf("halts: %s of %s, last stage: %.40s", elapsed, p.timeout, report.Printable(stage))
	if p.shown && elapsed > 0 && line != p.line {
		p.line = line
		fmt.Fprint(p.w, "\r\x1b[K"+line)
	}
}

func (p *progress) clear() {
	if p.line != "" {
		fmt.Fprint(p.w, "\r\x1b[K")
	}
}
