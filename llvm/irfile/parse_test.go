package irfile_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"halts/llvm"
	"halts/llvm/interp"
	"halts/llvm/irfile"
)

const declarations = `
declare { i8, i1 } @llvm.sadd.with.overflow.i8(i8, i8)
declare i8 @llvm.uadd.sat.i8(i8, i8)
declare i8 @llvm.fshr.i8(i8, i8, i8)
declare void @llvm.assume(i1)
declare void @llvm.lifetime.end.p0(ptr)
declare ptr @llvm.stacksave.p0()
declare void @llvm.stackrestore.p0(ptr)
declare void @llvm.mystery()
declare extern_weak void @weak()
@zero = global i8 0
@table = internal constant i64 sub (i64 ptrtoint (ptr @zero to i64), i64 ptrtoint (ptr @table to i64))
@indirect = internal constant ptr @table
`

// The bodies of a main that returns i8, with their outcomes.
var bodies = []struct {
	text, want string
	ints       llvm.Ints
}{
	{"%x = add nsw i8 127, 1\nret i8 %x", "returned 128", llvm.IntsC},
	{"%x = add nsw i8 127, 1\nret i8 %x", "returned -128", llvm.IntsWrap},
	{"%x = add i8 5, -1\nret i8 %x", "returned 4", llvm.IntsMath},
	{"%x = udiv i8 -2, 3\nret i8 %x", "returned 84", llvm.IntsC},
	{"%c = icmp slt i1 true, false\n%x = sext i1 %c to i8\nret i8 %x", "returned -1", llvm.IntsC},
	{"%c = trunc i8 6 to i1\n%x = zext i1 %c to i8\nret i8 %x", "returned 0", llvm.IntsMath},
	{"%p = call { i8, i1 } @llvm.sadd.with.overflow.i8(i8 100, i8 28)\n%c = extractvalue { i8, i1 } %p, 1\n%x = zext i1 %c to i8\nret i8 %x", "returned 1", llvm.IntsC},
	{"%x = call i8 @llvm.uadd.sat.i8(i8 -56, i8 100)\nret i8 %x", "returned -1", llvm.IntsC},
	{"%x = call i8 @llvm.fshr.i8(i8 1, i8 16, i8 12)\nret i8 %x", "returned 17", llvm.IntsC},
	{"%v = icmp eq <8 x i8> splat (i8 1), <i8 1, i8 0, i8 1, i8 0, i8 0, i8 0, i8 0, i8 0>\n%x = bitcast <8 x i1> %v to i8\nret i8 %x", "returned 5", llvm.IntsC},
	{"call void @llvm.assume(i1 false)\nret i8 0", "undefined 0", llvm.IntsC},
	{"%p = alloca i8\ncall void @llvm.lifetime.end.p0(ptr %p)\nstore i8 0, ptr %p\nret i8 0", "memory error 0", llvm.IntsC},
	{"%s = call ptr @llvm.stacksave.p0()\n%p = alloca i8\ncall void @llvm.stackrestore.p0(ptr %s)\nstore i8 0, ptr %p\nret i8 0", "memory error 0", llvm.IntsC},
	{"%p = alloca i8\n%s = call ptr @llvm.stacksave.p0()\ncall void @llvm.stackrestore.p0(ptr %s)\nstore i8 0, ptr %p\nret i8 0", "returned 0", llvm.IntsC},
	{"%x = atomicrmw add ptr @zero, i8 1 seq_cst\nret i8 %x", "returned 0", llvm.IntsC},
	{"call void @llvm.mystery()\nret i8 0", "inexact 0", llvm.IntsC},
	{"%p = load ptr, ptr @indirect\nret i8 0", "inexact 0", llvm.IntsC},
	{"%c = icmp eq ptr @weak, null\nret i8 0", "inexact 0", llvm.IntsC},
	{"br i1 true, label %a, label %b\na:\nret i8 3\nb:\ncall void @llvm.mystery()\nret i8 0", "returned 3", llvm.IntsC},
	{`call void asm sideeffect "", "~{memory}"()` + "\n%x = load i8, ptr @zero\n%y = udiv i8 1, %x\nret i8 0", "inexact 0", llvm.IntsC},
}

func module(body string) []byte { return []byte("define i8 @main() {\n" + body + "\n}" + declarations) }

