; The function calls itself through the initial value of an integer.
; flags: --assume-memory-safe
; termination: not-proved
; memory safety: assumed
@handle = internal global i64 ptrtoint (ptr @again to i64)

declare i1 @__VERIFIER_nondet_bool()

define internal void @stop() {
  ret void
}

define internal void @again() {
  %handle = load i64, ptr @handle
  %stops = call i1 @__VERIFIER_nondet_bool()
  %chosen = select i1 %stops, i64 ptrtoint (ptr @stop to i64), i64 %handle
  %callee = inttoptr i64 %chosen to ptr
  call void %callee()
  ret void
}

define i32 @main() {
  call void @again()
  ret i32 0
}
