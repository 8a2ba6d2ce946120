// A Windows program that plays the parts which the host's tests need. Its first argument names the part, and
// with an option or a file in that place it is a compiler.
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

// Starts this program again, with no console and no handles, as a compiler starts its server.
static void start_helper(const wchar_t *arguments) {
  wchar_t self[MAX_PATH], line[2000];
  STARTUPINFOW start = {sizeof start};
  PROCESS_INFORMATION made;
  GetModuleFileNameW(0, self, MAX_PATH);
  swprintf(line, 2000, L"actor %ls", arguments);
  CreateProcessW(self, line, 0, 0, FALSE, DETACHED_PROCESS, 0, 0, &start, &made);
}

static void write_word(FILE *output, const wchar_t *word) {
  static char bytes[100000];
  WideCharToMultiByte(CP_UTF8, 0, word, -1, bytes, sizeof bytes, 0, 0);
  fprintf(output, "<%s>", bytes);
}

// Writes its arguments to its output, and fails if an input is missing or is the library "unlinkable". It leaves a helper in
// its folder if LINGER is set. It takes GCC's options, and of cl's those that name the object and show headers.
static int compile(int count, wchar_t **words) {
  const wchar_t *product = 0;
  for (int at = 1; at < count; at++) {
    const wchar_t *word = words[at];
    if (!wcscmp(word, L"-o") || !wcscmp(word, L"qc")) product = words[at + 1];
    if (!wcsncmp(word, L"/Fo", 3)) product = word + 3;
    if (!wcsncmp(word, L"-Wl,--out-implib,", 17)) fclose(_wfopen(word + 17, L"wb"));
    if (!wcscmp(word, L"-lunlinkable")) return -1;
    if (!wcscmp(word, L"-c") && GetFileAttributesW(words[at + 1]) == INVALID_FILE_ATTRIBUTES) return 1;
    if (word[0] == '@' && GetFileAttributesW(word + 1) == INVALID_FILE_ATTRIBUTES) return 1;
    if (!wcscmp(word, L"-MF") && getenv("HEADER")) {
      FILE *depfile = _wfopen(words[at + 1], L"wb");
      fprintf(depfile, "%ls: %s\n", words[at - 1], getenv("HEADER"));
      fclose(depfile);
    }
    // In the console's code page, or without a console in the ANSI one.
    if (!wcscmp(word, L"/showIncludes")) {
      char prefix[100];
      WideCharToMultiByte(GetConsoleOutputCP(), 0, L"Remarque\u00a0: inclusion\u00a0: ", -1, prefix, sizeof prefix, 0, 0);
      printf("%s%s\r\n", prefix, getenv("HEADER"));
    }
  }
  if (getenv("LINGER")) start_helper(L"tree 0 NUL 8000");
  FILE *output = product ? _wfopen(product, L"wb") : 0;
  for (int at = 1; output && at < count; at++) write_word(output, words[at]);
  return product && !output;
}

int wmain(int count, wchar_t **words) {
  const wchar_t *part = words[1];
  wchar_t line[2000];
  _setmode(1, _O_BINARY);
  if (count < 2 || part[0] == '-' || part[0] == '/' || part[0] == '@' || wcschr(part, '.') || !wcscmp(part, L"qc"))
    return compile(count, words);
  // arguments WORD...: prints each between angle brackets.
  if (!wcscmp(part, L"arguments")) {
    for (int at = 2; at < count; at++) write_word(stdout, words[at]);
    putchar('\n');
  }
  // bytes HEX...: prints those bytes.
  if (!wcscmp(part, L"bytes"))
    for (int at = 2; at < count; at++) putchar(wcstol(words[at], 0, 16));
  // claim PREFIX: leaves a file as a killed holder of a lock would, whose id this process has since got, and waits.
  if (!wcscmp(part, L"claim")) {
    swprintf(line, 2000, L"%ls%lu-nodeexe-0", words[2], GetCurrentProcessId());
    fclose(_wfopen(line, L"wb"));
    for (int turn = 0; turn < 3000 && GetFileAttributesW(line) != INVALID_FILE_ATTRIBUTES; turn++) Sleep(20);
  }
  // exit CODE
  if (!wcscmp(part, L"exit")) ExitProcess(_wcstoi64(words[2], 0, 0));
  // scan FILE MILLISECONDS: returns once a helper has the file open, in a way that forbids to write or remove it.
  if (!wcscmp(part, L"scan")) {
    swprintf(line, 2000, L"opened-%lu", GetCurrentProcessId());
    HANDLE opened = CreateEventW(0, TRUE, FALSE, line);
    swprintf(line, 2000, L"hold \"%ls\" %ls opened-%lu", words[2], words[3], GetCurrentProcessId());
    start_helper(line);
    return WaitForSingleObject(opened, 60000);
  }
  if (!wcscmp(part, L"hold")) {
    if (CreateFileW(words[2], GENERIC_READ, FILE_SHARE_READ, 0, OPEN_EXISTING, 0, 0) == INVALID_HANDLE_VALUE) return 1;
    SetEvent(CreateEventW(0, TRUE, FALSE, words[4]));
    Sleep(_wtoi(words[3]));
  }
  // tree DEPTH FILE MILLISECONDS: a chain of waiting helpers, the last of which makes the file and keeps it open.
  if (!wcscmp(part, L"tree")) {
    int depth = _wtoi(words[2]);
    swprintf(line, 2000, L"tree %d \"%ls\" %ls", depth - 1, words[3], words[4]);
    if (depth > 0) start_helper(line);
    else CreateFileW(words[3], GENERIC_WRITE, FILE_SHARE_READ, 0, CREATE_ALWAYS, 0, 0);
    while (GetFileAttributesW(words[3]) == INVALID_FILE_ATTRIBUTES && depth > 0) Sleep(20);
    puts("grown");
    fflush(stdout);
    Sleep(_wtoi(words[4]));
  }
  return 0;
}
