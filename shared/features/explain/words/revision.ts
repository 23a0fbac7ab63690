import { countOf } from '../../../util/wording'
import { lookUp } from './texts'
import { Cutter, whole, type Part } from './part'
import type { CommandHelp } from './grammar'

const NAMES: Record<string, string> = {
  HEAD: 'The commit that is checked out now.',
  '@': 'Short for HEAD, the commit that is checked out now.',
  '-': 'The branch that was checked out before this one.',
  ORIG_HEAD: 'Where HEAD was before the last reset, merge or rebase.',
  FETCH_HEAD: 'What the last fetch brought.',
  MERGE_HEAD: 'The commit that is being merged in.',
  CHERRY_PICK_HEAD: 'The commit that is being cherry-picked.',
  REVERT_HEAD: 'The commit that is being reverted.',
  REBASE_HEAD: 'The commit that the rebase has stopped at.',
  stash: 'The list of stashes. By itself, the newest.',
}

function explainName(name: string): string {
  if (/^[0-9a-f]{7,64}$/.test(name)) return 'The id of a commit, or enough of its start to tell it from the others.'
  if (name.startsWith('refs/')) return 'The full name of a branch or tag, which cannot be mistaken for another.'
  if (/^(origin|upstream)\//.test(name)) return 'Where that branch of the remote was at your last fetch or push.'
  return lookUp(NAMES, name) ?? 'A branch or a tag. It stands for the commit that it points to.'
}

function explainBraces(inside: string, name: string): string {
  if (/^(u|upstream)$/i.test(inside)) return 'The branch that it follows: its upstream.'
  if (/^push$/i.test(inside)) return 'The remote branch that a push would go to.'
  if (/^-\d+$/.test(inside))
    return `The branch that was checked out ${countOf(-Number(inside), 'switch', 'switches')} ago.`
  if (!/^\d+$/.test(inside)) return `Where it was at this time, going by the reflog: ${inside}.`
  if (name === 'stash')
    return +inside === 0 ? 'The newest stash.' : `The stash with ${countOf(+inside, 'newer one')} above it.`
  return `Where it was ${countOf(+inside, 'move')} ago, going by the reflog.`
}

function explainParent(number: number): string {
  if (number === 0) return 'The commit itself, even if the name is that of a tag.'
  return number === 1
    ? 'Its first parent: one commit back.'
    : `Parent number ${number}. Only a merge has more than one.`
}

const SUFFIXES: [RegExp, (found: string, name: string) => string][] = [
  [/^~(\d*)/, (count) => `Goes ${countOf(Number(count || 1), 'commit')} back, along first parents.`],
  [/^\^\{\/([^}]*)\}/, (text) => `The newest commit from there whose message matches "${text}".`],
  [/^\^\{(\w*)\}/, (kind) => (kind ? `The ${kind} that it leads to.` : 'What the tag points to.')],
  [/^\^!/, () => 'This commit alone, without its ancestors.'],
  [/^\^@/, () => 'All of its parents, but not the commit itself.'],
  [/^\^-(\d*)/, (number) => `The commits that it has and its parent number ${number || 1} lacks.`],
  [/^\^(\d*)/, (number) => explainParent(Number(number || 1))],
  [/^@\{([^}]*)\}/, explainBraces],
  [/^:(.*)/s, () => 'The file or folder at this path, as it is in that commit.'],
]

function explainOne(revision: string): Part[] {
  if (revision.startsWith(':/'))
    return whole(revision, 'Revision', 'The newest commit whose message matches this text.')
  const cutter = new Cutter(revision)
  if (revision[0] === '^') cutter.take(1, 'Range', 'Leaves out this commit and all that came before it.')
  const [name] = /^(?:(?!@\{)[^~^:])*/.exec(cutter.rest)!
  cutter.take(name.length, 'Revision', explainName(name))
  while (cutter.rest !== '') {
    const [pattern, explain] = SUFFIXES.find(([pattern]) => pattern.test(cutter.rest)) ?? []
    const found = pattern?.exec(cutter.rest)
    if (found) cutter.take(found[0].length, 'Revision suffix', explain!(found[1] ?? '', name))
    else cutter.take(cutter.rest.length, 'Revision suffix', 'Git has no such suffix. It knows ~ ^ @{ } and :path.')
  }
  return cutter.parts
}

function explainDots(dots: string, command: CommandHelp): string {
  if (command.dots === 'comparison')
    return dots === '..'
      ? 'Compares the left with the right.'
      : 'Compares the right with the commit where the two forked.'
  if (dots === '..') return 'The commits that the right side has and the left lacks. An empty side is HEAD.'
  return command.dots === 'merge-base'
    ? 'The commit where the two forked: their merge base. An empty side is HEAD.'
    : 'The commits that one side has, but not both. An empty side is HEAD.'
}

export function explainRevision(revision: string, command: CommandHelp): Part[] {
  const [, from, dots] = /^([^:]*?)(\.{2,3})/.exec(revision) ?? []
  if (!dots) return explainOne(revision)
  const cutter = new Cutter(revision)
  cutter.delegate(from!.length, explainOne)
  cutter.take(dots.length, 'Range', explainDots(dots, command))
  cutter.delegate(cutter.rest.length, explainOne)
  return cutter.parts
}

export function explainRefspec(refspec: string, isPush: boolean): Part[] {
  const cutter = new Cutter(refspec)
  if (refspec[0] === '+') cutter.take(1, 'Refspec', 'Forces the update, even if that drops commits.')
  const colon = cutter.rest.indexOf(':')
  const source = colon < 0 ? cutter.rest : cutter.rest.slice(0, colon)
  const star = source.includes('*') ? ' The * stands for any name.' : ''
  const sent =
    colon < 0 ? 'The branch or tag to update on the remote.' : 'What is sent: a branch, tag or commit of yours.'
  cutter.take(source.length, 'Refspec', (isPush ? sent : 'The branch or tag to fetch from the remote.') + star)
  if (colon < 0) return cutter.parts
  const lone =
    cutter.rest === ':'
      ? 'Pushes each branch that both sides have.'
      : 'With nothing before it, it deletes what follows.'
  cutter.take(1, 'Refspec', isPush && source === '' ? lone : 'Goes from the name on the left to that on the right.')
  cutter.take(
    cutter.rest.length,
    'Refspec',
    isPush ? 'Its name on the remote.' : 'The name that it is stored under here.',
  )
  return cutter.parts
}
