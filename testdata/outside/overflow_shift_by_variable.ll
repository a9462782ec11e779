declare i32 @nondet_int()

define i32 @main() {
  %x = call i32 @nondet_int()
  %n = and i32 %x, 31
  %r = shl nsw i32 3, %n
  ret i32 %r
}

; termination: proved
; memory safety: proved
; flags: --check-overflow
; says: no overflow:   refuted
