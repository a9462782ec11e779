// A whole program that breaks a contract for one input.
int ports = 4;
int ask(void);
/*@ requires 0 <= port < ports; */
void select_port(int port);

/*@ assigns \nothing; ensures 0 <= \result <= 4; */
int ask(void);

int main(void) { select_port(ask()); }
