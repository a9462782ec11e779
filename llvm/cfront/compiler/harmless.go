package compiler

import (
	"path"
	"slices"
	"strings"
)

// The flags that change no meaning. A star at the end stands for any text.
const (
	// Of the driver: warnings, debugging, output, dependencies and linking.
	harmlessFlags = `-W* -w -pedantic -pedantic-errors -g* -p -pg --coverage -coverage -c -S -E -P -C -CC -H -Q -v -o -pipe -time
		-M -MM -MD -MMD -MP -MG -MF -MT -MQ -MJ -dumpbase -dumpbase-ext -dumpdir -aux-info --param --serialize-diagnostics -mllvm
		-l -L -T -B -u -z -e -s -r -Xlinker -Xassembler -static* -shared* -pie -no-pie -rdynamic -nostdlib -nolibc
		-rtlib=* --rtlib=* -stdlib=* -unwindlib=* -no-canonical-prefixes -Qunused-arguments -Qn -R* -no-integrated-as -integrated-as
		--gcc-toolchain -nostdinc++ -emit-pch -emit-llvm -save-temps* -nostartfiles -nodefaultlibs`

	// What follows -f or -fno-. First come diagnostics and debugging, then sections and linking, then
	// checks at run time, then optimisations, which keep the meaning of a program whose behaviour is defined.
	harmlessFeatures = `diagnostics-* color-diagnostics ansi-escape-codes caret-diagnostics show-* message-length=*
		max-errors=* error-limit=*
		macro-backtrace-limit=* track-macro-expansion* syntax-only permissive analyzer* dump-* opt-info* time-* mem-report verbose-asm
		stack-usage callgraph-info* cyclomatic-complexity debug-* dwarf2-cfi-asm var-tracking* eliminate-unused-debug-* emit-struct-debug-*
		standalone-debug limit-debug-info merge-debug-strings file-prefix-map=* macro-prefix-map=* record-* ident random-seed* pch-*
		working-directory canonical-system-headers dollars-in-identifiers extended-identifiers lax-vector-conversions
		gnu-keywords asm-blocks rtti threadsafe-statics use-cxa-atexit

		function-sections data-sections common zero-initialized-in-bss visibility* plt semantic-interposition tls-model=*
		lto* fat-lto-objects use-linker-plugin use-ld=* unwind-tables asynchronous-unwind-tables non-call-exceptions addrsig integrated-as
		toplevel-reorder section-anchors keep-* merge-constants pcc-struct-return reg-struct-return fixed-* call-used-* call-saved-*
		patchable-function-entry=*

		stack-clash-protection stack-check* stack-reuse=* split-stack cf-protection* sanitize-* harden-* zero-call-used-regs=*
		trivial-auto-var-init=* profile-* test-coverage coverage-mapping auto-profile* branch-probabilities

		builtin* strict-aliasing strict-volatile-bitfields strict-enums strict-flex-arrays* delete-null-pointer-checks wrapv-pointer
		omit-frame-pointer optimize-* inline-* early-inlining partial-inlining indirect-inlining align-* tree-* ipa-* ira-* lra-* loop-*
		graphite* sched* sel-sched* selective-scheduling* modulo-sched* unroll-* unswitch-loops peel-loops split-* move-loop-* ivopts
		reorder-* gcse* cse-* rerun-cse-after-loop dce dse if-conversion* peephole* defer-pop caller-saves combine-stack-adjustments
		conserve-stack crossjumping cprop-registers compare-elim code-hoisting forward-propagate function-cse guess-branch-probability
		jump-tables bit-tests thread-jumps tracer web rename-registers shrink-wrap* ssa-* store-merging strength-reduce auto-inc-dec
		branch-count-reg delayed-branch devirtualize* expensive-optimizations hoist-adjacent-loads isolate-erroneous-paths-*
		predictive-commoning prefetch-loop-arrays printf-return-value vect-cost-model=* simd-cost-model=* vectorize slp-vectorize
		variable-expansion-in-unroller version-loops-for-strides aggressive-loop-optimizations allow-store-data-races unit-at-a-time
		allocation-dce lifetime-dse ree stdarg-opt fp-int-builtin-inexact whole-program openmp-simd fp-contract=*
		float-store excess-precision=* cx-limited-range`

	// The opposites of these change the meaning.
	harmlessDenials = `-fno-trapv -fno-openmp -fno-finite-loops -fno-single-precision-constant -fno-instrument-functions
		-fno-merge-all-constants -fno-plan9-extensions -fno-leading-underscore -fno-blocks -fno-modules -fasm`

	// The specs files that choose only libraries to link, or harden code.
	harmlessSpecs = "nano.specs nosys.specs rdimon.specs picolibc.specs pie-* no-pie-* redhat-*"
)

// Harmless reports whether the flag is known to change no meaning.
func (f Flag) Harmless() bool {
	name, _ := feature(f.Name)
	switch key, value, _ := strings.Cut(name, "="); {
	case f.Name == "-x":
		return among("c c-header cpp-output none", f.Value)
	case f.Name == "-specs":
		return matches(harmlessSpecs, path.Base(f.Value))
	case key == "input-charset" || key == "exec-charset":
		return among("utf-8 utf8", strings.ToLower(value))
	}
	return matches(harmlessFlags, f.Name) || matches(harmlessFeatures, name) || among(harmlessDenials, f.Name)
}

// reason says why a flag is refused.
func reason(f Flag) string {
	switch {
	case strings.HasPrefix(f.Name, "-std="):
		return "names no standard of C: choose c89, c99, c11, c17 or c23, or one of them with gnu for c"
	case strings.HasPrefix(f.Name, "@"):
		return "names a response file that cannot be read"
	case f.Name == "-x":
		return "names a language other than C"
	case among("-ftrapv -fopenmp -fopenacc -ffinite-loops -fsingle-precision-constant "+
		"-fplan9-extensions -trigraphs -traditional-cpp -undef", f.Name):
		return "changes what a program means, and is not supported"
	}
	return "is not a flag that halts knows, and may change what a program means"
}

// Ignored lists the flags that the user wants to go on without. One may end in a star, for any text.
type Ignored []string

// Has reports whether a flag is listed, with its value or without.
func (ignored Ignored) Has(f Flag) bool {
	return slices.ContainsFunc(ignored, func(pattern string) bool {
		return match(pattern, f.Name) || match(pattern, f.String()) || match(pattern, f.Name+"="+f.Value)
	})
}

func among(words, word string) bool { return slices.Contains(strings.Fields(words), word) }

func matches(patterns, word string) bool {
	for pattern := range strings.FieldsSeq(patterns) {
		if match(pattern, word) {
			return true
		}
	}
	return false
}

func match(pattern, word string) bool {
	prefix, open := strings.CutSuffix(pattern, "*")
	return word == pattern || open && strings.HasPrefix(word, prefix)
}
