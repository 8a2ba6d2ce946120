/* The plain cases of the -E commands that builds run most. engine/cli/tools defines what they do.
 *
 * Whatever is unusual or fails is left to the engine, which starts the command again and has the message. So each step
 * here must be harmless to repeat. test/launcher/windows.wine.ts holds the two equal.
 */
#include "launcher.h"

#define CHUNK_SIZE 65536
/* Beyond this, a folder's path needs a prefix, which Node adds. */
#define LONGEST_PLAIN_PATH (MAX_PATH - 12)
#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

enum Kind { MISSING, PLAIN_FILE, FOLDER, OTHER };

static bool is_separator(wchar_t letter) {
  return letter == L'/' || letter == L'\\';
}

/* Windows drops a dot or a space at the end of a name, and Node keeps it. */
static bool has_trimmed_name(const wchar_t *path) {
  for (const wchar_t *name = path; *name; name += wcsspn(name, L"/\\")) {
    size_t length = wcscspn(name, L"/\\");
    bool is_step = length <= 2 && wcsspn(name, L".") == length;
    if (!is_step && wcschr(L". ", name[length - 1])) return true;
    name += length;
  }
  return false;
}

/* Absolute and with backslashes. NULL for an option, and for a spelling that has rules of its own. */
static wchar_t *plain_path(const wchar_t *path) {
  size_t length = wcslen(path);
  if (length == 0 || wcschr(L"-~/\\", path[0]) || is_separator(path[length - 1])) return NULL;
  bool has_drive = path[1] == L':' && is_separator(path[2]);
  if (wcspbrk(has_drive ? path + 2 : path, L":*?\"<>|") || has_trimmed_name(path)) return NULL;
  wchar_t *full = allocate(LONGEST_PLAIN_PATH, sizeof *full);
  DWORD full_length = GetFullPathNameW(path, LONGEST_PLAIN_PATH, full, NULL);
  /* Neither a share nor a device, such as NUL, starts with a drive. */
  return full_length > 0 && full_length < LONGEST_PLAIN_PATH && full[1] == L':' ? full : NULL;
}

/* Replaces each word with its plain path. Returns how many there are, or 0 if one is not plain. */
static size_t make_plain(wchar_t **paths) {
  size_t count = 0;
  for (; paths[count]; count++) {
    paths[count] = plain_path(paths[count]);
    if (!paths[count]) return 0;
  }
  return count;
}

static enum Kind kind_of(const wchar_t *path) {
  DWORD attributes = GetFileAttributesW(path);
  if (attributes == INVALID_FILE_ATTRIBUTES) {
    return GetLastError() == ERROR_FILE_NOT_FOUND || GetLastError() == ERROR_PATH_NOT_FOUND ? MISSING : OTHER;
  }
  if (attributes & FILE_ATTRIBUTE_REPARSE_POINT) return OTHER;
  return attributes & FILE_ATTRIBUTE_DIRECTORY ? FOLDER : PLAIN_FILE;
}

static int for_each_path(wchar_t **paths, bool (*action)(const wchar_t *)) {
  if (make_plain(paths) == 0) return LEFT_TO_ENGINE;
  for (; *paths; paths++) {
    if (!action(*paths)) return LEFT_TO_ENGINE;
  }
  return 0;
}

/* Folders and files */

static bool make_folders(const wchar_t *path);

static bool make_parent(const wchar_t *path) {
  wchar_t *parent = joined(path, L"", L"");
  *wcsrchr(parent, L'\\') = L'\0';
  bool is_drive = !wcschr(parent, L'\\');
  return is_drive || make_folders(parent);
}

static bool make_folders(const wchar_t *path) {
  if (kind_of(path) == FOLDER) return true;
  /* A parallel step may make it at the same time. */
  return make_parent(path) && (CreateDirectoryW(path, NULL) || kind_of(path) == FOLDER);
}

/* The usual clock lags, and may be no later than the time of a file just written. Older SDKs lack the exact one. */
static FILETIME exact_time(void) {
  typedef void(WINAPI * Clock)(FILETIME *);
  FARPROC exact = GetProcAddress(GetModuleHandleW(L"kernel32.dll"), "GetSystemTimePreciseAsFileTime");
  Clock read_clock = exact ? (Clock)(void (*)(void))exact : GetSystemTimeAsFileTime;
  FILETIME now;
  read_clock(&now);
  return now;
}

static bool touch(const wchar_t *path) {
  enum Kind kind = kind_of(path);
  if (kind != MISSING && kind != PLAIN_FILE) return false;
  HANDLE file = CreateFileW(path, GENERIC_WRITE, SHARE_ALL, NULL, OPEN_ALWAYS, FILE_ATTRIBUTE_NORMAL, NULL);
  if (file == INVALID_HANDLE_VALUE) return false;
  FILETIME now = exact_time();
  bool is_touched = SetFileTime(file, NULL, &now, &now);
  return CloseHandle(file) && is_touched;
}

