declare i32 @nondet_int()

define i32 @main() {
  %x = call i32 @nondet_int()
  %low = and i32 %x, 255
  %r = shl nsw i32 %low, 2
  ret i32 %r
}

; termination: proved
; memory safety: proved
; flags: --check-overflow
; says: no overflow:   proved
