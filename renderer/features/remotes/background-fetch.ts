// Times the fetches in the background, for the repository that is shown.
import { RepositoryChangedError, toProblem, type Problem } from '../../../shared/util/problem'
import { shownRoot, summaryOf, useApp } from '../../data/app'
import { api } from '../../data/bridge'
import { repositoryStore } from '../../data/per-repository'
import { changeSettings } from '../../data/settings'

export const INTERVAL_MINUTES = 5
const MINUTE_MS = 60_000
/** After a failure the wait doubles, up to this. */
const LONGEST_WAIT_MS = 60 * MINUTE_MS
/** So that it does not slow down the first reads of a repository. */
const FIRST_WAIT_MS = 2000
const AFTER_RUN_MS = 20_000

interface FetchState {
  /** When all remotes were last fetched, in milliseconds. */
  workedAt: number | null
  problem: Problem | null
  failures: number
  dueAt: number
}

export const useBackgroundFetch = repositoryStore<FetchState>('while-open', {
  workedAt: null,
  problem: null,
  failures: 0,
  dueAt: 0,
})

type App = ReturnType<typeof useApp.getState>

export const fetchesInBackground = ({ settings }: App): boolean => settings.backgroundFetch.includes(shownRoot()!)

export function setBackgroundFetch(isOn: boolean): void {
  const others = useApp.getState().settings.backgroundFetch.filter((root) => root !== shownRoot())
  useBackgroundFetch.setState({ problem: null, failures: 0, dueAt: 0 })
  changeSettings({ backgroundFetch: isOn ? [...others, shownRoot()!] : others })
}

async function fetchOnce(root: string): Promise<void> {
  const ended = await api
    .fetchInBackground()
    .catch((error: unknown) => (error instanceof RepositoryChangedError ? null : { problem: toProblem(error) }))
  const now = Date.now()
  useBackgroundFetch.setState(({ failures, workedAt }) => {
    if (!ended) return { dueAt: now + AFTER_RUN_MS }
    const { problem } = ended
    const wait = Math.min(INTERVAL_MINUTES * MINUTE_MS * 2 ** (problem ? failures : 0), LONGEST_WAIT_MS)
    return { problem, failures: problem ? failures + 1 : 0, workedAt: problem ? workedAt : now, dueAt: now + wait }
  }, root)
}

/** There is a timer only while a repository that has it turned on is shown. */
export function startBackgroundFetch(): void {
  let watched: string | null = null
  let timer: ReturnType<typeof setTimeout> | undefined
  const schedule = () => {
    const root = watched
    clearTimeout(timer)
    if (root === null) return
    const wait = Math.max(FIRST_WAIT_MS, useBackgroundFetch.getState(root).dueAt - Date.now())
    timer = setTimeout(() => void fetchOnce(root).then(schedule), wait)
  }
  useApp.subscribe((app) => {
    const root = summaryOf(app) && fetchesInBackground(app) ? shownRoot() : null
    if (root === watched) return
    watched = root
    schedule()
  })
  useBackgroundFetch.subscribe(({ dueAt }, before) => dueAt < before.dueAt && schedule())
}
