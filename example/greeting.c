#include "greeting.h"

#include <stdio.h>
#include <string.h>

#include "settings.h"

static const char *salutation(void) {
  if (strcmp(GREETER_LANGUAGE, "French") == 0) return "Bonjour";
  if (strcmp(GREETER_LANGUAGE, "Swahili") == 0) return "Habari";
  return "Hello";
}

void greet(const char *name) {
  printf(GREETER_COLOUR ? "\033[1;32m%s, %s!\033[0m\n" : "%s, %s!\n", salutation(), name ? name : GREETER_NAME);
}
