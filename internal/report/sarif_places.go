package report

import (
	"net/url"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// location returns a place as SARIF has it. The region reaches to the end of the code on its line.
func (log *sarifLog) location(l Location) object {
	uri := log.uriOf(l.File)
	artifact := object{"uri": uri.String()}
	if !uri.IsAbs() {
		artifact["uriBaseId"] = "%SRCROOT%"
	}
	l.Line = max(l.Line, 1)
	before, after, _ := log.around(l)
	start := utf8.RuneCountInString(before) + 1
	length := max(utf8.RuneCountInString(strings.TrimRight(after, " \t\r")), 1)
	region := object{"startLine": l.Line, "startColumn": start, "endLine": l.Line, "endColumn": start + length}
	return object{"physicalLocation": object{"artifactLocation": artifact, "region": region}}
}

// uriOf returns the path of a file from the root of the project, or else its absolute URI.
func (log *sarifLog) uriOf(file string) url.URL {
	absolute := RealPath(file)
	if relative, err := filepath.Rel(log.root, absolute); err == nil && filepath.IsLocal(relative) {
		return url.URL{Path: filepath.ToSlash(relative)}
	}
	return url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")}
}

// RealPath returns the absolute path of a file, with the links among its directories followed as far as they exist.
func RealPath(file string) string {
	absolute, err := filepath.Abs(file)
	if err != nil {
		return file
	}
	if directory, err := filepath.EvalSymlinks(filepath.Dir(absolute)); err == nil {
		return filepath.Join(directory, filepath.Base(absolute))
	}
	return absolute
}

var errorWithPlace = regexp.MustCompile(`^(.+?)(?::(\d+))?(?::(\d+))?: error: (.*)`)

// PlaceOfError returns where a task has failed, and why.
func PlaceOfError(r *Report) (at Location, text string) {
	parts := errorWithPlace.FindStringSubmatch(r.Error)
	if parts == nil {
		return Location{File: r.File}, r.Error
	}
	line, _ := strconv.ParseInt(parts[2], 10, 32)
	column, _ := strconv.ParseInt(parts[3], 10, 32)
	return Location{parts[1], int32(line), int32(column)}, parts[4]
}
