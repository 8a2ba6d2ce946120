import { expect, test } from 'vitest';
import { configureBoth } from '../conformance/compare/configure-both.ts';
import { expectCommandsOfCMake } from '../support/commands.ts';
import { isInstalled, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const form = (title) =>
  `<ui version="4.0"><class>Form</class><widget class="QWidget" name="Form"><property name="windowTitle"><string>${title}</string></property></widget></ui>`;
const counter = (slots) =>
  `#include <QObject>\nclass Counter : public QObject {\n  Q_OBJECT\npublic slots:\n  ${slots}\n};\n`;

test.skipIf(!isInstalled('qmake6'))(
  'a Qt 6 widgets program builds with AUTOMOC, AUTOUIC and AUTORCC, and rebuilds what changed (needs qt6-base-dev)',
  () => {
    const sample = project(
      `find_package(Qt6 REQUIRED COMPONENTS Widgets)
     add_executable(app main.cpp counter.cpp data/files.qrc more/files.qrc)
     set_target_properties(app PROPERTIES AUTOMOC ON AUTOUIC ON AUTORCC ON)
     set_source_files_properties(form.ui PROPERTIES AUTOUIC_OPTIONS "--include;QFile")
     target_link_libraries(app Qt6::Widgets)`,
      {
        'counter.h': `#include "ui_form.h"\n${counter('void first() {}')}`,
        'counter.cpp':
          '#include "counter.h"\nint slotCount() { return Counter::staticMetaObject.methodCount() - QObject::staticMetaObject.methodCount(); }',
        'form.ui': form('one'),
        'data/files.qrc': '<RCC><qresource><file>text.txt</file></qresource></RCC>',
        'data/text.txt': 'old',
        'more/files.qrc': '<RCC/>',
        'main.cpp': `#include <QFile>
        #include "ui_form.h"
        class Local : public QWidget {
          Q_OBJECT
        };
        int slotCount();
        int main(int count, char **words) {
          QApplication application(count, words);
          Local window;
          Ui::Form().setupUi(&window);
          QFile text(":/text.txt");
          text.open(QFile::ReadOnly);
          printf("%s %s %s %d", window.metaObject()->className(), qPrintable(window.windowTitle()), text.readAll().data(), slotCount());
        }
        #include "main.moc"`,
      },
      { languages: 'CXX' },
    );
    const rebuild = () => {
      const compiled = succeeds(sample.make()).output.match(/(?<=Building CXX object .*\/)[^/\n]+(?=\.o$)/gm) ?? [];
      return [compiled.sort(), run(`${sample.build}/app`, [], { env: { QT_QPA_PLATFORM: 'offscreen' } }).stdout];
    };
    expect(expectCommandsOfCMake(sample)).toBe(6);
    expect(rebuild()[1]).toBe('Local one old 1');
    expect(sample.read('app_autogen/include/ui_form.h')).toMatch(/#include .QFile/);
    expect(sample.make().output).toContain('no work to do');
    sample.write({ 'form.ui': form('two'), 'data/text.txt': 'new' });
    expect(rebuild()).toEqual([
      ['counter.cpp', 'main.cpp', 'mocs_compilation.cpp', 'qrc_files.cpp'],
      'Local two new 1',
    ]);
    sample.write({ 'counter.h': counter('void first() {} void second() {}') });
    expect(rebuild()).toEqual([['counter.cpp', 'mocs_compilation.cpp'], 'Local two new 2']);
  },
);

test.skipIf(!isInstalled('qmake6')).each(['Ninja Multi-Config', 'Unix Makefiles'])(
  "<name>_autogen runs moc alone, and Qt's own tools find the results, with %s (needs qt6-base-dev)",
  (generator) => {
    const sample = project(
      `set(CMAKE_GLOBAL_AUTOGEN_TARGET ON)
      set(CMAKE_AUTOMOC_RELAXED_MODE ON)
      find_package(Qt6 REQUIRED COMPONENTS Core)
      add_library(types counter.h other.cpp)
      set_target_properties(types PROPERTIES AUTOMOC ON AUTOUIC ON)
      target_link_libraries(types Qt6::Core)
      qt6_extract_metatypes(types OUTPUT_FILES found)
      add_custom_target(show COMMAND \${CMAKE_COMMAND} -E cat \${found} DEPENDS \${found})`,
      {
        'counter.h': counter(''),
        'other.h': counter('').replace('Counter', 'Other'),
        'other.cpp': '#include "other.moc"',
      },
      { languages: 'CXX', generator },
    );
    succeeds(sample.configure());
    expect(succeeds(sample.make('--target', 'autogen')).output).not.toContain('Building');
    expect(
      succeeds(sample.make('--target', 'show'))
        .output.match(/(?<="className": ")\w+/g)
        .sort(),
    ).toEqual(['Counter', 'Other']);
  },
);

test.skipIf(!isInstalled('qmake6'))(
  'a tool that the project builds is ready before it is run (needs qt6-base-dev)',
  () => {
    const sample = project(
      `find_package(Qt6 REQUIRED COMPONENTS Core)
     add_library(part OBJECT counter.h files.qrc)
     target_link_libraries(part Qt6::Core)
     foreach(tool moc rcc)
       string(TOUPPER AUTO\${tool} property)
       add_executable(own_\${tool} EXCLUDE_FROM_ALL forward.cpp)
       target_compile_definitions(own_\${tool} PRIVATE TOOL="$<TARGET_FILE:Qt6::\${tool}>")
       set_target_properties(part PROPERTIES \${property} ON \${property}_EXECUTABLE $<TARGET_FILE:own_\${tool}>)
     endforeach()`,
      {
        'counter.h': counter(''),
        'files.qrc': '<RCC/>',
        'forward.cpp': '#include <unistd.h>\nint main(int, char **words) { return execv(TOOL, words); }',
      },
      { languages: 'CXX' },
    );
    succeeds(sample.configure());
    expect(
      succeeds(sample.make())
        .stdout.match(/(?<=executable )own_\w+/g)
        .sort(),
    ).toEqual(['own_moc', 'own_rcc']);
  },
);

test.skipIf(!isInstalled('qmake6'))("the order of steps and of include folders is CMake's (needs qt6-base-dev)", () => {
  const { source, root } = project(
    `find_package(Qt6 REQUIRED COMPONENTS Core)
      set(CMAKE_AUTOMOC ON)
      add_custom_command(OUTPUT made.cpp COMMAND touch made.cpp)
      add_custom_target(first COMMAND touch first.txt BYPRODUCTS first.txt)
      qt_add_library(things counter.h made.cpp)
      target_include_directories(things SYSTEM PRIVATE other)
      add_dependencies(things first)
      add_custom_command(OUTPUT types.txt COMMAND touch types.txt DEPENDS things_autogen/timestamp)
      add_custom_target(types DEPENDS types.txt)`,
    { 'counter.h': counter('') },
    { languages: 'CXX' },
  );
  expect(configureBoth({ source, work: root, args: [] }).differences).toEqual([]);
});
