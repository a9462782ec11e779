package compiler

import (
	"slices"
	"strconv"
	"strings"

	"halts/llvm/cfront/target"
)

// language collects the flags that choose the dialect and change the ABI. The last flag wins.
type language struct {
	target.Dialect
	abi       *target.ABI
	wchar     target.Integer // the target's own
	oldInline bool           // -fgnu89-inline
	amended   bool           // C89 with the amendment of 1994
}

func newLanguage(abi *target.ABI) *language {
	return &language{Dialect: target.DefaultDialect, abi: abi, wchar: abi.WChar}
}

var years = map[string]int{
	"89": 1989, "90": 1989, "99": 1999, "9x": 1999, "11": 2011, "1x": 2011, "17": 2017, "18": 2017, "23": 2023, "2x": 2023,
	"1990": 1989, "199409": 1989, "1999": 1999, "199x": 1999, "2011": 2011, "2017": 2017, "2018": 2017, "2024": 2023,
}

// flag applies a flag, and reports whether it is one of these.
func (l *language) flag(flag string) bool {
	if flag == "-ansi" {
		flag = "-std=c89"
	}
	if standard, is := strings.CutPrefix(flag, "-std="); is {
		return l.standard(standard)
	}
	if number, is := strings.CutPrefix(flag, "-fpack-struct="); is {
		l.abi.Pack, _ = strconv.ParseInt(number, 10, 64)
		return slices.Contains([]int64{1, 2, 4, 8, 16}, l.abi.Pack)
	}
	switch name, on := feature(flag); name {
	case "short-enums":
		l.abi.ShortEnums = on
	case "signed-char", "unsigned-char":
		l.abi.CharSigned = on == (name == "signed-char")
	case "signed-bitfields", "unsigned-bitfields":
		l.abi.UnsignedBitFields = on == (name == "unsigned-bitfields")
	case "short-wchar":
		l.abi.WChar = l.wchar
		if on {
			l.abi.WChar = target.UnsignedShort
		}
	case "pack-struct":
		l.abi.PackAll = on
	case "wrapv", "strict-overflow":
		l.Wrapv = on == (name == "wrapv")
	case "gnu89-inline":
		l.oldInline = on
	case "ms-extensions":
		l.MSExtensions = on
	default:
		return false
	}
	return true
}

func (l *language) standard(name string) bool {
	for _, prefix := range []string{"c", "gnu", "iso9899:"} {
		if version, has := strings.CutPrefix(name, prefix); has && years[version] != 0 {
			l.Year, l.GNU, l.amended = years[version], prefix == "gnu", version == "199409"
			return true
		}
	}
	return false
}

func (l *language) dialect() target.Dialect {
	d := l.Dialect
	d.GNU89Inline = l.oldInline || d.Year == 1989
	return d
}

// feature takes -fname and -fno-name apart. The name is empty for any other flag.
func feature(flag string) (name string, on bool) {
	name, is := strings.CutPrefix(flag, "-f")
	if !is {
		return "", false
	}
	name, off := strings.CutPrefix(name, "no-")
	return name, !off
}

// Wraps reports whether signed arithmetic wraps under some flags.
func Wraps(flags []Flag) bool {
	l := newLanguage(&target.ABI{})
	for _, f := range flags {
		l.flag(f.Name)
	}
	return l.Wrapv
}
