/* Starts the engine on its runtime, and hands over what Node would lose or misread. engine/host/node/handover.ts reads it. */
#include "launcher.h"

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

extern char **environ;

/* Shells and make hand down low numbers only. */
#define DESCRIPTOR_LIMIT 256

/* The lines of the file launcher.txt beside this program. */
struct Settings {
  /* The program that runs JavaScript. */
  char runtime[PATH_MAX];
  /* The folder of the scripts, which may be relative to ours. */
  char scripts[PATH_MAX];
  /* "node" or "electron". */
  char kind[16];
};

static void *allocate(size_t size) {
  void *memory = calloc(1, size);
  if (!memory) abort();
  return memory;
}

static char *joined(const char *first, const char *second, const char *third) {
  char *text = allocate(strlen(first) + strlen(second) + strlen(third) + 1);
  return strcat(strcat(strcpy(text, first), second), third);
}

/* This program's file, past any links. */
static char *own_path(const char *invoked_as) {
#ifdef __APPLE__
  char path[PATH_MAX];
  uint32_t size = sizeof path;
  char *real = _NSGetExecutablePath(path, &size) == 0 ? realpath(path, NULL) : NULL;
#else
  char *real = realpath("/proc/self/exe", NULL);
#endif
  return real ? real : realpath(invoked_as, NULL);
}

static bool read_line(FILE *file, char *line, int size) {
  if (!fgets(line, size, file)) return false;
  line[strcspn(line, "\n")] = '\0';
  return true;
}

static bool read_settings(const char *path, struct Settings *settings) {
  FILE *file = fopen(path, "r");
  if (!file) return false;
  bool is_whole = read_line(file, settings->runtime, sizeof settings->runtime) &&
                  read_line(file, settings->scripts, sizeof settings->scripts) &&
                  read_line(file, settings->kind, sizeof settings->kind);
  fclose(file);
  return is_whole;
}

static bool is_ascii(const char *text) {
  for (; *text; text++) {
    if ((unsigned char)*text > 127) return false;
  }
  return true;
}

/* Node replaces bytes that are not UTF-8, so those beyond ASCII travel as %XX. */
static char *escaped(const char *text) {
  char *result = allocate(3 * strlen(text) + 1);
  for (char *end = result; *text; text++) {
    unsigned char byte = (unsigned char)*text;
    if (byte > 127 || byte == '%') {
      end += snprintf(end, 4, "%%%02X", byte);
    } else {
      *end++ = *text;
    }
  }
  return result;
}

/* Node acts on --env-file wherever it stands. The byte 1 marks an escaped argument. */
static char *protected_argument(char *argument) {
  bool is_safe = is_ascii(argument) && argument[0] != '\1' && !starts_with(argument, "--env-file");
  return is_safe ? argument : joined("\1", escaped(argument), "");
}

/* Settings that are meant for the project's programs, and that would change or break the runtime. */
static bool would_disturb_runtime(const char *variable) {
  if (starts_with(variable, "NODE_OPTIONS=") || starts_with(variable, "ELECTRON_RUN_AS_NODE=")) return true;
  /* Any other library has to stay: fakeroot is one. */
  bool preloads = starts_with(variable, "LD_PRELOAD=") || starts_with(variable, "DYLD_INSERT_LIBRARIES=");
  return preloads && (strstr(variable, "san.so") || strstr(variable, "libclang_rt."));
}

static char *open_descriptors(void) {
  char *list = allocate(4 * DESCRIPTOR_LIMIT);
  char *end = list;
  for (int descriptor = 3; descriptor < DESCRIPTOR_LIMIT; descriptor++) {
    if (fcntl(descriptor, F_GETFD) == 0) end += snprintf(end, 5, "%d ", descriptor);
  }
  return list;
}

static char *ignored_signals(void) {
  static const int signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
  char *list = allocate(32);
  char *end = list;
  for (size_t index = 0; index < sizeof signals / sizeof *signals; index++) {
    struct sigaction action;
    sigaction(signals[index], NULL, &action);
    if (action.sa_handler == SIG_IGN) end += snprintf(end, 5, "%d ", signals[index]);
  }
  return list;
}

