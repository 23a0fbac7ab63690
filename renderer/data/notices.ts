import { RepositoryChangedError, NotTrustedError, toProblem, type Problem } from '../../shared/util/problem'
import type { Action } from '../../shared/model/action'
import { repositoryStore } from './per-repository'

const NOTE_MS = 5000
const NOTE_WITH_BUTTONS_MS = 12_000

export interface Notice extends Problem {
  id: number
  level: 'error' | 'warning' | 'note'
  /** The action that the notice is the refusal of. */
  refused?: Action
  /** Further sentences, each on a line of its own. */
  details?: string[]
  /** Pressing one dismisses the notice. */
  buttons?: { label: string; run: () => unknown }[]
  /** The id of the journal's entry that its button undoes. The notice goes once that is no longer the next to undo. */
  undoes?: number
  /** It does not go away by itself, though it is a note. */
  stays?: boolean
}

export const useNotices = repositoryStore<{ notices: Notice[] }>('while-shown', { notices: [] })

let lastId = 0

export function dismiss(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }))
}

/** A note goes away by itself; anything else stays until it is dismissed or the next action starts. */
export function notify(level: Notice['level'], problem: Omit<Notice, 'id' | 'level'>): void {
  const id = ++lastId
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ message }) => message !== problem.message), { ...problem, id, level }],
  }))
  if (level === 'note' && !problem.stays)
    setTimeout(() => dismiss(id), problem.buttons ? NOTE_WITH_BUTTONS_MS : NOTE_MS)
}

export const clearNotices = (): void => useNotices.setState({ notices: [] })

/** False if the window is about to show another repository, or to ask for trust, which makes a notice pointless. */
export const needsNotice = (error: unknown): boolean =>
  !(error instanceof RepositoryChangedError || error instanceof NotTrustedError)

export function showError(error: unknown): void {
  if (needsNotice(error)) notify('error', toProblem(error))
}

/** For work that a click starts and nothing waits for: its failure is shown. */
export function attempt(work: Promise<unknown>): void {
  work.catch(showError)
}
