// Generator expressions to evaluate with both programs, faulty ones among them. One a line; {a|b} stands for each choice.

function expand(pattern) {
  const choice = /\{([^{}]*)\}/.exec(pattern);
  if (!choice) return [pattern];
  return choice[1].split('|').flatMap((text) => expand(pattern.replace(choice[0], () => text)));
}

function samples(text) {
  return text.trim().split('\n').flatMap(expand);
}

const list = '{|a|c;a;B;a|a;;b;|;|[a;b];c}';
const path = '{|/|.|..|a|a/|/a/b.c.d|.rc|a/.b.c|a//b/../c/.|../a.|/..|c:/x|a.x;;/b/c.y}';
const components = '{ROOT_NAME|ROOT_DIRECTORY|ROOT_PATH|FILENAME|EXTENSION|STEM|RELATIVE_PART|PARENT_PATH}';
const order = '{LESS|GREATER|EQUAL|LESS_EQUAL|GREATER_EQUAL}';
const namespace = 'NAMESPACE:6ba7b810-9dad-11d1-80b4-00c04fd430c8';

/** These need no compiler and no target. */
export const onValues = samples(String.raw`
$<{0|1|2|}{|:|:a|:a,b|:$<NOPE>}>
$<{IF|AND|OR|NOT|BOOL}{|:|:0|:1|:x|:1,0|:0,x|:1,x|:1,a,b|:0,a,b|:0,,|:2,a,b|:1,a,b,c}>
$<BOOL:{off|No|n|IGNORE|ignore|NOTFOUND|notfound|a-NOTFOUND|a-notfound|00|0.0| |False}>
$<EQUAL:{10|+10|-10|0xA|0XA|012|0b1010|-0b1010|08|0b|0x| 10|10 |1.0||9223372036854775808},{10|-10}>
$<VERSION_${order}:{|1|1.2.0|1.02|1.10|1.2a|v1|1..2|1.2.0.0.1},{|1.2}>
$<STR${order}:{|a|B|ab|é},{|a}>
$<{EQUAL|STREQUAL|VERSION_LESS|PATH_EQUAL|IN_LIST}{|:|:1|:1,1,1}>
$<{LOWER_CASE|UPPER_CASE|MAKE_C_IDENTIFIER}{|:|:aB,cé|:1a-b;c}>
$<{ANGLE-R|COMMA|SEMICOLON|QUOTE|CONFIGURATION|INSTALL_PREFIX}{|:|:a|:a,b}>
$<{BUILD_INTERFACE|BUILD_LOCAL_INTERFACE|INSTALL_INTERFACE|GENEX_EVAL|TARGET_NAME}{|:|:a,b|:$<1:a>|:$<NOPE>}>
$<{OUTPUT_CONFIG|COMMAND_CONFIG}:a>
$<GENEX_EVAL:$<1:$>$<1:<>UPPER_CASE:a$<ANGLE-R>>
$<CONFIG{|:|:debug|:Release|:a,DEBUG|:a-b|:Debug,a-b|:,}>
$<PLATFORM_ID{|:|:Linux|:linux|:a,Linux|:a-b}>
$<{STRING|LIST|PATH}{|:|:NOPE|:NOPE,a}>
$<STRING:{LENGTH|TOLOWER|TOUPPER|HEX|MAKE_C_IDENTIFIER}{|,|,1aB é;|,a,b}>
$<STRING:SUBSTRING,{|abc},{-1|0|1|3|4|x|},{-2|-1|0|1|9|1x}>
$<STRING:FIND,{|abab}{|,FROM:BEGIN|,FROM:END|,FROM:x|,x}{|,|,ab|,z|,FROM:END}>
$<STRING:MATCH,{|a1b22}{|,SEEK:ONCE|,SEEK:ALL|,SEEK:x},{[0-9]+|^.|(a)(1)|z|(|x*|}>
$<STRING:{JOIN|APPEND|PREPEND}{|,|,-|,-,a|,,a,b|,-,a;b,,c}>
$<STRING:ASCII{|,|,65|,65,66|,65;66|,0|,255|,256|,-1|,x|,65x}>
$<STRING:TIMESTAMP{|,|,UTC|,%Y-%j %s|,UTC,%H%%|,%b,UTC|,%Y,%m|,UTC,UTC|,a,b,c}>
$<STRING:LENGTH,$<STRING:RANDOM{|,LENGTH:9|,LENGTH:0|,LENGTH:x|,RANDOM_SEED:1|,RANDOM_SEED:x|,x|,ALPHABET:}>>
$<STRING:RANDOM,ALPHABET:z{|,LENGTH:2|,LENGTH:2,LENGTH:3}>
$<STRING:UUID,{${namespace}|NAMESPACE:x|NAME:b},TYPE:{MD5|SHA1|SHA256}{|,NAME:a|,CASE:UPPER|,CASE:x|,x}>
$<STRING:REPLACE{|,STRING|,REGEX|,x},{|a.aa},{a|.|^a|(a)|(},{|\0\0}>
$<STRING:REPLACE,REGEX,abab,(a)(b),{\2\1|\n|\x}>
$<STRING:{STRIP|QUOTE},{SPACES|REGEX|x}{|,|, a.b*[c]^$ |,a,b}>
$<STRING:HASH,{|a},{ALGORITHM:MD5|ALGORITHM:SHA1|ALGORITHM:SHA224|ALGORITHM:SHA3_512|ALGORITHM:x|MD5}>
$<IN_LIST:{|a|A|a;b},${list}>
$<{REMOVE_DUPLICATES:|LIST:LENGTH,|LIST:POP_BACK,|LIST:POP_FRONT,|LIST:REMOVE_DUPLICATES,|LIST:REVERSE,}${list}{|,x}>
$<LIST:{GET|REMOVE_AT},${list}{|,|,0|,-1|,1,0|,0;0|,4|,-5|,x|,1x|,+1}>
$<LIST:SUBLIST,${list},{-1|0|1|4|x},{-2|-1|0|2|9}>
$<{JOIN:|LIST:JOIN,|LIST:FIND,|LIST:APPEND,|LIST:PREPEND,|LIST:REMOVE_ITEM,}${list}{|,|,a|,a,b|,a;b|,,}>
$<LIST:INSERT,${list},{0|1|-1|4|5|-5|x}{|,|,x,y;z}>
$<{FILTER:|LIST:FILTER,}${list},{INCLUDE|EXCLUDE|x},{a|^$|(|}>
$<LIST:TRANSFORM,{|a; B ;;ca},{TOUPPER|TOLOWER|STRIP|APPEND,x|PREPEND,x|REPLACE,(a),\1\1|REPLACE,(,x|APPEND|REPLACE,a|GENEX_STRIP|x}{|,AT,0,-1|,REGEX,a}>
$<LIST:TRANSFORM,a;b;c;d,TOUPPER,{AT|AT,|AT,0;2|AT,1,1|AT,4|AT,x|FOR|FOR,1|FOR,1,2|FOR,0,-1,2|FOR,2,1|FOR,0,4|FOR,0,3,0|FOR,0,3,-1|FOR,0,1,1,1|REGEX|REGEX,(|REGEX,a,b|AT,0,REGEX,a|x}>
$<LIST:SORT,{|b10;B2;x/a;b9;;A}{|,COMPARE:STRING|,COMPARE:NATURAL|,COMPARE:FILE_BASENAME|,COMPARE:x|,x}{|,CASE:INSENSITIVE|,ORDER:DESCENDING|,CASE:SENSITIVE,ORDER:ASCENDING|,COMPARE:STRING|,}>
$<PATH:{HAS|GET}_${components},${path}>
$<PATH:{IS_ABSOLUTE|IS_RELATIVE|CMAKE_PATH|NATIVE_PATH|REMOVE_FILENAME|REMOVE_EXTENSION|NORMAL_PATH},${path}>
$<PATH:{GET_EXTENSION,LAST_ONLY|GET_STEM,LAST_ONLY|REMOVE_EXTENSION,LAST_ONLY|CMAKE_PATH,NORMALIZE|NATIVE_PATH,NORMALIZE},${path}>
$<PATH:{APPEND|REPLACE_FILENAME|REPLACE_EXTENSION|REPLACE_EXTENSION,LAST_ONLY|RELATIVE_PATH},${path},{|x|.x|/a}>
$<{PATH:ABSOLUTE_PATH,|PATH:ABSOLUTE_PATH,NORMALIZE,|PATH:IS_PREFIX,|PATH:IS_PREFIX,NORMALIZE,|PATH_EQUAL:}${path},{|a/c|/a/}>
$<PATH:{HAS_STEM|GET_STEM|GET_FILENAME|IS_PREFIX|CMAKE_PATH|APPEND|REPLACE_EXTENSION|ABSOLUTE_PATH}{|,LAST_ONLY|,NORMALIZE|,a,b|,a,b,c}>
$<SHELL_PATH{|:|:/a b|:/a;/b|:/a;;/b|:a|:/a;b|:/a,b}>
`);