static bool touch_if_present(const wchar_t *path) {
  return kind_of(path) == MISSING || touch(path);
}

static bool remove_file(const wchar_t *path) {
  enum Kind kind = kind_of(path);
  return kind == MISSING || (kind == PLAIN_FILE && DeleteFileW(path));
}

/* Copying */

enum Likeness { SAME_CONTENT, OTHER_CONTENT, UNKNOWN };

static enum Likeness compare_content(HANDLE first, HANDLE second) {
  static char chunks[2][CHUNK_SIZE];
  for (;;) {
    DWORD length, other_length;
    if (!ReadFile(first, chunks[0], CHUNK_SIZE, &length, NULL)) return UNKNOWN;
    if (!ReadFile(second, chunks[1], CHUNK_SIZE, &other_length, NULL) || length != other_length) return UNKNOWN;
    if (memcmp(chunks[0], chunks[1], length) != 0) return OTHER_CONTENT;
    if (length == 0) return SAME_CONTENT;
  }
}

/* UNKNOWN unless they are two separate files that can be read. Without `reads`, any two such count as different. */
static enum Likeness compare(const wchar_t *first_path, const wchar_t *second_path, bool reads) {
  HANDLE first = CreateFileW(first_path, GENERIC_READ, SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL);
  HANDLE second = CreateFileW(second_path, GENERIC_READ, SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL);
  BY_HANDLE_FILE_INFORMATION one, other;
  enum Likeness likeness = UNKNOWN;
  if (GetFileInformationByHandle(first, &one) && GetFileInformationByHandle(second, &other)) {
    bool is_one_file = one.nFileIndexLow == other.nFileIndexLow && one.nFileIndexHigh == other.nFileIndexHigh;
    bool is_as_long = one.nFileSizeLow == other.nFileSizeLow && one.nFileSizeHigh == other.nFileSizeHigh;
    if (!is_one_file) likeness = reads && is_as_long ? compare_content(first, second) : OTHER_CONTENT;
  }
  CloseHandle(first);
  CloseHandle(second);
  return likeness;
}

static bool copy_file(const wchar_t *from, const wchar_t *to, bool only_if_different) {
  if (kind_of(from) != PLAIN_FILE) return false;
  if (kind_of(to) == PLAIN_FILE) {
    enum Likeness likeness = compare(from, to, only_if_different);
    if (likeness != OTHER_CONTENT) return likeness == SAME_CONTENT;
  }
  return remove_file(to) && make_parent(to) && CopyFileW(from, to, TRUE);
}

static int copy_files(wchar_t **paths, bool only_if_different) {
  size_t count = make_plain(paths);
  if (count < 2) return LEFT_TO_ENGINE;
  const wchar_t *destination = paths[count - 1];
  bool is_folder = kind_of(destination) == FOLDER;
  if (!is_folder && count > 2) return LEFT_TO_ENGINE;
  for (size_t index = 0; index < count - 1; index++) {
    const wchar_t *name = wcsrchr(paths[index], L'\\');
    const wchar_t *target = is_folder ? plain_path(joined(destination, name, L"")) : destination;
    if (!target || !copy_file(paths[index], target, only_if_different)) return LEFT_TO_ENGINE;
  }
  return 0;
}

/* Printing */

static int echo(wchar_t **words, const wchar_t *ending) {
  /* No longer than the command line that held the words. */
  static wchar_t line[LONGEST_TEXT];
  for (wchar_t **word = words; *word; word++) wcscat(wcscat(line, word == words ? L"" : L" "), *word);
  print(STD_OUTPUT_HANDLE, wcscat(line, ending));
  return 0;
}

/* The engine may still need the words as they were. */
static wchar_t **copy_of(wchar_t **words) {
  size_t count = 0;
  while (words[count]) count++;
  return memcpy(allocate(count + 1, sizeof *words), words, count * sizeof *words);
}

int run_tool(wchar_t **given) {
  const wchar_t *name = given[0];
  wchar_t **words = copy_of(given + 1);
  bool is_forced = words[0] && equals(words[0], L"-f");
  if (equals(name, L"true")) return 0;
  if (equals(name, L"false")) return 1;
  if (equals(name, L"echo")) return echo(words, L"\n");
  if (equals(name, L"echo_append")) return echo(words, L"");
  if (equals(name, L"make_directory")) return for_each_path(words, make_folders);
  if (equals(name, L"touch")) return for_each_path(words, touch);
  if (equals(name, L"touch_nocreate")) return for_each_path(words, touch_if_present);
  if (equals(name, L"copy")) return copy_files(words, false);
  if (equals(name, L"copy_if_different")) return copy_files(words, true);
  if (equals(name, L"rm") && is_forced) return for_each_path(words + 1, remove_file);
  if (equals(name, L"remove")) return for_each_path(is_forced ? words + 1 : words, remove_file);
  return LEFT_TO_ENGINE;
}