/* Node raises its limit of open files as far as it may. Empty where that changes nothing. */
static char *open_file_limit(void) {
  char *text = allocate(32);
  struct rlimit limit;
  if (getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur != limit.rlim_max)
    snprintf(text, 32, "%llu", (unsigned long long)limit.rlim_cur);
  return text;
}

static char **environment_for_runtime(const char *folder, bool is_electron) {
  /* A variable may stand twice, we add five, and NULL ends the list. */
  char **result = allocate((2 * count_of(environ) + 6) * sizeof *result);
  char **next = result;
  *next++ = joined("MORTISE_DESCRIPTORS=", open_descriptors(), "");
  *next++ = joined("MORTISE_IGNORED_SIGNALS=", ignored_signals(), "");
  *next++ = joined("MORTISE_FILE_LIMIT=", open_file_limit(), "");
  if (is_electron) {
    *next++ = "ELECTRON_RUN_AS_NODE=1";
    *next++ = joined("MORTISE_COMMAND_DIRECTORY=", folder, "");
  }
  for (size_t index = 0; environ[index]; index++) {
    char *variable = environ[index];
    bool is_withheld = would_disturb_runtime(variable);
    if (!is_withheld) *next++ = variable;
    if (is_withheld || !is_ascii(variable)) {
      char name[48];
      snprintf(name, sizeof name, "MORTISE_HELD_%zu=", index);
      *next++ = joined(name, escaped(variable), "");
    }
  }
  return result;
}

/* The other modes load little, and are quicker without the snapshot. */
static bool configures(const char *name, char **arguments) {
  const char *mode = arguments[0] ? arguments[0] : "-E";
  return equals(script_for(name), "mortise") && !equals(mode, "-E") && !equals(mode, "--build");
}

int start_engine(const char *invoked_as, char **arguments) {
  char *folder = own_path(invoked_as);
  if (!folder) {
    fprintf(stderr, "Mortise cannot find its own folder. Run it by its full path.\n");
    return 1;
  }
  char *name = strrchr(folder, '/');
  *name++ = '\0';
  struct Settings settings;
  char *settings_file = joined(folder, "/", "launcher.txt");
  if (!read_settings(settings_file, &settings)) {
    fprintf(stderr, "Mortise cannot read\n  %s\nInstall Mortise again.\n", settings_file);
    return 1;
  }
  bool is_electron = equals(settings.kind, "electron");
  const char *scripts = settings.scripts[0] == '/' ? settings.scripts : joined(folder, "/", settings.scripts);

  size_t count = count_of(arguments);
  char snapshot[PATH_MAX];
  bool has_snapshot = !is_electron && configures(name, arguments) && name_snapshot(snapshot, folder, settings.runtime);
  if (count == 1 && equals(arguments[0], "--name-snapshot")) return has_snapshot ? dprintf(1, "%s\n", snapshot) < 0 : 0;

  /* Two places in front are left for the snapshot. */
  char **whole_command = allocate((count + 5) * sizeof *whole_command);
  char **command = whole_command + 2;
  command[0] = settings.runtime;
  command[1] = joined(scripts, "/", script_for(name));
  for (size_t index = 0; index < count; index++) command[index + 2] = protected_argument(arguments[index]);

  environ = environment_for_runtime(folder, is_electron);
  if (has_snapshot && access(snapshot, R_OK) == 0) {
    memcpy(whole_command, (char *[]){settings.runtime, "--snapshot-blob", snapshot}, 3 * sizeof *command);
    execv(settings.runtime, whole_command);
    command[0] = settings.runtime;
  }
  execv(settings.runtime, command);
  const char *reason = strerror(errno);
  /* Node has been upgraded or moved. */
  command[0] = "node";
  if (!is_electron) execvp(command[0], command);
  const char *remedy = is_electron ? "Start the Mortise application once, so that it records its new place."
                                   : "Put Node on PATH, or install Mortise again.";
  fprintf(stderr, "Mortise cannot start its runtime (%s):\n  %s\n%s\n", reason, settings.runtime, remedy);
  return 1;
}
