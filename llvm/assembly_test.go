package llvm

import "testing"

func TestAssemblyThatMayJump(t *testing.T) {
	for _, text := range []string{
		// Labels, comments, prefixes and raw bytes.
		"1: jmp 1b", "1:jmp 1b", "1:b 1b", "again:nop", "again :nop", "l%=:nop", "%=: nop", ".L${:uid}: nop",
		"/* wait */ jmp .", "/* a\n b */jmp .", "nop // x\njmp .", "# /*\njmp .\n# */", "mov r0, #1; b .", "nop\rjmp .",
		"rep ret", "notrack jmp *%0", "bnd jmp .", "ds jz .", "rex.w jmp *%0", "{disp32} jmp .", "%c0 .",
		".byte 0xeb, 0xfe", ".inst 0xe7fe", ".word 0", ".insn j 0x6f, x0, .", ".balign 4, 0xeb", ".rept 2",
		// x86.
		"cli; call reset", "jmp*%0", "loopne .", "lret", "iretq", "sysretq", "xbegin .", "ud2",
		// ARM and Thumb.
		"nop\n\tB .", "b.n .", "bne.w .", "bls .", "blt .", "bx lr", "blx %0", "cbz r0, .", "tbb [r0, r1]", "rfeia sp!", "udf #0",
		"pop {r4,pc}", "pop{pc}", "ldmia sp!, {r4-r15}", "mov pc, lr", "subs PC, lr, #4", "ldr r15, [r0]", "next .req pc",
		// aarch64.
		"b.eq .", "br x0", "blraa x0, x1", "tbnz w0, #1, .", "retaa", "eret",
		// RISC-V.
		"j .", "jalr a0", "beqz a0, .", "bgeu a0, a1, .", "tail f", "mret", "sret", "c.j .", "c.bnez a0, .", "cm.popret {ra}, 16",
	} {
		if !MayJump(text) {
			t.Errorf("%q is taken to go on", text)
		}
	}
}

func TestAssemblyThatGoesOn(t *testing.T) {
	for _, text := range []string{
		"", "nop", "/* b: jump */ nop", "nop // then b .", "@ back: soon\nnop", "# jump", "dsb @ before: pc",
		"rep; nop", "rep movsb", "lock; xaddl %0, %1", "lock btsl %1, %0", "bswap %0",
		"bsrl %1, %0", "movq %%fs:0, %0", "lea 4(%1), %0", "cpuid",
		"cpsid i\n\tdsb 0xF\n\tisb", "mrs %0, primask", "MSR basepri, %0", "bic r0, r0, #1",
		"bics r0, r1", "bfi %0, %1, #0, #4", "bfc r0, #0, #1",
		"bkpt #0", "wfi", "svc 0", "ldrex %0, [%1]", "strexb %0, %2, %1", "rbit %0, %1", "rev16 %0, %1", "it eq", "push {r4, lr}",
		".syntax unified\nmov %0, pc", "ldr r0, [pc, #4]", ".align 4", "movw r0, #:lower16:x",
		"msr daifset, #2", "bti c", "tbl v0.8b, {v1.16b}, v2.8b",
		"csrrw %0, mstatus, %1", "fence.i", "ecall", "bseti a0, a0, 1", ".option push\n.option norvc\nebreak\n.option pop",
	} {
		if MayJump(text) {
			t.Errorf("%q is taken to jump", text)
		}
	}
}