const built = '{program|exporter|archive|shared|versioned|plugin|bundle|app|framework}';
const other = '{objects|headers|custom|alias|Their::shared|Their::unknown|Their::program|absent|a b|}';
const languages = '{C|CXX|CUDA|OBJC|OBJCXX|Fortran|HIP|ISPC}';
const linkedLanguages = '{C|CXX|CUDA|OBJC|OBJCXX|Fortran|HIP}';

function onEachTarget(...names) {
  return names.flatMap((name) => samples(`$<${name}:${built}>\n$<${name}:${other}>`));
}

/** For the targets of targets.cmake, on each platform. */
export const onFiles = [
  ...onEachTarget(
    'TARGET_{|IMPORT_|LINKER_|LINKER_LIBRARY_|LINKER_IMPORT_}FILE{|_BASE_NAME|_PREFIX|_SUFFIX|_NAME|_DIR}',
    'TARGET_{SONAME|SONAME_IMPORT|PDB}_FILE{|_NAME|_DIR}',
    'TARGET_{PDB_FILE_BASE_NAME|BUNDLE_DIR|BUNDLE_DIR_NAME|BUNDLE_CONTENT_DIR}',
    'TARGET_{OBJECTS|RUNTIME_DLLS|RUNTIME_DLL_DIRS|INTERMEDIATE_DIR}',
  ),
  ...samples(`
$<TARGET_{|IMPORT_|LINKER_|LINKER_LIBRARY_|LINKER_IMPORT_|PDB_}FILE_BASE_NAME:{versioned|Their::shared},{POSTFIX:INCLUDE|POSTFIX:EXCLUDE|POSTFIX:x|x|}>
$<TARGET_FILE{|_NAME|_PREFIX}{|:shared,shared}>
`),
];

