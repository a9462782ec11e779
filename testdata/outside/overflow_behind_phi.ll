declare i32 @nondet_int()

define i32 @main() {
  %x = call i32 @nondet_int()
  %sum = add nsw i32 %x, 1
  %small = icmp slt i32 %x, 100
  br i1 %small, label %yes, label %end
yes:
  br label %end
end:
  %r = phi i32 [ 0, %yes ], [ %sum, %0 ]
  ret i32 %r
}

; termination: proved
; memory safety: proved
; flags: --check-overflow
; says: no overflow:   unknown
