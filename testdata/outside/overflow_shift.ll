declare i32 @nondet_int()

define i32 @main() {
  %x = call i32 @nondet_int()
  %r = shl nsw i32 %x, 2
  ret i32 %r
}

; termination: proved
; memory safety: proved
; flags: --check-overflow
; says: no overflow:   refuted
