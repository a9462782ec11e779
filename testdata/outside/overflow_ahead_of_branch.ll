declare i32 @nondet_int()

define i32 @main() {
  %x = call i32 @nondet_int()
  %sum = add nsw i32 %x, 1
  %small = icmp slt i32 %x, 100
  br i1 %small, label %yes, label %no
yes:
  ret i32 %sum
no:
  ret i32 0
}

; termination: proved
; memory safety: proved
; flags: --check-overflow
; says: no overflow:   proved
