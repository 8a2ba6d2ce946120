/* Starts programs and watches them for the engine, which waits without an event loop. engine/host/node/process-server.ts
 * is the other end.
 *
 * Each request on the socket gets one reply. Both are four 32-bit numbers and some bytes, whose count is the last number.
 *
 *   START   words, variables   bytes: streams, folder, words, variables, each ending with NUL   -> STARTED id, 0 if it cannot
 *   WAIT    milliseconds                                                                       -> the next event, or NOTHING
 *   ABANDON id                 closes its output, which an orphan may hold open for ever       -> NOTHING
 *
 * `streams` has a letter for input, output and errors: (i)nherit, (d)iscard, (c)apture, or with the (o)utput.
 */
#include "launcher.h"

#include <poll.h>
#include <stdint.h>

extern char **environ;

enum { START, WAIT, ABANDON };
/* The events carry an id. OUTPUT has the stream's number, EXITED the code, and SIGNALLED the signal. */
enum { NOTHING, STARTED, OUTPUT, EXITED, SIGNALLED };

#define MOST_CHILDREN 256

struct Child {
  pid_t id;
  /* Our ends of its output and errors, or -1. */
  int outputs[2];
};

static struct Child children[MOST_CHILDREN];
static int child_count;
static int engine;
/* A byte arrives here whenever a child ends, so that poll() can wait for that too. */
static int endings[2];

/* The server ends with the engine. */
static void transfer(void *bytes, size_t count, bool is_sending) {
  for (char *next = bytes; count > 0;) {
    ssize_t done = is_sending ? write(engine, next, count) : read(engine, next, count);
    if (done < 0 && errno == EINTR) continue;
    if (done <= 0) _exit(0);
    next += done;
    count -= (size_t)done;
  }
}

static bool reply(int32_t kind, int32_t id, int32_t number, char *bytes, int32_t count) {
  int32_t head[] = {kind, id, number, count};
  transfer(head, sizeof head, true);
  transfer(bytes, (size_t)count, true);
  return true;
}

static bool open_pipe(int ends[2]) {
  return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

static void close_end(int *end) {
  if (*end >= 0) close(*end);
  *end = -1;
}

static void note_ending(int signal_number) {
  int former = errno;
  (void)!write(endings[1], &signal_number, 1);
  errno = former;
}

/* Points a list that ends with NULL at the next `count` texts. */
static char **take_texts(char **next, int count) {
  char **list = calloc((size_t)count + 1, sizeof *list);
  for (int index = 0; index < count; index++) {
    list[index] = *next;
    *next += strlen(*next) + 1;
  }
  return list;
}

/* In the child. It returns only if the program cannot start. */
static void become_program(const int32_t head[4], char *texts, int pipes[2][2]) {
  char **settings = take_texts(&texts, 2);
  char **words = take_texts(&texts, head[1]);
  environ = take_texts(&texts, head[2]);
  for (int stream = 0; stream < 3; stream++) {
    char way = settings[0][stream];
    if (way == 'd' && dup2(open("/dev/null", O_RDWR | O_CLOEXEC), stream) < 0) return;
    if (way == 'c') dup2(pipes[stream - 1][1], stream);
    if (way == 'o') dup2(STDOUT_FILENO, stream);
  }
  if (chdir(settings[1]) == 0) execvp(words[0], words);
}

static pid_t start(const int32_t head[4], char *texts) {
  /* The third closes unwritten when the program has started. */
  int pipes[3][2] = {{-1, -1}, {-1, -1}, {-1, -1}};
  bool is_ready = child_count < MOST_CHILDREN && open_pipe(pipes[2]);
  for (int index = 0; index < 2; index++) is_ready = is_ready && (texts[index + 1] != 'c' || open_pipe(pipes[index]));
  pid_t id = is_ready ? fork() : -1;
  if (id == 0) {
    become_program(head, texts, pipes);
    (void)!write(pipes[2][1], "!", 1);
    _exit(1);
  }
  for (int index = 0; index < 3; index++) close_end(&pipes[index][1]);
  char failure;
  if (id > 0 && read(pipes[2][0], &failure, 1) > 0) {
    wait_for(id);
    id = -1;
  }
  close_end(&pipes[2][0]);
  if (id > 0) {
    children[child_count++] = (struct Child){id, {pipes[0][0], pipes[1][0]}};
    return id;
  }
  for (int index = 0; index < 2; index++) close_end(&pipes[index][0]);
  return 0;
}

/* A child is waited for only once its output has closed. Until the engine hears of that, its id is nobody else's. */
static bool report_ending(void) {
  for (struct Child *child = children; child < children + child_count; child++) {
    int status;
    pid_t id = child->id;
    if (child->outputs[0] >= 0 || child->outputs[1] >= 0 || waitpid(id, &status, WNOHANG) != id) continue;
    *child = children[--child_count];
    if (WIFSIGNALED(status)) return reply(SIGNALLED, id, WTERMSIG(status), NULL, 0);
    return reply(EXITED, id, WEXITSTATUS(status), NULL, 0);
  }
  return false;
}

static bool report_output(int milliseconds) {
  static char bytes[1 << 16];
  /* Each stream in turn comes first, so that one that never rests cannot hide the others. */
  static unsigned turn;
  struct pollfd watched[2 * MOST_CHILDREN + 2];
  int count = 2 * child_count;
  for (int index = 0; index < count; index++) {
    watched[index] = (struct pollfd){children[index / 2].outputs[index % 2], POLLIN, 0};
  }
  watched[count] = (struct pollfd){endings[0], POLLIN, 0};
  watched[count + 1] = (struct pollfd){engine, POLLIN, 0};
  if (poll(watched, (nfds_t)count + 2, milliseconds) <= 0) return false;
  if (watched[count + 1].revents) _exit(0);
  if (watched[count].revents) (void)!read(endings[0], bytes, sizeof bytes);
  turn += 2;
  for (int offset = 0; offset < count; offset++) {
    int index = (int)((turn + (unsigned)offset) % (unsigned)count);
    if (!watched[index].revents) continue;
    struct Child *child = &children[index / 2];
    ssize_t length = read(watched[index].fd, bytes, sizeof bytes);
    if (length > 0) return reply(OUTPUT, child->id, index % 2 + 1, bytes, (int32_t)length);
    close_end(&child->outputs[index % 2]);
  }
  return false;
}

static void abandon(pid_t id) {
  for (struct Child *child = children; child < children + child_count; child++) {
    for (int index = 0; index < 2 && child->id == id; index++) close_end(&child->outputs[index]);
  }
}

int serve_engine(int descriptor) {
  engine = descriptor;
  struct sigaction action = {.sa_handler = note_ending, .sa_flags = SA_RESTART};
  if (fcntl(engine, F_SETFD, FD_CLOEXEC) != 0 || fcntl(engine, F_SETFL, 0) != 0 || !open_pipe(endings)) return 1;
  fcntl(endings[1], F_SETFL, O_NONBLOCK);
  sigaction(SIGCHLD, &action, NULL);
  for (;;) {
    int32_t head[4];
    transfer(head, sizeof head, false);
    char *texts = malloc((size_t)head[3] + 1);
    if (!texts) return 1;
    transfer(texts, (size_t)head[3], false);
    if (head[0] == ABANDON) abandon(head[1]);
    if (head[0] == START) {
      reply(STARTED, start(head, texts), 0, NULL, 0);
    } else if (head[0] != WAIT || !(report_ending() || report_output(head[1]) || report_ending())) {
      reply(NOTHING, 0, 0, NULL, 0);
    }
    free(texts);
  }
}
