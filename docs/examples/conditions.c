struct node { struct node *next; int value; };

int last_value(const struct node *head) {
  int value = 0;
  for (; head; head = head->next) value = head->value;
  return value;
}

void clear_column(char *cells, int count, int stride) {
  for (int i = 0; i < count; i += stride) cells[i] = 0;
}
