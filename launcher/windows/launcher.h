/* The native launcher, for Windows. README.md in the folder above says why it exists. */
#ifndef MORTISE_LAUNCHER_H
#define MORTISE_LAUNCHER_H

#define _CRT_SECURE_NO_WARNINGS
#define WIN32_LEAN_AND_MEAN

#include <windows.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

/* What a tool returns in place of an exit code when the engine has to do the work. */
#define LEFT_TO_ENGINE (-1)
/* Of a path, a variable and a command line, with the zero at its end. */
#define LONGEST_TEXT 32768

static inline bool equals(const wchar_t *left, const wchar_t *right) {
  return wcscmp(left, right) == 0;
}

static inline bool starts_with(const wchar_t *text, const wchar_t *start) {
  return wcsncmp(text, start, wcslen(start)) == 0;
}

static inline void *allocate(size_t count, size_t size) {
  void *memory = calloc(count, size);
  if (!memory) abort();
  return memory;
}

static inline wchar_t *joined(const wchar_t *first, const wchar_t *second, const wchar_t *third) {
  wchar_t *text = allocate(wcslen(first) + wcslen(second) + wcslen(third) + 1, sizeof *text);
  return wcscat(wcscat(wcscpy(text, first), second), third);
}

static inline char *in_utf8(const wchar_t *text) {
  int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
  char *bytes = allocate((size_t)size + 1, 1);
  WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes, size, NULL, NULL);
  return bytes;
}

/* As the engine does: Unicode to a console, and UTF-8 to anything else. One write, so that parallel steps do not mix. */
static inline void print(DWORD stream, const wchar_t *text) {
  HANDLE handle = GetStdHandle(stream);
  DWORD mode, written;
  if (GetConsoleMode(handle, &mode)) {
    WriteConsoleW(handle, text, (DWORD)wcslen(text), &written, NULL);
  } else {
    const char *bytes = in_utf8(text);
    if (*bytes) WriteFile(handle, bytes, (DWORD)strlen(bytes), &written, NULL);
  }
}

/* Each of these takes a list of words that ends with NULL. */

/* tools.c: the plain cases of frequent -E commands. `words` is what follows -E. */
int run_tool(wchar_t **words);
/* engine.c: runs one of the engine's scripts, and returns its exit code. `folder` is this program's. */
DWORD run_engine(const wchar_t *folder, const wchar_t *script, wchar_t **arguments);

#endif
