/* Names the start-up snapshot that fits this machine. build/snapshot.js makes it.
 *
 * Node refuses to start from a snapshot that another version or another kind of processor made, and the snapshot holds
 * the bundle and its place. So the name stands for all of those, and after any change there is no file of that name.
 */
#include "launcher.h"

#if defined(__linux__) && defined(__x86_64__)

#include <cpuid.h>
#include <stdint.h>

/* FNV-1a. */
static uint64_t mix(uint64_t hash, const void *bytes, size_t count) {
  for (size_t index = 0; index < count; index++) hash = (hash ^ ((const unsigned char *)bytes)[index]) * 0x100000001b3;
  return hash;
}

static uint64_t mix_file(uint64_t hash, const char *path) {
  struct stat info = {0};
  stat(path, &info);
  const int64_t state[] = {info.st_size, info.st_mtime};
  return mix(mix(hash, path, strlen(path)), state, sizeof state);
}

static uint64_t mix_processor(uint64_t hash) {
  static const unsigned leaves[] = {1, 7, 0x80000001};
  for (size_t index = 0; index < sizeof leaves / sizeof *leaves; index++) {
    unsigned words[4] = {0};
    __get_cpuid_count(leaves[index], 0, &words[0], &words[1], &words[2], &words[3]);
    /* This one tells the cores of a processor apart. */
    if (leaves[index] == 1) words[1] = 0;
    hash = mix(hash, words, sizeof words);
  }
  return hash;
}

bool name_snapshot(char path[PATH_MAX], const char *folder, const char *runtime) {
  if (snprintf(path, PATH_MAX, "%s/../lib/mortise.cjs", folder) >= PATH_MAX) return false;
  unsigned long long hash = mix_processor(mix_file(mix_file(0xcbf29ce484222325, path), runtime));
  return snprintf(path, PATH_MAX, "%s/%016llx.snapshot", folder, hash) < PATH_MAX;
}

#else

bool name_snapshot(char path[PATH_MAX], const char *folder, const char *runtime) {
  (void)path;
  (void)folder;
  (void)runtime;
  return false;
}

#endif
