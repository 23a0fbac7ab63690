import type { ListProgress, ListedPull, PullList } from '../../../shared/features/pulls/list'
import { overallCheckState, standingsOf, type Pull } from '../../../shared/features/pulls/pull'
import { allEnded, mapUntilFailure } from '../../../shared/util/concurrency'
import { ProblemError } from '../../../shared/util/problem'
import { listOf } from '../../../shared/util/wording'
import { viewerOf, type Connection } from './connect'
import { isAboutOnePull } from './forge/errors'
import { REQUESTS_AT_ONCE, allOpenPulls } from './forge/forge'

/** So many requests of a rate limit are left for reading a pull request and sending a review. */
const KEPT_REQUESTS = 20

function withKnown(pull: Pull, before: ListedPull | undefined): ListedPull {
  const isSame = before?.head === pull.head && before.baseBranch === pull.baseBranch
  return { ...pull, files: isSame ? before.files : null, status: isSame ? before.status : null }
}

/**
 * Reads the open pull requests, then their files, then their checks and reviews, and reports each step. What `before`
 * has is not asked for again, unless it can have changed.
 */
export async function refreshList(
  connection: Connection,
  before: PullList,
  report: (list: PullList, progress: ListProgress) => void,
  signal: AbortSignal,
): Promise<void> {
  const { remote, forge, http } = connection
  const known = new Map(before.pulls.map((pull) => [pull.number, pull]))
  const listed = (pulls: Pull[]) => pulls.map((pull) => withKnown(pull, known.get(pull.number)))
  const [viewer, open] = await allEnded([
    viewerOf(connection),
    allOpenPulls(forge, (soFar) => {
      signal.throwIfAborted()
      // Those of the later pages stay until it is certain that they are gone.
      const seen = new Set(soFar.map(({ number }) => number))
      const pulls = [...listed(soFar), ...before.pulls.filter(({ number }) => !seen.has(number))]
      report({ ...before, remote, pulls }, { step: 'list', done: soFar.length, total: null })
    }),
  ])
  const list: PullList = { remote, viewer, time: Math.floor(Date.now() / 1000), pulls: listed(open) }

  const failures = new Map<number, ProblemError>()

  async function fillIn(step: ListProgress['step'], pulls: ListedPull[], fill: (pull: ListedPull) => Promise<void>) {
    let done = 0
    const tell = () => report(list, { step, done, total: pulls.length })
    const fillOne = async (pull: ListedPull) => {
      signal.throwIfAborted()
      if (http.remaining <= KEPT_REQUESTS) {
        throw new ProblemError(
          'The rate limit is nearly reached, so some pull requests still lack their files or checks.',
          `Refresh later${viewer === null ? ', or use a token, which has a higher limit' : ''}.`,
        )
      }
      await fill(pull).catch((error: unknown) => {
        if (!isAboutOnePull(error)) throw error
        failures.set(pull.number, error)
      })
      done++
      tell()
    }
    tell()
    await mapUntilFailure(pulls, fillOne, REQUESTS_AT_ONCE)
  }

  await fillIn(
    'files',
    list.pulls.filter(({ files }) => !files),
    async (pull) => {
      pull.files = await forge.files(pull.number)
    },
  )

  // A review changes the time of a pull request, and a check does not.
  const isUntouched = ({ status, updated }: ListedPull) => status?.updated === updated
  const unsettled = list.pulls.filter((pull) => !isUntouched(pull) || pull.status?.checks !== 'passed')
  await fillIn('status', unsettled, async (pull) => {
    const standings = (isUntouched(pull) && pull.status?.standings) || standingsOf(await forge.reviews(pull.number))
    pull.status = { updated: pull.updated, standings, checks: overallCheckState(await forge.checks(pull.head)) }
  })

  const [first] = failures.values()
  const numbers = listOf([...failures.keys()].map((number) => `#${number}`))
  if (first) throw new ProblemError(`The files or the checks of ${numbers} cannot be read.`, first.message)
}