/** For the same targets, with and without one that is being built. */
export const onTargets = [
  ...onEachTarget('TARGET_{EXISTS|NAME_IF_EXISTS}'),
  ...samples(`
$<${languages}_COMPILER_{ID|FRONTEND_VARIANT}{|:|:GNU|:gnu|:a,GNU|:a-b|:,a}>
$<${linkedLanguages}_COMPILER_LINKER_{ID|FRONTEND_VARIANT}{|:|:GNU|:a,GNU|:a-b}>
$<${languages}_COMPILER_VERSION{|:|:12.2|:12|:x|:1,2}>
$<COMPILE_LANGUAGE{|:|:C|:CXX,C|:c}>
$<COMPILE_LANG_AND_ID{|:C|:C,GNU|:C,a,GNU|:CXX,GNU|:C,a-b|:C,}>
$<COMPILE_FEATURES{|:|:c_std_99|:c_std_99,c_restrict|:c_std_23|:cxx_std_11|:c_std_99;c_restrict|:nope}>
$<{LINK_LANGUAGE|LINK_LANG_AND_ID|LINK_ONLY|COMPILE_ONLY|DEVICE_LINK|HOST_LINK|LINK_LIBRARY|LINK_GROUP}{|:C,GNU}>
$<TARGET_POLICY{|:|:CMP0022|:CMP0099|:CMP0210|:CMP0077|:x}>
$<TARGET_PROPERTY:{|program,|alias,|headers,|Their::shared,|absent,|,}{NAME|TYPE|IMPORTED|ALIASED_TARGET|ALIAS_GLOBAL|SOURCES|CUSTOM|UNSET|a-b|}>
$<TARGET_PROPERTY:{program|archive|headers},{|INTERFACE_}{COMPILE_DEFINITIONS|INCLUDE_DIRECTORIES|LINK_OPTIONS|LINK_LIBRARIES|POSITION_INDEPENDENT_CODE}>
$<TARGET_PROPERTY:{program|Their::shared},{LOCATION|LOCATION_DEBUG|LINKER_LANGUAGE|BINARY_DIR|a,b}>
$<{GENEX_EVAL:|TARGET_GENEX_EVAL:program,|TARGET_GENEX_EVAL:headers,|TARGET_GENEX_EVAL:absent,|TARGET_GENEX_EVAL:,}$<TARGET_PROPERTY:program,{CUSTOM|ENDLESS}>>
$<TARGET_GENEX_EVAL:program{|,|,a,b}>
$<SOURCE_EXISTS:{a.c|./a.c|a|absent.c|}{|,DIRECTORY:.|,DIRECTORY:absent|,DIRECTORY:|,TARGET_DIRECTORY:program|,TARGET_DIRECTORY:absent|,x}>
$<SOURCE_PROPERTY:{a.c|absent.c|}{|,DIRECTORY:.|,TARGET_DIRECTORY:program},{CUSTOM|LANGUAGE|LOCATION|GENERATED|UNSET|a-b|}>
$<FILE_SET_EXISTS:{public|absent|}{|,TARGET:headers|,TARGET:alias|,TARGET:absent|,TARGET:|,headers}>
$<FILE_SET_PROPERTY:{public|absent},TARGET:headers,{TYPE|SCOPE|SOURCES|INTERFACE_SOURCES|BASE_DIRS|CUSTOM|UNSET|}>
`),
];

