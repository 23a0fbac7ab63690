import type { Git } from '../git'

interface Replay {
  upstream: string
  tip: string
  /** Leaves out the commits that this ref once had, going by its reflog. */
  forkPointOf: string | null
  keepsCherryPicks: boolean
}

/** The commits that `git rebase` would put into its todo list. */
export async function readCommitsToReplay(git: Git, { upstream, tip, forkPointOf, keepsCherryPicks }: Replay) {
  const forkPoint =
    forkPointOf && (await git.line(['merge-base', '--fork-point', '--end-of-options', forkPointOf, tip]))
  const filters = ['--no-merges', '--right-only', ...(keepsCherryPicks ? [] : ['--cherry-pick'])]
  const listing = await git.output([
    'rev-list',
    ...filters,
    `${upstream}...${tip}`,
    ...(forkPoint ? [`^${forkPoint}`] : []),
  ])
  return listing.toString().split('\n').slice(0, -1)
}
