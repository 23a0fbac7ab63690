/** The value of each option, keyed by Git's long name. */
export type Options = Record<string, boolean | string>

export interface OptionSpec {
  /** Git's long name, or the letter if it has none. */
  name: string
  short?: string
  /** People usually type the short form, so the shown command uses it. */
  preferShort?: boolean
  /** A name for the option's value, such as "file". Absent if it takes no value. */
  value?: string
  /** The option can also be given without a value, so a value has to be attached: `--track=inherit`. */
  valueIsOptional?: boolean
  /** People usually write the value after a space, and not after `=`. */
  valueApart?: boolean
  choices?: string[]
  /** The `--no-` form means something other than leaving the option out. */
  negatable?: boolean
  /** The option is on unless its `--no-` form is given. */
  onByDefault?: boolean
  /** Of the options in one group, the last given wins. */
  group?: string
  /** The label in the options form. An option without one is parsed, but not offered. */
  help?: string
}

export interface OptionTable {
  options: OptionSpec[]
  /** The long names and letters of Git's other options for the command, so that abbreviations resolve as in Git. */
  unsupported: string[]
}

export class OptionError extends Error {}

export class MissingValueError extends OptionError {}

/** The table does not list the option. */
export class UnknownOptionError extends OptionError {
  /** `flag` includes its dashes. */
  constructor(
    message: string,
    readonly flag: string,
  ) {
    super(message)
  }
}

/** Git has the option, but we cannot tell what it would do. */
export class UnsupportedOptionError extends OptionError {
  /** `flag` has its dashes. */
  constructor(readonly flag: string) {
    super(`unsupported option ${flag}`)
  }
}

interface GivenOption {
  spec: OptionSpec
  value: string | boolean
}

export interface Arguments {
  given: GivenOption[]
  operands: string[]
  /** How many operands came before `--`; null if there was none. */
  separatorAt: number | null
}

export function resolveLong(table: OptionTable, typed: string): { spec: OptionSpec; negated: boolean } {
  const names = [...table.options.map(({ name }) => name), ...table.unsupported].filter((name) => name.length > 1)
  const forms = [...new Set(names.flatMap((name) => [name, `no-${name}`]))]
  const candidates = forms.includes(typed) ? [typed] : forms.filter((form) => form.startsWith(typed))
  if (candidates.length === 0) throw new UnknownOptionError(`unknown option '${typed}'`, `--${typed}`)
  if (candidates.length > 1) {
    throw new OptionError(`ambiguous option: ${typed} (could be --${candidates[0]} or --${candidates[1]})`)
  }
  const form = candidates[0]!
  const negated = !names.includes(form)
  const spec = table.options.find(({ name }) => name === (negated ? form.slice(3) : form))
  if (!spec) throw new UnsupportedOptionError(`--${form}`)
  return { spec, negated }
}

function takeValue(name: string, rest: string[]): string {
  const value = rest.pop()
  if (value === undefined) throw new MissingValueError(`option '${name}' requires a value`)
  return value
}

function readLong(table: OptionTable, word: string, rest: string[]): GivenOption {
  const equals = word.indexOf('=')
  const { spec, negated } = resolveLong(table, word.slice(2, equals < 0 ? undefined : equals))
  if (spec.valueIsOptional && equals < 0) return { spec, value: !negated }
  if (spec.value && !negated) return { spec, value: equals < 0 ? takeValue(spec.name, rest) : word.slice(equals + 1) }
  if (equals >= 0) throw new OptionError(`option '${spec.name}' takes no value`)
  return { spec, value: !negated }
}

function readCluster(table: OptionTable, word: string, rest: string[]): GivenOption[] {
  const given: GivenOption[] = []
  for (let at = 1; at < word.length; at++) {
    const letter = word[at]!
    const spec = table.options.find(({ name, short = name }) => short === letter)
    if (!spec && table.unsupported.includes(letter)) throw new UnsupportedOptionError(`-${letter}`)
    if (!spec) throw new UnknownOptionError(`unknown switch '${letter}'`, `-${letter}`)
    if (spec.valueIsOptional) return [...given, { spec, value: word.slice(at + 1) || true }]
    if (spec.value) return [...given, { spec, value: word.slice(at + 1) || takeValue(letter, rest) }]
    given.push({ spec, value: true })
  }
  return given
}

/** Reads options as Git does: clustered, abbreviated, negated, and anywhere before `--`. */
export function parseArguments(table: OptionTable, words: readonly string[]): Arguments {
  // Reversed so that words can be popped: shifting from the front of a long list is slow.
  const rest = words.toReversed()
  const given: GivenOption[] = []
  const operands: string[] = []
  for (let word = rest.pop(); word !== undefined; word = rest.pop()) {
    if (word === '--') return { given, operands: [...operands, ...rest.reverse()], separatorAt: operands.length }
    if (word.startsWith('--')) given.push(readLong(table, word, rest))
    else if (word.startsWith('-') && word !== '-') for (const each of readCluster(table, word, rest)) given.push(each)
    else operands.push(word)
  }
  return { given, operands, separatorAt: null }
}

export function collectOptions(given: readonly GivenOption[]): Options {
  const lastAt = new Map(given.map(({ spec }, at) => [spec.group ?? spec, at]))
  const isOverridden = ({ spec }: GivenOption, at: number) => lastAt.get(spec.group ?? spec) !== at
  return Object.fromEntries(
    given
      .filter((option, at) => !isOverridden(option, at) && (option.value !== false || option.spec.negatable))
      .map(({ spec, value }) => [spec.name, value]),
  )
}

export function flagOf({ name, short, preferShort }: OptionSpec): string {
  return name.length === 1 || preferShort ? `-${short ?? name}` : `--${name}`
}

/** Formats options as arguments, in the order of `specs`, so that the same action always gives the same command. */
export function spellOptions(specs: readonly OptionSpec[], options: Options): string[] {
  return specs.flatMap((spec) => {
    const value = options[spec.name]
    const flag = flagOf(spec)
    if (typeof value === 'string' && spec.valueIsOptional) return [`--${spec.name}=${value}`]
    if (typeof value === 'string')
      return flag.startsWith('--') && !spec.valueApart ? [`${flag}=${value}`] : [flag, value]
    if (value === false && spec.negatable) return [`--no-${spec.name}`]
    return value ? [flag] : []
  })
}