/** By the property of a target that each is put in. */
export const inProperties = {
  COMPILE_OPTIONS: samples(`
-D$<COMPILE_LANGUAGE>$<COMPILE_LANGUAGE:{C|CXX,C|}>$<COMPILE_LANG_AND_ID:{C|CXX},{GNU|a,GNU|Clang}>
-D$<TARGET_PROPERTY:{NAME|TYPE}>$<C_COMPILER_ID>$<TARGET_POLICY:CMP0099>
`),
  LINK_OPTIONS: samples(`
-$<LINK_LANGUAGE>$<LINK_LANGUAGE:{C|CXX,C|}>$<LINK_LANG_AND_ID:{C|CXX},{GNU|a,GNU|Clang}>
$<{HOST|DEVICE}_LINK:{|-a|-a;-b|-a,-b|LINKER:-a,-b}>
`),
  LINK_LIBRARIES: samples(`
$<{LINK_ONLY|COMPILE_ONLY|BUILD_INTERFACE|BUILD_LOCAL_INTERFACE|INSTALL_INTERFACE}:{|archive|headers;shared}>
$<$<{LINK_LANGUAGE:CXX|LINK_LANGUAGE:C|LINK_LANG_AND_ID:CXX,GNU}>:archive>
$<LINK_LIBRARY:{WHOLE_ARCHIVE|DEFAULT},{|archive|archive,m|alias;m|$<LINK_LIBRARY:WHOLE_ARCHIVE,>}>
$<LINK_GROUP:RESCAN,{|archive|archive,m|m,$<LINK_LIBRARY:WHOLE_ARCHIVE,archive>}>
`),
};
