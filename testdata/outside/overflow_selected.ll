declare i32 @nondet_int()

define i32 @main() {
  %x = call i32 @nondet_int()
  %sum = add nsw i32 %x, 1
  %small = icmp slt i32 %x, 100
  %r = select i1 %small, i32 7, i32 %sum
  ret i32 %r
}

; termination: proved
; memory safety: proved
; flags: --check-overflow
; says: no overflow:   refuted
