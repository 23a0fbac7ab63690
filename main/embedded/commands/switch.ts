// `git switch`, and `git checkout`.
import { shortOid } from '../../../shared/model/entry'
import { mapRef } from '../../../shared/features/remotes/refspec'
import { Failure, unsupported, type Parsed } from '../call'
import { editWorktree, guardHead, requireNoHooks } from '../guards'
import { filesAt } from '../history/commits'
import { branchName, commitNamed, expandName, fetchRefspecs, findCommit, findTree } from '../history/revisions'
import type { Repo } from '../store/repo'
import { Selection } from '../worktree/selection'
import { carryOver, overwrite } from '../worktree/switch-files'
import { branchRef, prepareBranch, remoteNames, requireNotCheckedOut } from './branching'
import { PATH_OPTIONS, restorePaths } from './restore'

const SWITCHING = 'orphan= detach|d track|t=? guess overwrite-ignore ignore-other-worktrees force|f'

interface Destination {
  /** Null to detach HEAD. */
  ref: string | null
  /** Null for an empty working tree, as with `switch --orphan`. */
  oid: string | null
  /** For the reflog. */
  name: string
  create?: () => void
}

/** The remote-tracking branch that a branch of this name would be made from. */
function guess(repo: Repo, args: Parsed, name: string): string | null {
  if (!(args.get('guess') ?? repo.config.flag('checkout.guess', true))) return null
  const found = remoteNames(repo).flatMap((remote) => {
    const ref = mapRef(fetchRefspecs(repo, remote), `refs/heads/${name}`)?.ref
    return ref && repo.refs.oid(ref) ? { remote, ref } : []
  })
  const chosen =
    found.length === 1 ? found[0] : found.find(({ remote }) => remote === repo.config.get('checkout.defaultremote'))
  if (!chosen && found.length > 1) throw new Failure(`'${name}' matched multiple remote-tracking branches`)
  return chosen?.ref ?? null
}

async function newBranch(repo: Repo, args: Parsed, name: string, start: string | undefined): Promise<Destination> {
  const ref = branchRef(name)
  if (args.has('detach')) throw new Failure('a new branch cannot be detached')
  if (!args.has('orphan') && (start !== undefined || repo.refs.oid('HEAD'))) {
    const oid = await commitNamed(repo, start ?? 'HEAD')
    return {
      ref,
      oid,
      name,
      create: prepareBranch(repo, args, name, start ?? 'HEAD', oid, args.has('force-create', 'B')),
    }
  }
  if (repo.refs.oid(ref)) throw new Failure(`a branch named '${name}' already exists`)
  if (repo.call.name === 'checkout')
    return { ref, name, oid: start ? await commitNamed(repo, start) : repo.refs.oid('HEAD') }
  if (start !== undefined) throw new Failure('--orphan takes no commit to start from')
  return { ref, name, oid: null }
}

async function destinationOf(repo: Repo, args: Parsed): Promise<Destination> {
  const isSwitch = repo.call.name === 'switch'
  const [written, extra] = args.operands
  if (extra !== undefined) throw new Failure('only one branch or commit can be named')
  const word = written === undefined ? undefined : expandName(repo, written === '-' ? '@{-1}' : written)
  const names = ['create', 'force-create', 'b', 'B', 'orphan'].flatMap((option) => args.text(option) ?? [])
  if (names.length > 1) throw new Failure('only one new branch can be named')
  if (names[0] !== undefined) return newBranch(repo, args, names[0], word)
  if (args.get('track') !== undefined) {
    const name = /^(?:refs\/)?(?:remotes\/)?[^/]+\/(.+)$/s.exec(word ?? '')?.[1]
    if (!name) throw new Failure('the name of the new branch is missing')
    return newBranch(repo, args, name, word)
  }
  if (isSwitch && word === undefined && !args.has('detach')) throw new Failure('name a branch to switch to')
  const name = word ?? 'HEAD'
  const own = repo.refs.oid(`refs/heads/${name}`)
  const oid = own ?? (await findCommit(repo, name))
  if (!oid) {
    const start = args.has('detach') ? null : guess(repo, args, name)
    if (!start) throw new Failure(`'${name}' is no branch or commit`)
    return newBranch(repo, args, name, start)
  }
  if (args.has('detach')) return { ref: null, oid, name }
  if (own) return { ref: `refs/heads/${name}`, oid, name }
  if (isSwitch) throw new Failure(`a branch is expected, and '${name}' is none`)
  return { ref: name === 'HEAD' ? repo.refs.branch : null, oid, name }
}

