// Finds the mistakes in a typed command for which Git's own error is little help, and says what was probably meant.
import { readInvocation } from '../../../shared/command/invocation'
import { lackedCommand } from '../../../shared/command/needed-version'
import { quotePosix } from '../../../shared/command/shell'
import { nearestOf } from '../../../shared/pathspec/nearest'
import { resolvePath } from '../../../shared/pathspec/normalize'
import { toBytes, visible } from '../../../shared/util/bytes'
import { withoutTrailingSlash } from '../../../shared/util/paths'
import type { RepositoryState } from '../../state/state'
import { Refused } from '../refusal'
import type { PlanContext } from '../verb'
import { aliasNames, aliasValue, commandNamesOf } from './aliases'

const MAX_SUGGESTIONS = 4

/** A refusal that can be fixed by putting other text in place of the words from `from` to `to`, both included. */
export class Mistake extends Refused {
  constructor(
    refusal: Pick<Refused, 'kind' | 'message' | 'nextStep'>,
    readonly fix: { from: number; to: number; texts: string[] },
  ) {
    super(refusal.kind, refusal.message, refusal.nextStep)
  }
}

const didYouMean = (texts: string[]) =>
  texts.length > 0 ? `Did you mean ${texts.map((text) => visible(text)).join(' or ')}?` : undefined

export async function requireGit(state: RepositoryState, [first]: readonly string[]): Promise<void> {
  if (first === undefined) throw new Refused('incomplete', 'Type a Git command, such as git status.')
  if (first === 'git') return
  const isCommand = (await commandNamesOf(state).catch(() => null))?.common.includes(first)
  const texts = nearestOf(first, ['git']) ? ['git'] : isCommand ? [`git ${first}`] : []
  const message = `A command starts with git, and no shell is here to run ${visible(first)}.`
  throw new Mistake({ kind: 'invalid', message, nextStep: didYouMean(texts) }, { from: 0, to: 0, texts })
}

export async function requireKnownName(state: RepositoryState, argv: readonly string[]): Promise<void> {
  const { name, nameAt, globals } = readInvocation(argv)
  const [config, { installed, common }] = await Promise.all([state.config(), commandNamesOf(state)])
  // A global option can define an alias, or lead to a repository that has one.
  const mayBeDefined = globals.some(({ value }) => value !== undefined)
  if (name === '' || mayBeDefined || installed.includes(name) || aliasValue(config, name) !== undefined) return
  const lacked = lackedCommand(argv, await state.constants.version())
  if (lacked) throw new Refused('rejected', lacked.message, lacked.nextStep)
  const names = [...new Set([...common, ...aliasNames(config)])]
  const begun = names.filter((each) => each.startsWith(name))
  const texts =
    begun.length > 0 ? begun.slice(0, MAX_SUGGESTIONS) : [nearestOf(name, [...names, ...installed]) ?? []].flat()
  const message = `${visible(name)} is not a Git command.`
  throw new Mistake({ kind: 'rejected', message, nextStep: didYouMean(texts) }, { from: nameAt, to: nameAt, texts })
}

async function namesSomething({ state, place }: PlanContext, word: string): Promise<boolean> {
  const path = resolvePath(toBytes(word), place.folder, place.roots)?.path
  if (path === undefined || path === '' || /^:|[*?[\\]/.test(word)) return true
  const name = withoutTrailingSlash(path)
  if (state.table.has(name) || state.table.hasBelow(name) || (await state.inspect([name]))[0]) return true
  return (await state.reader.localObject(word)) !== null
}

/** Catches `git commit -m first commit`, where Git takes the second word for a file and says that there is none. */
export async function requireQuotedMessage(context: PlanContext, argv: readonly string[]): Promise<void> {
  const { name, nameAt, globals } = readInvocation(argv)
  const flagAt = argv.findIndex((word, at) => at > nameAt && /^(-[a-z]*m|--message|--)$/.test(word))
  if (!/^(commit|stash|tag|merge)$/.test(name) || flagAt < 0 || argv[flagAt] === '--' || globals.length > 0) return
  const before = argv.slice(nameAt + 1, flagAt).filter((word) => !word.startsWith('-'))
  // These two still need an operand if none came before the message, and some forms of stash take no paths.
  if ((/^(tag|merge)$/.test(name) && before.length === 0) || before.some((word) => /^(save|store|create)$/.test(word)))
    return
  const end = argv.findIndex((word, at) => at > flagAt + 1 && word.startsWith('-'))
  const words = argv.slice(flagAt + 1, end < 0 ? undefined : end)
  if (words.length < 2 || (await namesSomething(context, words[1]!))) return
  const quoted = quotePosix(words.join(' '))
  const message = `The message needs quotes. Without them it is only "${visible(words[0]!)}", and Git finds nothing named "${visible(words[1]!)}".`
  throw new Mistake(
    { kind: 'rejected', message, nextStep: didYouMean([`${argv[flagAt]} ${quoted}`]) },
    { from: flagAt + 1, to: flagAt + words.length, texts: [quoted] },
  )
}
