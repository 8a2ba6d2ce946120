/* The native launcher, for POSIX systems. README.md beside this file says why it exists. */
#ifndef MORTISE_LAUNCHER_H
#define MORTISE_LAUNCHER_H

#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* What a tool returns in place of an exit code when the engine has to do the work. */
#define LEFT_TO_ENGINE (-1)

static inline bool equals(const char *left, const char *right) {
  return strcmp(left, right) == 0;
}

static inline bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static inline size_t count_of(char **words) {
  size_t count = 0;
  while (words[count]) count++;
  return count;
}

/* The script behind each of the launcher's names. */
static inline const char *script_for(const char *name) {
  if (equals(name, "ctest") || equals(name, "mortise-test")) return "mortise-test";
  if (equals(name, "cpack") || equals(name, "mortise-pack")) return "mortise-pack";
  return "mortise";
}

/* Returns the status as waitpid() gives it. */
static inline int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return status;
}

/* Each of these takes a list of words that ends with NULL. */

/* tools.c: the plain cases of frequent -E commands. `words` is what follows -E. */
int run_tool(char **words);
/* children.c: starts programs for the engine. */
int run_children(char **orders);
/* server.c: starts and watches programs as the engine asks on this socket. */
int serve_engine(int descriptor);
/* snapshot.c: false where there is none to be had. */
bool name_snapshot(char path[PATH_MAX], const char *folder, const char *runtime);
/* engine.c: becomes the engine. It returns only if it cannot. */
int start_engine(const char *invoked_as, char **arguments);

#endif
