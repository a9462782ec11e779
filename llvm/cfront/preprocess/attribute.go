package preprocess

import "strings"

// standardAttributes gives the date by which gcc 12 answers for each attribute of C23 that it has.
var standardAttributes = map[string]string{
	"deprecated": "201904", "fallthrough": "201904", "maybe_unused": "201904", "nodiscard": "202003",
}

// gnuAttributes lists the attributes that gcc 12 knows in C, by the macro that tells the machine.
var gnuAttributes = map[string]string{
	"": `access alias aligned alloc_align alloc_size always_inline artificial assume_aligned cleanup cold
		common const constructor copy deprecated designated_init destructor error externally_visible fallthrough
		flatten format format_arg gnu_inline hot ifunc leaf malloc may_alias mode no_address_safety_analysis
		no_icf no_instrument_function no_profile_instrument_function no_reorder no_sanitize no_sanitize_address
		no_sanitize_coverage no_sanitize_thread no_sanitize_undefined no_split_stack no_stack_limit
		no_stack_protector nocf_check noclone nocommon noinit noinline noipa nonnull nonstring noplt noreturn
		nothrow objc_nullability objc_root_class optimize packed patchable_function_entry persistent pure retain
		returns_nonnull returns_twice scalar_storage_order section sentinel signed_bool_precision simd
		stack_protect symver tainted_args target target_clones tls_model transaction_callable
		transaction_may_cancel_outer transaction_pure transaction_safe transaction_safe_dynamic transaction_unsafe
		transaction_wrap transparent_union unavailable uninitialized unused used vector_mask vector_size visibility
		volatile warn_if_not_aligned warn_unused warn_unused_result warning weak weakref zero_call_used_regs`,
	"__i386__":    x86Attributes,
	"__x86_64__":  x86Attributes,
	"__arm__":     "cmse_nonsecure_call cmse_nonsecure_entry interrupt isr long_call naked pcs short_call",
	"__aarch64__": "aarch64_vector_pcs arm_sve_vector_bits",
	"__riscv":     "interrupt naked",
}

const x86Attributes = `callee_pop_aggregate_return cdecl cf_check fastcall fentry_name fentry_section force_align_arg_pointer
	function_return gcc_struct indirect_branch indirect_return interrupt ms_abi ms_hook_prologue ms_struct naked
	no_caller_saved_registers nodirect_extern_access regparm sseregparm stdcall sysv_abi thiscall`

// machinesOf gives the keys of gnuAttributes that list each attribute.
var machinesOf = func() map[string][]string {
	machines := map[string][]string{}
	for machine, names := range gnuAttributes {
		for name := range strings.FieldsSeq(names) {
			machines[name] = append(machines[name], machine)
		}
	}
	return machines
}()

func (p *preprocessor) isGNUAttribute(name string) bool {
	for _, machine := range machinesOf[name] {
		if machine == "" || p.macros[machine] != nil {
			return true
		}
	}
	return false
}
