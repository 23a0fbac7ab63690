import { explainFailure } from '../../../shared/features/explain/failures'
import { writtenBy } from '../../../shared/features/remotes/fetch-targets'
import { mapRef } from '../../../shared/features/remotes/refspec'
import { SecretFilter } from '../../../shared/features/remotes/secrets'
import type { BackgroundFetch } from '../../../shared/ipc/remotes'
import { visible } from '../../../shared/util/bytes'
import { NeedsGitError, type Problem } from '../../../shared/util/problem'
import { Config } from '../../formats/config/config'
import { activeBackend } from '../../git/backend'
import { readCurrentConfig } from '../../git/config/config-files'
import type { Git } from '../../git/git'
import { fetchQuietly } from '../../git/quiet-fetch'
import { readRefNames } from '../../git/refs/for-each-ref'
import { remotesIn, type Remote } from './config'

const TIMEOUT_MS = 10 * 60_000
const NEEDS_ANSWER =
  /could not read (Username|Password)|unable to get password|Permission denied \(|Host key verification failed/

/** Only those refspecs of the remote that write remote-tracking branches. A mirror's write local branches. */
function refspecsOf({ fetch }: Remote): string[] {
  const tracking = fetch.filter((refspec) => writtenBy(refspec).startsWith('refs/remotes/'))
  if (tracking.length === 0) return []
  return [
    ...tracking.map(({ forced, source, destination }) => `${forced ? '+' : ''}${source}:${destination}`),
    ...fetch.filter(({ negative }) => negative).map(({ source }) => `^${source}`),
  ]
}

/**
 * A bare `--force-with-lease` takes a remote-tracking branch for what the user has seen, so moving one unseen would let
 * it overwrite new commits. These are the remote's branches that a local one may be pushed to.
 */
function pushTargets(config: Config, remote: Remote, branches: string[]): string[] {
  const targets = branches.flatMap((branch) => [
    branch,
    ...config.all(`branch.${branch.slice('refs/heads/'.length)}.merge`),
    mapRef(remote.push, branch)?.ref ?? branch,
  ])
  return [...new Set(targets)].filter((ref) => ref.startsWith('refs/'))
}

function explain({ name }: Remote, stderr: string): Problem {
  const filter = new SecretFilter()
  const output = filter.write(stderr) + filter.end()
  if (NEEDS_ANSWER.test(output) && !output.includes('IDENTIFICATION HAS CHANGED')) {
    return {
      message: `${visible(name)} needs a password, a passphrase or a host key to be accepted, and a background fetch never asks.`,
      nextStep: 'Fetch by hand. A credential helper or an SSH agent lets it go on by itself.',
    }
  }
  const { message, nextStep } = explainFailure([{ argv: ['git', 'fetch'] }], output)!
  return { message: `${visible(name)}: ${message}`, nextStep }
}

/** Fetches from each remote in turn, outside the journal. Null if `stop` has ended it. */
export async function fetchInBackground(git: Git, stop: AbortSignal): Promise<BackgroundFetch | null> {
  if (activeBackend() === 'embedded') throw new NeedsGitError('Fetching in the background needs Git.')
  const config = new Config(await readCurrentConfig(git))
  const sparesBranches = !config.flag('push.useforceifincludes')
  const branches = sparesBranches ? await readRefNames(git, 'refs/heads/') : []
  const problems: Problem[] = []
  for (const remote of remotesIn(config)) {
    const refspecs = refspecsOf(remote)
    const isSkipped = ['skipfetchall', 'skipdefaultupdate'].some((key) => config.flag(`remote.${remote.name}.${key}`))
    if (isSkipped || refspecs.length === 0 || stop.aborted) continue
    const spared = pushTargets(config, remote, branches).map((ref) => `^${ref}`)
    const signal = AbortSignal.any([stop, AbortSignal.timeout(TIMEOUT_MS)])
    const { status, stderr } = await fetchQuietly(git, config, remote.name, [...refspecs, ...spared], signal)
    if (status !== 0)
      problems.push(
        signal.aborted ? { message: `${visible(remote.name)} took over ten minutes.` } : explain(remote, stderr),
      )
  }
  return stop.aborted ? null : { problem: problems[0] ?? null }
}
