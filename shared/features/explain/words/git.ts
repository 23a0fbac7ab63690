import { readInvocation } from '../../../command/invocation'
import { OptionError, UnsupportedOptionError, flagOf, resolveLong, type OptionSpec } from '../../../command/options'
import { GLOBAL_MODES, type GlobalMode } from '../../../pathspec/parse'
import type { CommandGrammar, Grammar, Role } from './grammar'
import { Cutter, whole, type Part } from './part'
import { explainPathspec } from './pathspec'
import { explainRefspec, explainRevision } from './revision'
import {
  GLOBAL_TEXTS,
  OPTIONAL_SUBCOMMANDS,
  SETTING_TEXTS,
  UNSUPPORTED_OPTION_TEXTS,
  VALUE_TEXTS,
  lookUp,
  optionText,
} from './texts'

export const UNEXPLAINED = 'Unknown'

const STANDARD_INPUT = 'A lone dash means standard input: what is piped into the command.'
const REVISION_VALUES = ['revision', 'commit', 'upstream', 'range']
/** Unsupported short options that appear in the commands shown for doing an action by hand, with their long names. */
const BY_HAND: Record<string, string> = { p: 'patch' }

const UNKNOWN_COMMAND: CommandGrammar = {
  options: [],
  unsupported: [],
  help: { text: 'Pathlight has no help on this word. Git lists its commands and your aliases with: git help -a' },
}

/** Reads the words of one Git command from left to right, as Git does. */
class GitCommandExplainer {
  /** The parts of each word. */
  readonly parts: Part[][] = []
  readonly modes: GlobalMode[] = []
  command = UNKNOWN_COMMAND
  private name = ''
  private readonly given = new Set<string>()
  private readonly operands: number[] = []
  private separatorAt = Infinity
  /** An option that has no help may take the next word as its value, or give the operands another meaning. */
  private hasUnknownOption = false

  constructor(
    private readonly words: readonly string[],
    grammar: Grammar,
  ) {
    this.add('Program', 'Git itself. The words after it say what it is to do.')
    while (this.next?.startsWith('-')) this.readGlobal(this.next)
    if (this.next !== undefined) this.readVerb(this.next, grammar)
    while (this.next !== undefined) this.readArgument(this.next)
    this.explainOperands()
  }

  private get next(): string | undefined {
    return this.words[this.parts.length]
  }

  private add(title: string, text: string): void {
    if (this.next !== undefined) this.parts.push(whole(this.next, title, text))
  }

  private readGlobal(word: string): void {
    const text = lookUp(GLOBAL_TEXTS, word)
    this.add(
      text ? 'Option of Git itself' : UNEXPLAINED,
      text ?? 'Pathlight does not know what this option does. See: git help git',
    )
    this.modes.push(...GLOBAL_MODES.filter((mode) => word === `--${mode}-pathspecs`))
    if (word === '--no-literal-pathspecs' && this.modes.includes('literal'))
      this.modes.splice(this.modes.indexOf('literal'), 1)
    if (word === '-C') this.add('Folder', 'Paths in the command start from here.')
    else if (word !== '-c' && readInvocation(['git', word, '']).nameAt > 2)
      this.add(`Value of ${word}`, 'See: git help git')
    if (word !== '-c') return
    const setting = lookUp(SETTING_TEXTS, this.next?.split('=')[0]!.toLowerCase() ?? '')
    this.add('Setting', setting ?? 'A setting and its value, as name=value.')
  }

  private readVerb(word: string, grammar: Grammar): void {
    const findName = (test: (command: CommandGrammar, name: string) => unknown) =>
      Object.entries(grammar).find(([name, command]) => test(command, name))?.[0] ?? word
    const first = lookUp(grammar, word)
    const parent = first?.hasSubcommands && first
    if (parent) this.add('Command', parent.help.text)
    const isBare = parent && (this.next ?? '-').startsWith('-')
    if (isBare) this.name = findName((command, name) => command.isDefaultSubcommand && name.startsWith(`${word} `))
    else this.name = parent ? `${word} ${this.next}` : findName(({ alias }) => alias === word)
    this.command = lookUp(grammar, this.name) ?? UNKNOWN_COMMAND
    if (isBare) return
    if (this.command === UNKNOWN_COMMAND && parent) return this.readUnknownSubcommand(word)
    this.add(this.command === UNKNOWN_COMMAND ? UNEXPLAINED : parent ? 'Subcommand' : 'Command', this.command.help.text)
    if (lookUp(OPTIONAL_SUBCOMMANDS, word)?.includes(this.next ?? '')) this.readUnknownSubcommand(word)
  }

  private readUnknownSubcommand(parent: string): void {
    this.command = UNKNOWN_COMMAND
    this.add(UNEXPLAINED, `Pathlight has no help on this word. See: git help ${parent}`)
  }

  private readArgument(word: string): void {
    const at = this.parts.length
    if (at > this.separatorAt || !/^-./s.test(word) || (this.given.has('end-of-options') && word !== '--')) {
      this.operands.push(at)
      this.parts.push([])
    } else if (word === '--') {
      this.separatorAt = at
      this.add(
        'Separator',
        'Ends the options: what follows is a path, even if it looks like an option or a branch. Wildcards still work.',
      )
    } else {
      const cutter = new Cutter(word)
      const spec = word.startsWith('--') ? this.cutLong(cutter) : this.cutCluster(cutter)
      const isAttached = cutter.rest !== '' || word.endsWith('=')
      if (spec && cutter.rest !== '') cutter.delegate(cutter.rest.length, (value) => this.explainValue(spec, value))
      this.parts.push(cutter.parts)
      if (spec && !isAttached && !spec.valueIsOptional && this.next !== undefined)
        this.parts.push(this.explainValue(spec, this.next))
    }
  }

