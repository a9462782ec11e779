// flags: --assume-memory-safe
// termination: refuted
// memory safety: assumed
// says: loop waits: it ends only when the read of port->status
// says: 2 loops: 1 terminates, 1 waits
struct port { volatile unsigned status, data; };
void put(struct port *port, int times) {
  for (int i = 0; i < times; i++) {
    while (!(port->status & 4)) {}
    port->data = i;
  }
}
