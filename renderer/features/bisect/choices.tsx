// What can be done in a bisection, for the banner, the menu of a commit and the palette.
import type { BisectStatus } from '../../../shared/features/bisect/status'
import { actionOf, type Action } from '../../../shared/model/action'
import { revisionOf } from '../../../shared/model/entry'
import { visible } from '../../../shared/util/bytes'
import type { PaletteCommand } from '../../actions/menus/commands'
import type { MenuChoice } from '../../actions/menus/Menu'
import { openDialog } from '../../data/dialog'
import type { CommitRef } from '../history/commit-ref'
import { dialogChoice } from '../refs/choices'
import { currentBisection } from './queries'
import { RunDialog } from './RunDialog'
import { StartDialog } from './StartDialog'

export const END = actionOf('bisect reset')
export const BACK = actionOf('bisect back')
export const NEXT = actionOf('bisect next')

export const markAction = (term: string, ...oids: string[]): Action =>
  actionOf('bisect mark', {}, term, ...oids.map(revisionOf))

export const termsOf = ({ terms }: BisectStatus): string[] => [terms.good, terms.bad, 'skip']

/** Whether the current commit is waiting for a mark. */
export const takesMark = ({ stage }: BisectStatus): boolean =>
  stage.kind === 'waiting' || (stage.kind === 'testing' && stage.at !== 'elsewhere')

export const openRunDialog = (): void => openDialog(<RunDialog />)

function startChoices([newer, older, ...more]: CommitRef[]): MenuChoice[] {
  if (!newer || more.length > 0) return []
  const [bad, good] = older ? [revisionOf(newer.oid), revisionOf(older.oid)] : ['HEAD', revisionOf(newer.oid)]
  const label = older ? 'Bisect between them' : 'Bisect from here to HEAD'
  return [dialogChoice(label, <StartDialog {...{ bad, good }} />, actionOf('bisect start', {}, bad, good))]
}

export function bisectChoices(commits: CommitRef[]): MenuChoice[][] {
  const status = currentBisection()
  if (!status || commits.length === 0) return [startChoices(commits)]
  const terms = termsOf(status).filter((term) => term !== status.terms.bad || commits.length === 1)
  return [
    terms.map((term) => ({
      label: term === 'skip' ? 'Skip in the bisection' : `Mark as ${visible(term)}`,
      action: markAction(term, ...commits.map(({ oid }) => oid)),
    })),
  ]
}

export function bisectCommands(): PaletteCommand[] {
  const status = currentBisection()
  if (!status) {
    const run = () => openDialog(<StartDialog bad="HEAD" good="" />)
    return [{ title: 'Bisect: start…', hint: 'git bisect start <bad> <good>', run }]
  }
  const { current, stage, lastMark } = status
  return [
    ...(current && takesMark(status) ? termsOf(status) : []).map((term) => ({
      title: term === 'skip' ? 'Bisect: skip this commit' : `Bisect: mark as ${visible(term)}`,
      action: markAction(term, current!.oid),
    })),
    ...(stage.kind === 'testing'
      ? [{ title: 'Bisect: run a command…', hint: 'git bisect run <command>', run: openRunDialog }]
      : []),
    ...(lastMark ? [{ title: 'Bisect: take back the last mark', action: BACK }] : []),
    { title: 'Bisect: end', action: END },
  ]
}
