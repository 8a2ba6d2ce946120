/* Chooses among the launcher's three jobs. */
#include "launcher.h"

int main(int count, char **words) {
  if (count < 1) return 1;
  const char *slash = strrchr(words[0], '/');
  const char *name = slash ? slash + 1 : words[0];
  int code = LEFT_TO_ENGINE;
  if (count > 1 && equals(words[1], "--start-children")) {
    code = run_children(words + 2);
  } else if (count > 2 && equals(words[1], "-E") && equals(script_for(name), "mortise")) {
    code = run_tool(words + 2);
  }
  if (code == LEFT_TO_ENGINE) code = start_engine(words[0], words + 1);
  /* A preloaded leak checker would report at exit(). */
  _exit(code);
}
