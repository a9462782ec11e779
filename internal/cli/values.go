package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }

func (c choice) Type() string { return "WORD" }

func (c choice) Set(word string) error {
	if !slices.Contains(c.allowed, word) {
		return fmt.Errorf("it must be one of %s", strings.Join(c.allowed, ", "))
	}
	*c.value = word
	return nil
}

// size is a flag that takes a number of megabytes or gigabytes.
type size struct{ bytes *int64 }

func (s size) String() string {
	if *s.bytes == 0 {
		return ""
	}
	return fmt.Sprint(*s.bytes>>20, "MB")
}

func (s size) Type() string { return "SIZE" }

func (s size) Set(text string) error {
	digits := strings.TrimRight(text, "KMGiBkmgb ")
	unit := map[string]float64{"K": 1 << 10, "M": 1 << 20, "G": 1 << 30}[strings.ToUpper(strings.Trim(text[len(digits):], "iBb "))]
	n, err := strconv.ParseFloat(digits, 64)
	if bytes := n * unit; err == nil && 1<<20 <= bytes && bytes <= 1<<50 {
		*s.bytes = int64(bytes)
		return nil
	}
	return errors.New("it must be a size of 1MB or more, such as 500MB or 4GB")
}
