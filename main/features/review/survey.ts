import type { PatchSource } from '../../../shared/ipc/review'
import { matchPathspec } from '../../../shared/pathspec/match'
import { AT_TOP, parsePathspec } from '../../../shared/pathspec/parse'
import type { Mail } from '../../../shared/features/review/mail'
import type { Place } from '../../plan/verb'
import { pathSource } from '../../state/sources'
import type { RepositoryState } from '../../state/state'
import { Inbox, pathsOf } from './inbox'
import { readPatches } from './intake'
import { baseFor, trialsOn } from './trials'

/** Throws `PathspecError`. */
async function touchTest({ reader }: RepositoryState, { folder, roots }: Place, { table }: Inbox, elements: string[]) {
  if (elements.length === 0) return () => true
  const pathspec = parsePathspec(elements, { ...AT_TOP, folder, roots })
  const { selected } = await matchPathspec(pathSource(reader, table), pathspec)
  return ({ files }: Mail) => files.flatMap(pathsOf).some((path) => selected[table.positionOf(path)] === 1)
}

/**
 * For the command line, which stores nothing: the series in the source, and whether each patch applies. With a pathspec,
 * only the patches that touch it are given, though each is still tried on all before it.
 */
export async function survey(
  state: RepositoryState,
  place: Place,
  source: PatchSource,
  chosenBase: string | null,
  elements: string[],
) {
  const { mails, problems } = await readPatches(state, source)
  const inbox = new Inbox(mails)
  const touches = await touchTest(state, place, inbox, elements)
  const whitespace = (await state.config()).get('core.whitespace')
  const all = inbox.threads.series
  const surveyed = []
  for (const series of all.filter(({ patches }) => elements.length === 0 || patches.some(touches))) {
    const base = await baseFor(state, series, chosenBase)
    const trials = await trialsOn(state, base.oid, series.patches)
    const results = trials.length > 0 ? await state.reader.applicability(base.oid, trials) : []
    const patches = trials.map((mail, at) => ({
      mail,
      row: inbox.rowOf(inbox.find(mail.key).mail, whitespace),
      collected: inbox.collected(mail).taken,
      ...results[at]!,
    }))
    surveyed.push({ series, base, patches: patches.filter(({ mail }) => touches(mail)) })
  }
  const damage = all.flatMap(({ patches }) => patches.flatMap(({ damage }) => damage ?? []))
  const isEmpty = all.length + problems.length === 0
  return { mails, surveyed, problems: isEmpty ? ['There are no patches in that.'] : [...problems, ...new Set(damage)] }
}
