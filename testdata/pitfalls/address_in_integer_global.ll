; The address of @counter reaches unseen code through the initial value of an integer.
; flags: --assume-memory-safe
; termination: not-proved
; memory safety: assumed
@counter = internal global [2 x i32] zeroinitializer
@handle = internal global i64 ptrtoint (ptr @counter to i64)

declare void @unseen(i64)

define i32 @count() {
  br label %loop
loop:
  %handle = load i64, ptr @handle
  call void @unseen(i64 %handle)
  %old = load i32, ptr @counter
  %new = add nsw i32 %old, 1
  store i32 %new, ptr @counter
  %again = icmp slt i32 %new, 9
  br i1 %again, label %loop, label %done
done:
  ret i32 0
}
