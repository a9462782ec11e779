package load

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/compiler"
	"halts/llvm/cfront/target"
)

// Configure returns the compiler for a build, under the user's own flags. The family, unless it is
// empty, is the target where neither names one.
func (o Options) Configure(b Build, family string) (compiler.Config, error) {
	var flags []compiler.Flag
	for _, directory := range o.Includes {
		flags = append(flags, compiler.Flag{Name: "-I", Value: directory})
	}
	flags = slices.Concat(flags, b.Flags, o.Flags)
	c, err := compiler.New(o.Target, flags)
	if family != "" && c.Machine.Name != family {
		flags = slices.Insert(flags, 0, compiler.Flag{Name: "--target", Value: family})
		c, err = compiler.New(o.Target, flags)
	}
	if err == nil && c.Dialect.Wrapv && o.Ints == llvm.IntsMath {
		err = errors.New("signed arithmetic wraps under -fwrapv and -fno-strict-overflow, " +
			"and nothing wraps under --ints math; add -fno-wrapv, or leave --ints out")
	}
	if err == nil {
		return c, nil
	}
	if refused := refusedFlags(o.Target, flags); refused != nil {
		err = fmt.Errorf("%w; to go on regardless, pass %s", err, strings.Join(refused, " "))
	}
	if b.Pos.File != "" {
		err = llvm.Errorf(b.Pos, "%v", err)
	}
	return c, err
}

// refusedFlags returns an --ignore-flag for each flag that the compiler refuses, up to a screenful,
// so that the user need not find them one run at a time.
func refusedFlags(targetName string, flags []compiler.Flag) (advice []string) {
	for range 20 {
		_, err := compiler.New(targetName, flags)
		refusal, refused := errors.AsType[*target.FlagError](err)
		if !refused || !slices.ContainsFunc(flags, func(f compiler.Flag) bool { return f.String() == refusal.Flag }) {
			break
		}
		flags = slices.DeleteFunc(slices.Clone(flags), func(f compiler.Flag) bool { return f.String() == refusal.Flag })
		advice = append(advice, "--ignore-flag="+strings.Replace(refusal.Flag, " ", "=", 1))
	}
	return advice
}
