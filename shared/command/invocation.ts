// The three parts of a Git command line: git [<global options>] <name> [<arguments>].

export interface GlobalOption {
  flag: string
  value?: string
}

export interface Invocation {
  globals: GlobalOption[]
  /** Empty if the line ends before the name. */
  name: string
  args: string[]
  /** The position of the name in the argv. */
  nameAt: number
}

const WITH_VALUE =
  /^(-C|-c|--git-dir|--work-tree|--namespace|--super-prefix|--config-env|--attr-source|--shallow-file)$/
const SPELLED_AS_OPTION = new Map([
  ['--version', 'version'],
  ['-v', 'version'],
  ['--help', 'help'],
  ['-h', 'help'],
])

/** `argv` starts with "git". */
export function readInvocation(argv: readonly string[]): Invocation {
  const globals: GlobalOption[] = []
  let at = 1
  for (; argv[at]?.startsWith('-') && !SPELLED_AS_OPTION.has(argv[at]!); at++) {
    const [, flag = argv[at]!, value] = /^(--[^=]+)=(.*)$/s.exec(argv[at]!) ?? []
    globals.push({ flag, value: value ?? (WITH_VALUE.test(flag) ? argv[++at] : undefined) })
  }
  const name = argv[at] ?? ''
  return { globals, name: SPELLED_AS_OPTION.get(name) ?? name, args: argv.slice(at + 1), nameAt: at }
}

/** The key as Git lists it: in lower case, except for the subsection. */
export const canonicalKey = (key: string): string => key.replace(/^[^.]*|[^.]*$/g, (part) => part.toLowerCase())

/** The settings of the `-c` options. A value is null if there is no `=`. */
export function settingsIn({ globals }: Invocation): { key: string; value: string | null }[] {
  return globals
    .filter(({ flag }) => flag === '-c')
    .map(({ value = '' }) => /^([^=]*)(?:=(.*))?$/s.exec(value)!)
    .map(([, key, value]) => ({ key: canonicalKey(key!), value: value ?? null }))
}
