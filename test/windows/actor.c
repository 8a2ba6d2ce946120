// A Windows program that plays the parts which the host's tests need. Its first argument names the part.
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static void print_utf8(const wchar_t *text) {
  static char bytes[100000];
  WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes, sizeof bytes, 0, 0);
  fputs(bytes, stdout);
}

// Starts this program again, with no console and no handles, as a compiler starts its server.
static void start_helper(const wchar_t *arguments) {
  wchar_t self[MAX_PATH], line[2000];
  STARTUPINFOW start = {sizeof start};
  PROCESS_INFORMATION made;
  GetModuleFileNameW(0, self, MAX_PATH);
  swprintf(line, 2000, L"actor %ls", arguments);
  CreateProcessW(self, line, 0, 0, FALSE, DETACHED_PROCESS, 0, 0, &start, &made);
}

int wmain(int count, wchar_t **words) {
  const wchar_t *part = words[1];
  wchar_t line[2000];
  _setmode(1, _O_BINARY);
  // arguments WORD...: prints each between angle brackets.
  if (!wcscmp(part, L"arguments")) {
    for (int at = 2; at < count; at++) {
      putchar('<');
      print_utf8(words[at]);
      putchar('>');
    }
    putchar('\n');
  }
  // bytes HEX...: prints those bytes.
  if (!wcscmp(part, L"bytes"))
    for (int at = 2; at < count; at++) putchar(wcstol(words[at], 0, 16));
  // exit CODE
  if (!wcscmp(part, L"exit")) ExitProcess(_wcstoi64(words[2], 0, 0));
  // code-pages: prints the ANSI, the OEM and the console's.
  if (!wcscmp(part, L"code-pages")) printf("%u %u %u\n", GetACP(), GetOEMCP(), GetConsoleOutputCP());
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
  // tree DEPTH FILE: a chain of helpers, the last of which makes the file and keeps it open. All wait for minutes.
  if (!wcscmp(part, L"tree")) {
    int depth = _wtoi(words[2]);
    swprintf(line, 2000, L"tree %d \"%ls\"", depth - 1, words[3]);
    if (depth > 0) start_helper(line);
    else CreateFileW(words[3], GENERIC_WRITE, FILE_SHARE_READ, 0, CREATE_ALWAYS, 0, 0);
    Sleep(120000);
  }
  return 0;
}