func TestInstructions(t *testing.T) {
	for _, c := range bodies {
		o := interp.Run(parse(t, module(c.text)), interp.Config{Semantics: llvm.Semantics{Ints: c.ints}, Steps: 1000})
		if got := fmt.Sprint(o.Kind, " ", o.Result); got != c.want {
			t.Errorf("%s\ngot %s (%s), want %s", c.text, got, o.Message, c.want)
		}
	}
}

var invalid = []struct{ text, want string }{
	{"int main() {}", "a.ll:1: syntax error"},
	{"\n@s = constant [1 x i8] c\"a", "a.ll:2: syntax error: the string"},
	{"define void @f() {\n  ret void\n", "a.ll:1: syntax error: { is not closed"},
	{"define void @f() {\n  %x = frob i8 1\n  ret void\n}", "a.ll:2: syntax error"},
	{"define void @f() {\nret void\n}\ndefine i8 @g() {\n\n  ret i8 %x\n}", "a.ll:6: invalid IR"},
	{"define void @f() {\n\n  call void @g()\n  ret void\n}", "a.ll:3: invalid IR"},
	{"define i8 @f(i16 %x) {\n  ret i16 %x\n}", "a.ll:2: invalid IR"},
	{"define i8 @f(i1 %c) {\nbr i1 %c, label %a, label %b\na:\n%x = add i8 1, 1\nbr label %b\nb:\nret i8 %x\n}", "a.ll:1: invalid IR"},
	{"define void @f() {\nentry:\n  br label %entry\n}", "a.ll:3: invalid IR"},
	{"%t = type { %t }\n@g = global %t zeroinitializer", "a.ll:2: the type %t contains itself"},
	{"%t = type [2 x %t]", "a.ll:1: a named type"},
	{"@g = global [999999999999 x [999999999999 x i8]] zeroinitializer", "a.ll:1: an array type is too large"},
	{"\ntarget triple = \"mips-linux-gnu\"", "a.ll:2: the target"},
	{"target datalayout = \"E\"", "a.ll:1: the data layout"},
	{"@g = global " + strings.Repeat("{", 1000), "a.ll:1: brackets are nested"},
	{"BC\xc0\xde", "a.ll: this is bitcode"},
}

func TestInvalidInput(t *testing.T) {
	for _, c := range invalid {
		if _, err := irfile.Parse("a.ll", []byte(c.text)); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%.200s\ngot %v, want %s", c.text, err, c.want)
		}
	}
}

const countdown = `define void @f(i32 %0) !dbg !1 {
  br label %2
2:
  %3 = phi i32 [ %0, %1 ], [ %4, %2 ]
    #dbg_value(i32 %3, !2, !DIExpression(), !3)
  %4 = add i32 %3, -1, !dbg !3
  %5 = icmp ugt i32 %4, 7, !dbg !3
  br i1 %5, label %2, label %6, !llvm.loop !4
6:
  ret void
}
`

const countdownDebug = `!0 = !DIFile(filename: "count.c", directory: "/")
!1 = distinct !DISubprogram(name: "f", file: !0, line: 10)
!2 = !DILocalVariable(name: "left", scope: !1)
!3 = !DILocation(line: 12, column: 9, scope: !1)
!4 = distinct !{!4, !5}
!5 = !DILocation(line: 11, column: 3, scope: !1)
`

func TestNamesPlacesAndSigns(t *testing.T) {
	for text, wanted := range map[string][]string{
		countdown:                  {"loop at a.ll:6", "; %3", "sub u32"},
		countdown + countdownDebug: {"loop at count.c:11:3", "; left", "sub u32"},
	} {
		listing := parse(t, []byte(text)).String()
		for _, want := range wanted {
			if !strings.Contains(listing, want) || strings.Contains(listing, "convert") {
				t.Errorf("want %q and no conversion in\n%s", want, listing)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range bodies {
		f.Add(module(c.text))
	}
	for _, c := range invalid {
		f.Add([]byte(c.text))
	}
	f.Add([]byte(countdown + countdownDebug))
	f.Fuzz(func(t *testing.T, text []byte) {
		p, err := irfile.Parse("a.ll", text)
		if fault := (*llvm.Error)(nil); errors.As(err, &fault) {
			return
		}
		if err == nil {
			err = llvm.Validate(p)
		}
		if err != nil {
			t.Fatal(err)
		}
		interp.Run(p, interp.Config{Steps: 1000, FindRepeat: true})
	})
}
