/* The plain cases of the -E commands that builds run most. engine/cli/tools defines what they do.
 *
 * Whatever is unusual or fails is left to the engine, which starts the command again and has the message. So each step
 * here must be harmless to repeat. test/launcher/tools.test.ts holds the two equal.
 */
#include "launcher.h"

#include <ftw.h>
#include <poll.h>
#include <time.h>

#define CHUNK_SIZE 65536
#define OPEN_FOLDER_LIMIT 16

/* Not an option, and not a spelling that has rules of its own. */
static bool is_plain_path(const char *path) {
  size_t length = strlen(path);
  return length > 0 && length < PATH_MAX && !strchr("-~", path[0]) && !strchr(path, '\\');
}

static bool are_plain_paths(char **paths) {
  for (char **path = paths; *path; path++) {
    if (!is_plain_path(*path)) return false;
  }
  return paths[0] != NULL;
}

static int for_each_path(char **paths, bool (*action)(const char *)) {
  if (!are_plain_paths(paths)) return LEFT_TO_ENGINE;
  for (; *paths; paths++) {
    if (!action(*paths)) return LEFT_TO_ENGINE;
  }
  return 0;
}

static bool is_folder(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool write_all(int descriptor, const char *bytes, size_t length) {
  while (length > 0) {
    ssize_t written = write(descriptor, bytes, length);
    if (written >= 0) {
      bytes += written;
      length -= (size_t)written;
    } else if (errno == EAGAIN) {
      poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

/* Folders and files */

static bool make_folders(const char *path);

static bool make_parent(const char *path) {
  char parent[PATH_MAX];
  char *slash = strrchr(strcpy(parent, path), '/');
  if (!slash || slash == parent) return true;
  *slash = '\0';
  return make_folders(parent);
}

static bool make_folders(const char *path) {
  if (is_folder(path)) return true;
  /* A parallel step may make it at the same time. */
  return make_parent(path) && (mkdir(path, 0777) == 0 || is_folder(path));
}

static bool touch_existing(const char *path) {
  /* The time that the kernel would choose lags, and may be no later than that of a file just written. */
  struct timespec times[2];
  clock_gettime(CLOCK_REALTIME, &times[0]);
  times[1] = times[0];
  return utimensat(AT_FDCWD, path, times, 0) == 0;
}

static bool touch_if_present(const char *path) {
  return touch_existing(path) || errno == ENOENT;
}

static bool touch(const char *path) {
  if (touch_existing(path)) return true;
  int file = errno == ENOENT ? open(path, O_WRONLY | O_CREAT, 0666) : -1;
  return file >= 0 && close(file) == 0;
}

static bool remove_file(const char *path) {
  struct stat status;
  if (lstat(path, &status) != 0) return errno == ENOENT;
  return !S_ISDIR(status.st_mode) && unlink(path) == 0;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

static bool remove_tree(const char *path) {
  struct stat status;
  /* With its slash, a link to a folder would stand for the folder. */
  if (path[strlen(path) - 1] == '/') return false;
  if (lstat(path, &status) != 0) return errno == ENOENT;
  return nftw(path, remove_entry, OPEN_FOLDER_LIMIT, FTW_DEPTH | FTW_PHYS) == 0;
}

static bool remove_folder(const char *path) {
  return !is_folder(path) || remove_tree(path);
}

/* Without -f a missing file is an error, so a repeat would fail. */
static int rm(char **words) {
  if (!words[0]) return LEFT_TO_ENGINE;
  if (equals(words[0], "-f")) return for_each_path(words + 1, remove_file);
  if (equals(words[0], "-rf") || equals(words[0], "-Rf")) return for_each_path(words + 1, remove_tree);
  return LEFT_TO_ENGINE;
}

static int create_symlink(char **words) {
  if (count_of(words) != 2 || !are_plain_paths(words)) return LEFT_TO_ENGINE;
  return remove_file(words[1]) && symlink(words[0], words[1]) == 0 ? 0 : LEFT_TO_ENGINE;
}

static int rename_path(char **words) {
  if (count_of(words) != 2 || !are_plain_paths(words)) return LEFT_TO_ENGINE;
  return rename(words[0], words[1]) == 0 ? 0 : LEFT_TO_ENGINE;
}

/* Copying */

/* Returns 0 for the same content, 1 for another, and LEFT_TO_ENGINE unless both are files that can be read. */
static int compare(const char *first, const char *second) {
  static char chunks[2][CHUNK_SIZE];
  struct stat one, other;
  if (stat(first, &one) != 0 || stat(second, &other) != 0) return LEFT_TO_ENGINE;
  if (!S_ISREG(one.st_mode) || !S_ISREG(other.st_mode)) return LEFT_TO_ENGINE;
  if (one.st_size != other.st_size) return 1;
  int files[] = {open(first, O_RDONLY), open(second, O_RDONLY)};
  int verdict = 0;
  for (off_t left = one.st_size; left > 0 && verdict == 0;) {
    ssize_t length = read(files[0], chunks[0], CHUNK_SIZE);
    if (length <= 0 || read(files[1], chunks[1], (size_t)length) != length) {
      verdict = LEFT_TO_ENGINE;
    } else if (memcmp(chunks[0], chunks[1], (size_t)length) != 0) {
      verdict = 1;
    }
    left -= length;
  }
  close(files[0]);
  close(files[1]);
  return verdict;
}

static int compare_files(char **words) {
  return count_of(words) == 2 && are_plain_paths(words) ? compare(words[0], words[1]) : LEFT_TO_ENGINE;
}

static bool copy_content(int input, int output) {
  static char chunk[CHUNK_SIZE];
  for (;;) {
    ssize_t length = read(input, chunk, sizeof chunk);
    if (length <= 0) return length == 0;
    if (!write_all(output, chunk, (size_t)length)) return false;
  }
}

static bool copy_file(const char *from, const char *to, bool only_if_different) {
  struct stat source, old;
  if (stat(from, &source) != 0 || !S_ISREG(source.st_mode)) return false;
  if (lstat(to, &old) == 0) {
    if (!S_ISREG(old.st_mode) || (old.st_dev == source.st_dev && old.st_ino == source.st_ino)) return false;
    int verdict = only_if_different ? compare(from, to) : 1;
    if (verdict != 1) return verdict == 0;
  }
  int input = open(from, O_RDONLY);
  if (input < 0) return false;
  /* The old file goes first, since it may be read-only or a running program. */
  int output = remove_file(to) && make_parent(to) ? open(to, O_WRONLY | O_CREAT | O_EXCL, 0600) : -1;
  bool is_copied = output >= 0 && copy_content(input, output) && fchmod(output, source.st_mode & 07777) == 0;
  close(input);
  return output >= 0 && close(output) == 0 && is_copied;
}

static int copy_files(char **words, bool only_if_different) {
  size_t count = count_of(words);
  if (count < 2 || !are_plain_paths(words)) return LEFT_TO_ENGINE;
  const char *destination = words[count - 1];
  if (!is_folder(destination)) {
    if (count > 2 || destination[strlen(destination) - 1] == '/') return LEFT_TO_ENGINE;
    return copy_file(words[0], destination, only_if_different) ? 0 : LEFT_TO_ENGINE;
  }
  for (size_t index = 0; index < count - 1; index++) {
    const char *slash = strrchr(words[index], '/');
    char target[PATH_MAX];
    int length = snprintf(target, sizeof target, "%s/%s", destination, slash ? slash + 1 : words[index]);
    if (length >= PATH_MAX || !copy_file(words[index], target, only_if_different)) return LEFT_TO_ENGINE;
  }
  return 0;
}

/* Printing */

/* One write, so that the lines of parallel steps do not mix. As in the engine, a reader that has gone is no error. */
static int echo(char **words, const char *ending) {
  char *text = NULL;
  size_t length = 0;
  FILE *line = open_memstream(&text, &length);
  if (!line) return LEFT_TO_ENGINE;
  for (char **word = words; *word; word++) fprintf(line, "%s%s", word == words ? "" : " ", *word);
  fputs(ending, line);
  if (fclose(line) != 0) return LEFT_TO_ENGINE;
  signal(SIGPIPE, SIG_IGN);
  write_all(STDOUT_FILENO, text, length);
  return 0;
}

/* Running a program */

static int report_signal(const char *program, int number) {
#define NAMED(signal) {signal, #signal}
  static const struct {
    int number;
    const char *name;
  } signals[] = {NAMED(SIGHUP),  NAMED(SIGINT),  NAMED(SIGQUIT), NAMED(SIGILL),  NAMED(SIGTRAP), NAMED(SIGABRT),
                 NAMED(SIGBUS),  NAMED(SIGFPE),  NAMED(SIGKILL), NAMED(SIGSEGV), NAMED(SIGPIPE), NAMED(SIGALRM),
                 NAMED(SIGTERM), NAMED(SIGUSR1), NAMED(SIGUSR2), NAMED(SIGXCPU), NAMED(SIGXFSZ), NAMED(SIGSYS)};
  const char *name = "a signal";
  for (size_t index = 0; index < sizeof signals / sizeof *signals; index++) {
    if (signals[index].number == number) name = signals[index].name;
  }
  fprintf(stderr, "CMake Error: \"%s\" was ended by %s.\n", program, name);
  return 1;
}

/* Only the child makes the changes, so that the engine can still begin afresh if the program does not start. */
static int run_program(char **command, const char *folder, char **changes) {
  int failure[2];
  if (!command[0] || pipe(failure) != 0) return LEFT_TO_ENGINE;
  fcntl(failure[0], F_SETFD, FD_CLOEXEC);
  fcntl(failure[1], F_SETFD, FD_CLOEXEC);
  pid_t child = fork();
  if (child < 0) return LEFT_TO_ENGINE;
  if (child == 0) {
    for (char **change = changes; change < command; change++) {
      if (starts_with(*change, "--unset=")) unsetenv(*change + strlen("--unset="));
      if (**change != '-') putenv(*change);
    }
    if (!folder || chdir(folder) == 0) execvp(command[0], command);
    write_all(failure[1], "!", 1);
    _exit(1);
  }
  close(failure[1]);
  int status = wait_for(child);
  char mark;
  if (read(failure[0], &mark, 1) == 1) return LEFT_TO_ENGINE;
  return WIFSIGNALED(status) ? report_signal(command[0], WTERMSIG(status)) : WEXITSTATUS(status);
}

static int env(char **words) {
  char **command = words;
  for (; *command && (**command == '-' || strchr(*command, '=')); command++) {
    if (equals(*command, "--")) return run_program(command + 1, NULL, words);
    if (strchr("-=", **command) && !starts_with(*command, "--unset=")) return LEFT_TO_ENGINE;
  }
  return run_program(command, NULL, words);
}

static int change_folder(char **words) {
  if (!words[0] || !is_plain_path(words[0]) || strstr(words[0], "..")) return LEFT_TO_ENGINE;
  return run_program(words + 1, words[0], words + 1);
}

int run_tool(char **words) {
  const char *name = *words++;
  if (equals(name, "true")) return 0;
  if (equals(name, "false")) return 1;
  if (equals(name, "echo")) return echo(words, "\n");
  if (equals(name, "echo_append")) return echo(words, "");
  if (equals(name, "make_directory")) return for_each_path(words, make_folders);
  if (equals(name, "touch")) return for_each_path(words, touch);
  if (equals(name, "touch_nocreate")) return for_each_path(words, touch_if_present);
  if (equals(name, "copy")) return copy_files(words, false);
  if (equals(name, "copy_if_different")) return copy_files(words, true);
  if (equals(name, "compare_files")) return compare_files(words);
  if (equals(name, "create_symlink")) return create_symlink(words);
  if (equals(name, "rename")) return rename_path(words);
  if (equals(name, "rm")) return rm(words);
  if (equals(name, "remove")) return for_each_path(words[0] && equals(words[0], "-f") ? words + 1 : words, remove_file);
  if (equals(name, "remove_directory")) return for_each_path(words, remove_folder);
  if (equals(name, "env")) return env(words);
  if (equals(name, "chdir")) return change_folder(words);
  return LEFT_TO_ENGINE;
}
