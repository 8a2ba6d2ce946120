/* Starts programs for the engine in ways that Node cannot. engine/host/node/native-start.ts writes the orders.
 *
 * The first character of an order says what it is, and the rest has %XX for each byte beyond ASCII:
 *
 *   Cfolder       work in this folder         Aword   the next word of the command
 *   Ename=value   set this variable           |       the next command reads this one's output
 *   Inumber       ignore this signal          Rnumber report how the commands ended on this descriptor
 *   Lnumber       allow this many open files
 *   Snumber       take further requests on this socket, as server.c describes
 *
 * Without R, the launcher becomes the one command.
 */
#include "launcher.h"

#define CANNOT_START 127
#define LAST_SIGNAL 64

static char *unescaped(char *text) {
  char *end = text;
  for (const char *next = text; *next; end++) {
    if (next[0] == '%' && next[1] && next[2]) {
      const char digits[] = {next[1], next[2], '\0'};
      *end = (char)strtol(digits, NULL, 16);
      next += 3;
    } else {
      *end = *next++;
    }
  }
  *end = '\0';
  return text;
}

static int complain(const char *subject) {
  fprintf(stderr, "%s: %s\n", subject, strerror(errno));
  return CANNOT_START;
}

static int become(char **command) {
  execvp(command[0], command);
  return complain(command[0]);
}

static void move_descriptor(int from, int to) {
  dup2(from, to);
  close(from);
}

static pid_t lone_child;

/* What is sent to the whole process group reaches the child by itself, so only the engine's signals are passed on. */
static void pass_signal_on(int number, siginfo_t *details, void *context) {
  (void)context;
  if (details->si_pid == getppid()) kill(lone_child, number);
}

/* A child may survive a signal, and the launcher has to outlive it. Those that stop a process keep their effect. */
static void stand_in_for(pid_t child) {
  struct sigaction action = {.sa_sigaction = pass_signal_on, .sa_flags = SA_SIGINFO | SA_RESTART};
  lone_child = child;
  for (int number = 1; number <= LAST_SIGNAL; number++) {
    bool stops = number == SIGTSTP || number == SIGTTIN || number == SIGTTOU;
    if (!stops && number != SIGCHLD) sigaction(number, &action, NULL);
  }
}

/* Each command in `words` ends with NULL. The report has a line for each: "exited CODE" or "signalled NUMBER". */
static int run_pipeline(char **words, size_t count, int report) {
  pid_t children[count];
  int input = -1;
  fcntl(report, F_SETFD, FD_CLOEXEC);
  /* Signals wait until it is settled who gets them. */
  sigset_t all, usual_mask;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &usual_mask);
  for (size_t index = 0; index < count; index++) {
    bool is_last = index == count - 1;
    int ends[2] = {-1, -1};
    if (!is_last && pipe(ends) != 0) return complain("pipe");
    children[index] = fork();
    if (children[index] < 0) return complain("fork");
    if (children[index] == 0) {
      sigprocmask(SIG_SETMASK, &usual_mask, NULL);
      if (input >= 0) move_descriptor(input, STDIN_FILENO);
      if (!is_last) close(ends[0]);
      if (!is_last) move_descriptor(ends[1], STDOUT_FILENO);
      _exit(become(words));
    }
    /* Only the two neighbours may hold a pipe, or one would not notice the other's end. */
    if (input >= 0) close(input);
    if (!is_last) close(ends[1]);
    input = ends[0];
    while (*words++) continue;
  }
  if (count == 1) stand_in_for(children[0]);
  sigprocmask(SIG_SETMASK, &usual_mask, NULL);
  for (size_t index = 0; index < count; index++) {
    int status = wait_for(children[index]);
    if (WIFSIGNALED(status)) {
      dprintf(report, "signalled %d\n", WTERMSIG(status));
    } else {
      dprintf(report, "exited %d\n", WEXITSTATUS(status));
    }
  }
  /* A library that was preloaded for the commands, such as a sanitizer, must not report on the launcher. */
  _exit(0);
}

static void limit_open_files(const char *count) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur = (rlim_t)strtoull(count, NULL, 10);
  setrlimit(RLIMIT_NOFILE, &limit);
}

int run_children(char **orders) {
  /* The commands are gathered in the same array, never ahead of the order that is being read. */
  char **words = orders;
  char **next_word = words;
  size_t command_count = 1;
  int report = -1;
  for (char **order = orders; *order; order++) {
    char kind = **order;
    char *value = kind ? unescaped(*order + 1) : *order;
    if (kind == 'C' && chdir(value) != 0) return complain(value);
    if (kind == 'E') putenv(value);
    if (kind == 'I') signal(atoi(value), SIG_IGN);
    if (kind == 'L') limit_open_files(value);
    if (kind == 'S') return serve_engine(atoi(value));
    if (kind == 'R') report = atoi(value);
    if (kind == 'A') *next_word++ = value;
    if (kind == '|') {
      *next_word++ = NULL;
      command_count++;
    }
  }
  *next_word = NULL;
  if (!words[0]) return CANNOT_START;
  return report < 0 ? become(words) : run_pipeline(words, command_count, report);
}
