import type { Bytes } from '../../../shared/util/bytes'
import type { Verdict } from '../../../shared/features/review/notes'
import { lastReviewed } from '../../../shared/features/review/rounds'
import { askToApply } from './ApplyDialog'
import { giveVerdict } from './choices'
import { compareWith, reviewOf, select, setViewed, showFile, useReview } from './store'
import { currentRows, reviewInbox, selectedSeries } from './queries'
import { currentlyMarked, toggleMark } from './triage/marking'
import { askToRun } from './triage/RunDialog'
import { applyMarked, giveVerdictToMarked } from './triage/together'

export const VERDICT_KEYS: Record<Verdict, string> = { accepted: 'a', 'needs-work': 'w', rejected: 'r', deferred: 'd' }

export const KEY_HELP = {
  patch: ['j', 'k'],
  file: ['n', 'p'],
  viewed: ['v'],
  comment: ['c'],
  verdict: Object.values(VERDICT_KEYS),
  since: ['s'],
  apply: ['Shift+A'],
  filter: ['/', 'f'],
  select: ['x'],
  run: ['t'],
}

/** The lines of the patch, or the remarks while its message is shown. */
export const focusLines = (): void =>
  document.querySelector<HTMLElement>('#review-remark, .mail-pane .text-diff')?.focus()

function stepPatch(by: 1 | -1): void {
  const state = useReview.getState()
  const keys = currentRows().flatMap(({ key }) => key ?? [])
  select(keys[keys.indexOf(state.selected ?? '') + by] ?? state.selected)
}

/** The message comes before the first file, and the next patch after the last. */
function stepFile(files: Bytes[], by: 1 | -1): void {
  const entries = [null, ...files]
  const next = entries.indexOf(useReview.getState().file) + by
  if (next >= 0 && next < entries.length) showFile(entries[next] ?? null)
  else stepPatch(by)
}

function toggleSinceLastReview(): void {
  const [{ comparedWith, reviews }, series] = [useReview.getState(), selectedSeries()]
  const reviewed = series && lastReviewed(reviewInbox.get().data!.series, series, reviews)
  if (comparedWith !== null) useReview.setState({ comparedWith: null })
  else if (reviewed) compareWith(reviewed.id, 'changes')
}

/** `files` are those of the selected patch that are listed. True if the key meant something. */
export function handleKey(key: string, files: Bytes[]): boolean {
  const state = useReview.getState()
  const { selected, file } = state
  const verdict = (Object.keys(VERDICT_KEYS) as Verdict[]).find((each) => VERDICT_KEYS[each] === key)
  const row = currentRows().find((each) => each.key === selected)
  const marked = currentlyMarked().series
  if (key === '/') document.getElementById('review-pattern')?.focus()
  else if (key === 'f') document.getElementById('review-search')?.focus()
  else if (key === 'x' && row) toggleMark(row)
  else if (key === 't' && (marked.length > 0 || row)) askToRun(marked.length > 0 ? marked : [row!.series])
  else if (verdict && marked.length > 0) giveVerdictToMarked(verdict)
  else if (key === 'A' && marked.length > 0) applyMarked()
  else if (key === 'j' || key === 'k') stepPatch(key === 'j' ? 1 : -1)
  else if (selected === null || selectedSeries()?.isListedOnly) return false
  else if (key === 's') toggleSinceLastReview()
  // The viewer steps through the files of a comparison itself, once it has the focus.
  else if ((key === 'n' || key === 'p') && state.comparedWith !== null) focusLines()
  else if (key === 'n' || key === 'p') stepFile(files, key === 'n' ? 1 : -1)
  else if (verdict) giveVerdict(selected, verdict)
  else if (key === 'A') askToApply()
  else if (key === 'c') focusLines()
  else if (key === 'v' && file !== null) {
    const wasViewed = reviewOf(state, selected).viewed.includes(file)
    setViewed(selected, file, !wasViewed)
    if (!wasViewed && file !== files.at(-1)) stepFile(files, 1)
  } else return false
  return true
}
