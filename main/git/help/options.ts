// Asks Git for a command's options. A command that does not know the question would take it for an argument and run,
// so only those are asked that are known to answer it.
import type { Git } from '../git'
import { isGitFrom } from '../version'

export interface OptionHelp {
  /** With its dashes, and with `=` if it needs a value. */
  flag: string
  /** With its dash. */
  short?: string
  /** What the usage calls its value, such as "commit". */
  value?: string
  summary?: string
}

export interface CommandSyntax {
  subcommands: string[]
  options: OptionHelp[]
}

/** The subcommands that parse options of their own. Others, such as `stash create` and `bisect run`, would just run. */
const PARSING_SUBCOMMANDS: Record<string, string[]> = {
  config: ['list', 'get', 'set', 'unset', 'rename-section', 'remove-section', 'edit'],
  notes: ['add', 'append', 'copy', 'edit', 'merge', 'prune', 'remove'],
  remote: ['add', 'rename', 'set-head', 'set-branches', 'get-url', 'set-url', 'show', 'prune', 'update'],
  'sparse-checkout': ['init', 'set', 'add', 'reapply'],
  stash: ['push', 'apply', 'pop', 'drop', 'show', 'store'],
  worktree: ['add', 'list', 'lock', 'move', 'prune', 'remove'],
}

/** An entry of the usage that `-h` prints: the short and the long option, the value, and the summary. */
const USAGE_ENTRY =
  /^ {4}(?:(-\w)(?:, )?)?(?:--(?:\[no-\])?([\w-]+))?(?:\[\S*\]| ([<(]\S*|\.\.\.))?(?:\s*\n {20,}| {2,})(\S.*)$/gm

async function ask(git: Git, words: string[], question: string): Promise<string> {
  const { stdout, stderr } = await git.attempt([...words, question])
  return stdout.toString() + (question === '-h' ? stderr : '')
}

async function askSyntax(git: Git, words: string[]): Promise<{ syntax: CommandSyntax; usage: string }> {
  const [listing, usage] = await Promise.all([ask(git, words, '--git-completion-helper'), ask(git, words, '-h')])
  const entries = [...usage.matchAll(USAGE_ENTRY)].map(([, short, long, value, summary]) => ({
    flag: long ? `--${long}` : (short ?? ''),
    short,
    value: value?.replace(/[<>]/g, ''),
    summary,
  }))
  const listed = [...new Set(listing.split(/\s+/).filter((word) => word !== '' && word !== '--'))]
  const flags = listed.filter((word) => word.startsWith('-'))
  const described = flags.map((flag) => ({ ...entries.find((entry) => entry.flag === flag.replace(/=$/, '')), flag }))
  // Git leaves dangerous options such as --force out of the listing, and those that have no long form.
  const others = entries.filter(({ flag }) => flag && !flags.includes(flag) && !flags.includes(`${flag}=`))
  const subcommands = listed.filter((word) => !flags.includes(word))
  return { syntax: { subcommands, options: [...described, ...others] }, usage }
}

/** Before 2.38, Git lists no subcommands, but most begin a line of the usage. */
function subcommandsIn(usage: string, name: string): string[] {
  const start = new RegExp(`^(?:usage| +or): git ${name} (?:\\[[^\\]]*\\] )*\\[?([a-z-]+|\\([a-z| -]+\\))`, 'gm')
  const forms = [...usage.matchAll(start)].map(([, form]) => form!)
  return [...new Set(forms.join(' ').match(/(?<![\w-])[a-z][a-z-]*/g))]
}

/** Null unless `name` is built into Git and can tell. So no alias and no other program is ever started. */
export async function readCommandSyntax(git: Git, name: string, subcommand?: string): Promise<CommandSyntax | null> {
  // `diff` answers too, though Git does not list it.
  const answering = [...(await git.output(['--list-cmds=parseopt'])).toString().split(/\s+/), 'diff']
  if (!answering.includes(name) || !/^[a-z]+(-[a-z]+)*$/.test(name)) return null
  const { syntax, usage } = await askSyntax(git, [name])
  if (subcommand === undefined) {
    const isUnlisted = Object.hasOwn(PARSING_SUBCOMMANDS, name) && !isGitFrom(2, 38)
    return isUnlisted ? { ...syntax, subcommands: subcommandsIn(usage, name) } : syntax
  }
  const parses = Object.hasOwn(PARSING_SUBCOMMANDS, name) && PARSING_SUBCOMMANDS[name]!.includes(subcommand)
  return parses && syntax.subcommands.includes(subcommand) ? (await askSyntax(git, [name, subcommand])).syntax : null
}
