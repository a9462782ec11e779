// Package headers finds and reads the files that a C program includes.
//
// search.go orders the directories as gcc does, library.go recognises C libraries on the disk, and
// read.go reads a file from the disk or from the binary. The binary holds two sets of headers:
//
//   - include/compiler has those that come with a compiler, such as stddef.h. They work with any C library.
//   - The built-in C library serves where the user names no other. It has glibc's types and constants
//     on Linux (include/linux) and newlib's on bare metal (include/bare). What both share is in include/common.
//
// Two C libraries are never on one path, since their types and macros contradict each other.
package headers
