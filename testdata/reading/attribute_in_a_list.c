// Every attribute of a list counts, under either spelling of the keyword.
__attribute((used, constructor, cold)) static void spin(void) { for (;;); }
int main(void) { return 0; }

// termination: unknown
// memory safety: unknown