async function switchTo(repo: Repo, args: Parsed): Promise<void> {
  const { call, refs } = repo
  guardHead(repo)
  requireNoHooks(repo, 'post-checkout')
  if (args.has('merge', 'conflict'))
    throw unsupported('the built-in backend cannot merge local changes while it switches')
  if (args.has('ours', 'theirs') || args.get('overlay') !== undefined) throw new Failure('that option needs paths')
  if (call.name === 'switch' && repo.state('MERGE_HEAD') !== null)
    throw new Failure('cannot switch branch while merging')
  const { ref, oid, name, create } = await destinationOf(repo, args)
  const head = refs.oid('HEAD')
  if (ref && ref !== refs.branch && !args.has('ignore-other-worktrees'))
    requireNotCheckedOut(repo, ref, { exceptHere: true })

  // With no commit named, `git switch` only changes HEAD. It touches no file, even with -f.
  const isPlainBranching = call.name === 'switch' ? !args.has('orphan') : args.has('b') && call.args.length === 2
  if (!(args.operands.length === 0 && isPlainBranching)) {
    await editWorktree(repo, args, async (tree) => {
      call.beforeWrite()
      const files = await filesAt(repo, oid)
      if (args.has('force', 'discard-changes')) return overwrite(tree, files)
      if (tree.index.conflicts().length > 0) throw new Failure('there are unmerged files', 1)
      await carryOver(tree, await filesAt(repo, head), files, { keepsIgnored: args.get('overwrite-ignore') === false })
    })
  }
  const reason = `checkout: moving from ${refs.branch ? branchName(refs.branch) : head} to ${name}`
  create?.()
  if (name !== 'HEAD' || args.has('detach')) refs.set('HEAD', ref ?? oid!, reason)
  repo.endMerge()
  if (!args.has('quiet'))
    call.warn(ref ? `Switched to branch '${branchName(ref)}'\n` : `HEAD is now at ${shortOid(oid!)}\n`)
}

export function switchBranch(repo: Repo): Promise<void> {
  const options = 'create|c= force-create|C= discard-changes merge|m conflict= recurse-submodules progress quiet|q'
  return switchTo(repo, repo.call.parse(`${SWITCHING} ${options}`))
}

export async function checkout(repo: Repo): Promise<void> {
  const args = repo.call.parse(`b= B= ${SWITCHING} ${PATH_OPTIONS}`)
  const { operands, separatorAt } = args
  const first = operands[0] === '-' ? '@{-1}' : operands[0]
  const isRevision = async (word: string) =>
    args.has('b', 'B', 'orphan', 'track', 'detach') ||
    !!((await findTree(repo, word)) ?? (operands.length === 1 && guess(repo, args, word)))
  const hasRevision = first !== undefined && (separatorAt === null ? await isRevision(first) : separatorAt > 0)
  const selection = Selection.of(repo, args, operands.slice(hasRevision ? 1 : 0))
  if (selection.isEmpty) return switchTo(repo, args)
  return restorePaths(repo, args, {
    selection,
    source: hasRevision ? first : undefined,
    toIndex: true,
    toWorktree: true,
    overlay: args.get('overlay') !== false,
    skipsConflicts: args.has('force'),
  })
}