  /** Explains a long option. Returns its spec if a value may follow. */
  private cutLong(cutter: Cutter): OptionSpec | null {
    const [written, typed] = /^--([^=]*)=?/s.exec(cutter.word)!
    try {
      const { spec, negated } = resolveLong(this.command, typed!)
      const name = negated ? `no-${spec.name}` : spec.name
      // With a table that lacks some of Git's options, what looks like an abbreviation may be one of those.
      if (name !== typed && this.command.unsupported.length === 0) return this.cutUnknown(cutter, null)
      const cancels = `Cancels an earlier ${flagOf(spec)}, or a setting to that effect.`
      const text = negated ? (optionText(this.command.help, name) ?? cancels) : this.textOf(spec)
      if (!negated) this.given.add(name)
      const length = spec.value ? written.length : cutter.word.length
      cutter.take(length, name === typed ? 'Option' : `Option, short for --${name}`, text)
      return spec.value && (!negated || written.endsWith('=')) ? spec : null
    } catch (error) {
      if (!(error instanceof OptionError)) throw error
      return this.cutUnknown(cutter, error instanceof UnsupportedOptionError ? error.flag.slice(2) : null)
    }
  }

  private cutCluster(cutter: Cutter): OptionSpec | null {
    while (cutter.rest !== '') {
      const [written, letter] = (cutter.at === 0 ? /^-(.)/s : /^(.)/s).exec(cutter.rest)!
      const spec = this.command.options.find(({ name, short = name }) => short === letter)
      if (!spec)
        return this.cutUnknown(
          cutter,
          this.command.unsupported.includes(letter!) ? (BY_HAND[letter!] ?? letter!) : null,
        )
      this.given.add(spec.name)
      const length = /\d/.test(letter!) && spec.name === letter ? /^-?\d+/.exec(cutter.rest)![0].length : written.length
      cutter.take(length, spec.name === letter ? 'Option' : `Option, short for --${spec.name}`, this.textOf(spec))
      if (spec.value) return spec
    }
    return null
  }

  /** Explains an option that is not in the table. `name` is null unless Git is known to have the option. */
  private cutUnknown(cutter: Cutter, name: string | null): null {
    const text = lookUp(UNSUPPORTED_OPTION_TEXTS, name ?? '')
    const unknown = `Pathlight does not know what this option does. See: git help ${this.name.split(' ')[0]}`
    cutter.take(cutter.rest.length, text ? 'Option' : UNEXPLAINED, text ?? unknown)
    this.hasUnknownOption ||= !text
    return null
  }

  private textOf({ name, help }: OptionSpec): string {
    return optionText(this.command.help, name) ?? (help ? `${help}.` : `See: git help ${this.name.split(' ')[0]}`)
  }

  private explainValue(spec: OptionSpec, value: string): Part[] {
    if (REVISION_VALUES.includes(spec.value!) && value !== '') return explainRevision(value, this.command.help)
    const text =
      optionText(this.command.help, `${spec.name}=${value}`) ??
      (spec.value === 'file' && value === '-' ? STANDARD_INPUT : lookUp(VALUE_TEXTS, spec.value!))
    return whole(value, `Value of ${flagOf(spec)}`, text ?? this.textOf(spec))
  }

  private explainOperands(): void {
    const { operands, words, separatorAt } = this
    const { help } = this.command
    const { roles = [], lastRole } =
      help.rolesWith?.find(({ options }) => options.some((name) => this.given.has(name))) ?? help
    const isSeparated = separatorAt < Infinity && help.separatesPaths
    for (const [number, at] of operands.entries()) {
      const listed = (number === operands.length - 1 ? lastRole : undefined) ?? roles[number] ?? roles.at(-1)
      const role = isSeparated ? (at > separatorAt ? 'pathspec' : 'revision') : listed
      const isCertain = !this.hasUnknownOption || (at > separatorAt && role === 'pathspec')
      this.parts[at] = this.explainOperand(words[at]!, isCertain ? role : undefined)
    }
  }

  private explainOperand(word: string, role: Role | undefined): Part[] {
    if (role === undefined) return whole(word, 'Argument', `It is passed to git ${this.name} as it is.`)
    if (typeof role === 'object')
      return whole(word, role.title, word === '-' && role.title === 'File' ? STANDARD_INPUT : role.text)
    if (role === 'fetch-refspec' || role === 'push-refspec') return explainRefspec(word, role === 'push-refspec')
    if (role === 'stash' && /^\d+$/.test(word))
      return whole(word, 'Stash', `Short for stash@{${word}}. The newest is 0.`)
    if (role === 'revision' || role === 'stash') return explainRevision(word, this.command.help)
    // No ref can have such a name, so the word is a path.
    if (role === 'pathspec' || /^[.:](?!\.\w)|[*?[\\]|\/$/.test(word)) return explainPathspec(word, this.modes)
    if (/^(-|@|\w*HEAD)$|[~^]|@\{|\.\./.test(word)) return explainRevision(word, this.command.help)
    return whole(
      word,
      'Revision or path',
      'A branch, tag or commit if one has this name, and otherwise a path. A -- before it makes it a path.',
    )
  }
}

/** The parts of each word of a command that starts with "git". */
export function explainGit(words: readonly string[], grammar: Grammar) {
  const { parts, modes, command } = new GitCommandExplainer(words, grammar)
  return { parts, modes, input: command.help.input }
}
