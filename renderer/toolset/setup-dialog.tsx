// Every way to name a toolchain: what cmake-gui asks before the first configure.
import './toolset.css';
import { useState, type ReactElement } from 'react';
import type { Setup } from '../../engine/service/protocol/schemas.ts';
import { send, useService } from '../service/state.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { Check, TextField } from '../widgets/fields.tsx';
import { PathField } from '../widgets/path-field.tsx';
import { Picker } from '../widgets/picker.tsx';
import { CompilerSearch } from './compiler-search.tsx';
import { generatorChoices, generatorOf, withGenerator } from './setups.ts';

type Field = readonly [variable: string, label: string, kind: 'file' | 'folder' | 'text' | 'rootMode'];

const compilers: readonly Field[] = [
  ['CMAKE_C_COMPILER', 'C compiler', 'file'],
  ['CMAKE_CXX_COMPILER', 'C++ compiler', 'file'],
  ['CMAKE_Fortran_COMPILER', 'Fortran compiler', 'file'],
];

const ways = {
  default: { label: 'Default compilers', fields: [] },
  named: { label: 'Named compilers', fields: compilers },
  file: { label: 'A toolchain file', fields: [['CMAKE_TOOLCHAIN_FILE', 'Toolchain file', 'file']] },
  cross: {
    label: 'Cross-compile by hand',
    fields: [
      ['CMAKE_SYSTEM_NAME', 'Target system', 'text'],
      ['CMAKE_SYSTEM_VERSION', 'System version', 'text'],
      ['CMAKE_SYSTEM_PROCESSOR', 'Processor', 'text'],
      ...compilers,
      ['CMAKE_FIND_ROOT_PATH_MODE_PROGRAM', 'Find programs', 'rootMode'],
      ['CMAKE_FIND_ROOT_PATH_MODE_LIBRARY', 'Find libraries', 'rootMode'],
      ['CMAKE_FIND_ROOT_PATH_MODE_INCLUDE', 'Find headers', 'rootMode'],
      ['CMAKE_FIND_ROOT_PATH', 'Root of the target', 'folder'],
    ],
  },
} satisfies Record<string, { label: string; fields: readonly Field[] }>;

type Way = keyof typeof ways;

const rootModes = [
  { id: '', label: 'In the root, then here' },
  { id: 'ONLY', label: 'Only in the root' },
  { id: 'NEVER', label: 'Only on this machine' },
];

function wayOf({ variables }: Setup): Way {
  if (variables.CMAKE_TOOLCHAIN_FILE) return 'file';
  return variables.CMAKE_SYSTEM_NAME ? 'cross' : Object.keys(variables).length > 0 ? 'named' : 'default';
}

function VariableField({
  field: [, label, kind],
  ...props
}: {
  field: Field;
  value: string;
  onChange: (value: string) => void;
}): ReactElement {
  if (kind === 'rootMode') return <Picker label={label} choices={rootModes} {...props} />;
  return kind === 'text' ? <TextField label={label} {...props} /> : <PathField label={label} kind={kind} {...props} />;
}

export function SetupDialog({ close }: Closable): ReactElement {
  const tools = useService((state) => state.tools);
  /** The setup before any field was edited. Another generator may bring other compilers. */
  const [original, setOriginal] = useState(() => useService.getState().setup);
  const [setup, setSetup] = useState(original);
  const [way, setWay] = useState(wayOf(original));
  const generator = generatorOf(setup, tools);
  const fields: readonly Field[] = ways[way].fields;

  const changeGenerator = (name: string): void => {
    const changed = withGenerator(setup, tools, name);
    setSetup(changed);
    if (changed.variables === setup.variables) return;
    setOriginal(changed);
    setWay(wayOf(changed));
  };
  const apply = (): void => {
    // Variables that this dialog has no field for stay, unless the whole way of choosing changes.
    const isKept = (name: string): boolean => way === wayOf(original) || fields.some(([variable]) => variable === name);
    const variables = Object.fromEntries(
      Object.entries(setup.variables).filter(([name, value]) => value && isKept(name)),
    );
    // The environment belongs to the compiler that the Toolset picker chose.
    const hasSameCompiler = variables.CMAKE_C_COMPILER === original.variables.CMAKE_C_COMPILER;
    const environmentScript = hasSameCompiler ? setup.environmentScript : undefined;
    close();
    void send('proposeSetup', { ...setup, variables, environmentScript });
  };
  const forGenerator = (key: 'platform' | 'toolset', label: string, isSupported = false): ReactElement => (
    <TextField
      label={label}
      value={setup[key]}
      onChange={(text) => setSetup({ ...setup, [key]: text })}
      isDisabled={!isSupported && setup[key] === ''}
      placeholder={isSupported ? 'Default' : 'Not for this generator'}
    />
  );

  return (
    <Dialog title="Compilers and platform" size="wide" close={close} submit={{ label: 'Apply', action: apply }}>
      <div className="columns">
        <Picker
          label="Generator"
          choices={generatorChoices(setup, tools)}
          value={setup.generator}
          onChange={changeGenerator}
        />
        {forGenerator('platform', 'Platform (-A)', generator?.supportsPlatform)}
        {forGenerator('toolset', 'Toolset (-T)', generator?.supportsToolset)}
      </div>
      <div className="row ways" role="radiogroup" aria-label="How to choose the compilers">
        {Object.entries(ways).map(([id, { label }]) => (
          <Check key={id} group="way" isOn={way === id} onChange={() => setWay(id as Way)}>
            {label}
          </Check>
        ))}
      </div>
      {fields.length > 0 && (
        <div className="columns">
          {fields.map((field) => (
            <VariableField
              key={field[0]}
              field={field}
              value={setup.variables[field[0]] ?? ''}
              onChange={(value) =>
                setSetup((before) => ({ ...before, variables: { ...before.variables, [field[0]]: value } }))
              }
            />
          ))}
        </div>
      )}
      <CompilerSearch />
    </Dialog>
  );
}
