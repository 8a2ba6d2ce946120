// Every header of MinGW's starts by including this one. They are written for GCC, so from here on the compiler says
// that it is one. A source that includes none of them, as that which identifies the compiler, still sees MSVC alone.
#ifndef __MINGW32__
#define __MINGW32__ 1
#define __MINGW64__ 1
#define __GNUC__ 12
#define __GNUC_MINOR__ 0
#define __GNUC_PATCHLEVEL__ 0
#define __GNUC_STDC_INLINE__ 1
#define __MSVCRT_VERSION__ 0xE00
#endif

#pragma push_macro("_MSC_VER")
#undef _MSC_VER
#include_next <_mingw.h>
#pragma pop_macro("_MSC_VER")
