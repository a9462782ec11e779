struct uart { volatile unsigned status, data; };

void send(struct uart *port, const char *text, int length) {
  for (int i = 0; i < length; i++) {
    while (!(port->status & 1)) {}
    port->data = text[i];
  }
}
