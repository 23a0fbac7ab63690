import { OptionError, flagOf, resolveLong, type OptionTable } from '../../../command/options'
import { GLOBAL_MODES, type GlobalMode } from '../../../pathspec/parse'
import type { OptionSpec } from '../../../model/verbs'
import { GLOBAL_TEXTS, SETTING_TEXTS, VALUE_TEXTS, lookUp, optionText } from '../texts/options'
import { FAMILY_TEXTS, VERB_TEXTS, type Role } from '../texts/verbs'
import type { Grammar } from './grammar'
import { Cutter, whole, type Part } from './part'
import { explainPathspec } from './pathspec'
import { explainRefspec, explainRevision } from './revision'

export const UNEXPLAINED = 'Unknown'

const STANDARD_INPUT = 'A lone dash means standard input: what is piped into the command.'
const REVISION_VALUES = ['revision', 'commit', 'upstream', 'range']
/** Their letters mean the same with every verb that is shown with them. */
const BY_HAND: Record<string, string> = { p: 'patch' }
/** After `--` these take paths, whatever they take before it. */
const PATHS_AFTER_SEPARATOR = ['checkout', 'reset', 'log', 'diff', 'show', 'blame']

/** Reads the words of one Git command from left to right, as Git does. */
class GitReading {
  /** For each word. */
  readonly parts: Part[][] = []
  readonly modes: GlobalMode[] = []
  verb = ''
  private table: OptionTable = { options: [], unsupported: [] }
  private readonly given = new Set<string>()
  private readonly operands: number[] = []
  private separatorAt = Infinity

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
      text ?? 'Pathlight does not know this option. See: git help git',
    )
    this.modes.push(...GLOBAL_MODES.filter((mode) => word === `--${mode}-pathspecs`))
    if (word === '--no-literal-pathspecs' && this.modes.includes('literal'))
      this.modes.splice(this.modes.indexOf('literal'), 1)
    if (word === '-C') this.add('Folder', 'Paths in the command start from here.')
    if (word !== '-c') return
    const setting = lookUp(SETTING_TEXTS, this.next?.split('=')[0]!.toLowerCase() ?? '')
    this.add('Setting', setting ?? 'A setting and its value, as name=value.')
  }

  private readVerb(word: string, grammar: Grammar): void {
    const family = lookUp(FAMILY_TEXTS, word)
    if (family) this.add('Command', family)
    const isBare = family !== undefined && (this.next ?? '-').startsWith('-')
    if (isBare) this.verb = word === 'stash' ? 'stash push' : word
    else this.verb = family ? `${word} ${this.next}` : word === 'stage' ? 'add' : word
    this.table = lookUp(grammar, this.verb) ?? this.table
    const text = lookUp(VERB_TEXTS, this.verb)?.text
    if (isBare) return
    if (text) this.add(family ? 'Subcommand' : 'Command', text)
    else this.add(UNEXPLAINED, 'Pathlight does not know this command. See: git help -a')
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

  /** Gives the option if a value may follow. */
  private cutLong(cutter: Cutter): OptionSpec | null {
    const [written, typed] = /^--([^=]*)=?/s.exec(cutter.word)!
    try {
      const { spec, negated } = resolveLong(this.table, typed!)
      const name = negated ? `no-${spec.name}` : spec.name
      const cancels = `Cancels an earlier ${flagOf(spec)}, or a setting to that effect.`
      const text = negated ? (optionText(this.verb, name) ?? cancels) : this.textOf(spec)
      if (!negated) this.given.add(name)
      const length = spec.value ? written.length : cutter.word.length
      cutter.take(length, name === typed ? 'Option' : `Option, short for --${name}`, text)
      return spec.value && (!negated || written.endsWith('=')) ? spec : null
    } catch (error) {
      if (!(error instanceof OptionError)) throw error
      this.cutUnknown(cutter, error.unsupported ? error.message.slice(2) : null)
      return null
    }
  }

  private cutCluster(cutter: Cutter): OptionSpec | null {
    while (cutter.rest !== '') {
      const [written, letter] = (cutter.at === 0 ? /^-(.)/s : /^(.)/s).exec(cutter.rest)!
      const spec = this.table.options.find(({ name, short = name }) => short === letter)
      if (!spec) {
        this.cutUnknown(cutter, this.table.unsupported.includes(letter!) ? (BY_HAND[letter!] ?? letter!) : null)
        return null
      }
      this.given.add(spec.name)
      const length = /\d/.test(letter!) && spec.name === letter ? /^-?\d+/.exec(cutter.rest)![0].length : written.length
      cutter.take(length, spec.name === letter ? 'Option' : `Option, short for --${spec.name}`, this.textOf(spec))
      if (spec.value) return spec
    }
    return null
  }

  /** With a name, Git has the option. */
  private cutUnknown(cutter: Cutter, name: string | null): void {
    const text = name === 'patch' || name === 'dry-run' ? optionText(this.verb, name) : undefined
    const said =
      name === null ? 'Pathlight does not know this option.' : 'Git has this option, but Pathlight cannot predict it.'
    const see = `See: git help ${this.verb.split(' ')[0]}`
    cutter.take(cutter.rest.length, text ? 'Option' : UNEXPLAINED, text ?? `${said} ${see}`)
  }

  private textOf({ name, help }: OptionSpec): string {
    return optionText(this.verb, name) ?? (help ? `${help}.` : `See: git help ${this.verb.split(' ')[0]}`)
  }

  private explainValue(spec: OptionSpec, value: string): Part[] {
    if (REVISION_VALUES.includes(spec.value!) && value !== '') return explainRevision(value, this.verb)
    const text =
      optionText(this.verb, `${spec.name}=${value}`) ??
      (spec.value === 'file' && value === '-' ? STANDARD_INPUT : lookUp(VALUE_TEXTS, spec.value!))
    return whole(value, `Value of ${flagOf(spec)}`, text ?? this.textOf(spec))
  }

  private explainOperands(): void {
    const { operands, words, separatorAt, verb } = this
    const { roles = [] } = lookUp(VERB_TEXTS, verb) ?? {}
    const has = (...names: string[]) => names.some((name) => this.given.has(name))
    const list = typeof roles === 'function' ? roles(has, Math.max(1, operands.length)) : roles
    for (const [number, at] of operands.entries()) {
      const isSeparated = separatorAt < Infinity && PATHS_AFTER_SEPARATOR.includes(verb)
      const role = isSeparated ? (at > separatorAt ? 'pathspec' : 'revision') : (list[number] ?? list.at(-1))
      this.parts[at] = this.explainOperand(words[at]!, role)
    }
  }

  private explainOperand(word: string, role: Role | undefined): Part[] {
    if (role === undefined) return whole(word, 'Argument', `It is passed to git ${this.verb} as it is.`)
    if (typeof role === 'object')
      return whole(word, role.title, word === '-' && role.title === 'File' ? STANDARD_INPUT : role.text)
    if (role === 'refspec') return explainRefspec(word, this.verb)
    if (role === 'stash' && /^\d+$/.test(word))
      return whole(word, 'Stash', `Short for stash@{${word}}. The newest is 0.`)
    if (role === 'revision' || role === 'stash') return explainRevision(word, this.verb)
    // No ref can have such a name.
    if (role === 'pathspec' || /^[.:](?!\.\w)|[*?[\\]|\/$/.test(word)) return explainPathspec(word, this.modes)
    if (/^(-|@|\w*HEAD)$|[~^]|@\{|\.\./.test(word)) return explainRevision(word, this.verb)
    return whole(
      word,
      'Revision or path',
      'A branch, tag or commit if one has this name, and otherwise a path. A -- before it makes it a path.',
    )
  }
}

/** The parts of each word of a command that starts with "git". */
export function explainGit(words: readonly string[], grammar: Grammar) {
  const { parts, modes, verb } = new GitReading(words, grammar)
  return { parts, modes, verb }
}
