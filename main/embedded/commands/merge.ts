import { shortOid } from '../../../shared/model/entry'
import { describeMerge } from './merge-message'
import { Failure, unsupported, type Parsed } from '../call'
import { editWorktree, guardCommit, guardHead, requireNoHooks, requireNoReplacements, requireUnset } from '../guards'
import { filesAt, tidyMessage } from '../history/commits'
import { Formatter } from '../history/format'
import { mergeTrees } from '../history/merge-trees'
import { branchName, commitNamed, objectNamed, upstreamOf } from '../history/revisions'
import { diffFiles, writeTree } from '../store/trees'
import { beyond, mergeBases } from '../history/walk'
import { exists } from '../../fs/sync'
import type { Repo } from '../store/repo'
import { carryOver, committable, inTheWay } from '../worktree/switch-files'
import type { Worktree } from '../worktree/worktree'
import { authorOf, makeCommit, signedOff, writeCommit } from './commit'
import { resetBranch } from './reset'
import { conflictStyle } from './restore'

const OPTIONS = `ff no-ff ff-only squash commit no-commit edit|e autostash allow-unrelated-histories overwrite-ignore
  no-verify stat log=? strategy|s= strategy-option|X= signoff progress quiet|q verbose|v message|m= abort continue quit`

interface MergeInputs {
  /** The commit to merge, as it was typed. */
  name: string
  head: string
  theirs: string
  base: string | undefined
}

function guardMerge(repo: Repo, args: Parsed): void {
  const { call, config } = repo
  guardHead(repo)
  requireNoReplacements(repo)
  requireUnset(repo, /^(merge\.(verifysignatures|renormalize|branchdesc)|pull\.twohead)$/)
  if (config.get(`branch.${branchName(repo.refs.branch ?? '')}.mergeoptions`))
    throw unsupported('this branch has mergeOptions')
  if (args.get('autostash') ?? config.flag('merge.autostash'))
    throw unsupported('local changes are to be stashed meanwhile')
  if (args.get('log') ?? config.flag('merge.log')) throw call.lacks('--log')
  if (args.has('edit')) throw unsupported('Git would open an editor')
  if ((args.text('strategy') ?? 'ort') !== 'ort') throw call.lacks(`--strategy=${args.text('strategy')}`)
  if (!/^(ours|theirs)$/.test(args.text('strategy-option') ?? 'ours'))
    throw call.lacks(`-X ${args.text('strategy-option')}`)
  if (args.operands.length > 1) throw call.lacks('of several branches')
}

/** The checks for a merge that is not a fast-forward. */
function guardTrueMerge(repo: Repo, args: Parsed, commits: boolean): void {
  const { config } = repo
  if (!config.flag('merge.renames', config.flag('diff.renames', true)))
    throw unsupported('your config turns off the search for renames')
  if (config.flag('rerere.enabled', exists(`${repo.commonDir}/rr-cache`)))
    throw unsupported('rerere would record or replay resolutions')
  if (!commits) return
  guardCommit(repo)
  requireNoHooks(repo, 'prepare-commit-msg', ...(args.has('no-verify') ? [] : ['pre-merge-commit', 'commit-msg']))
}

async function noteSquash(repo: Repo, { head, theirs }: MergeInputs): Promise<void> {
  const formatter = new Formatter(repo)
  const commits = (await beyond(repo, [theirs], [head])).map((commit) => formatter.describe(commit))
  repo.setState('SQUASH_MSG', `Squashed commit of the following:\n\n${commits.join('\n')}`)
}

async function mergeInto(tree: Worktree, args: Parsed, { name, head, theirs, base }: MergeInputs) {
  const { repo, index } = tree
  const trees = {
    base: await filesAt(repo, base),
    ours: await filesAt(repo, head),
    theirs: await filesAt(repo, theirs),
  }
  const staged = [
    ...diffFiles(trees.ours, committable(index)).map(({ path }) => path),
    ...index.paths.filter((path) => index.entry(path)?.intentToAdd),
  ]
  if (staged.length > 0) throw inTheWay(staged)
  const labels = {
    base: base ? shortOid(base) : 'empty tree',
    ours: 'HEAD',
    theirs: name === 'FETCH_HEAD' ? theirs : name,
  }
  const mergeOptions = {
    labels,
    style: conflictStyle(repo),
    favoured: args.text('strategy-option') as 'ours' | 'theirs' | undefined,
  }
  const merged = await mergeTrees(repo, await tree.loadAttributes(), trees, mergeOptions)
  await carryOver(tree, trees.ours, merged.files)
  for (const [path, stages] of merged.conflicts) for (const entry of stages) index.set(path, entry)
  return merged
}

async function trueMerge(repo: Repo, args: Parsed, merging: MergeInputs, fastForwardMode: string): Promise<number> {
  const { call } = repo
  const { name, head, theirs } = merging
  const commits = !args.has('squash') && args.lastOf('commit', 'no-commit') !== 'no-commit'
  guardTrueMerge(repo, args, commits)
  const author = commits ? authorOf(repo) : null
  const message = args.has('message') ? args.all('message').join('\n\n') : describeMerge(repo, name)
  const { files, conflicts } = await editWorktree(
    repo,
    args,
    (tree) => (call.beforeWrite(), mergeInto(tree, args, merging)),
  )
  repo.setState('ORIG_HEAD', `${head}\n`)
  if (author && conflicts.size === 0) {
    const text = args.has('signoff') ? signedOff(repo, tidyMessage(message)) : tidyMessage(message)
    const oid = await writeCommit(repo, await writeTree(repo, files), [head, theirs], author, text)
    repo.refs.advance(oid, `merge ${name}: Merge made by the built-in backend.`, head)
    repo.endMerge()
    if (!args.has('quiet')) call.print(`Merged ${name} in ${shortOid(oid)}.\n`)
    return 0
  }
  const paths = [...conflicts.keys()]
  const list = paths.length > 0 ? `\n# Conflicts:\n${paths.map((path) => `#\t${path}\n`).join('')}` : ''
  if (args.has('squash')) {
    await noteSquash(repo, merging)
    if (list) repo.setState('MERGE_MSG', (repo.state('MERGE_MSG') ?? '') + list)
  } else {
    repo.setState('MERGE_MSG', `${message}\n${list}`)
    repo.setState('MERGE_MODE', fastForwardMode === 'no-ff' ? fastForwardMode : '')
    repo.setState('MERGE_HEAD', `${theirs}\n`)
  }
  for (const path of paths) call.print(`CONFLICT in ${path}\n`)
  call.print(list ? 'Resolve the conflicts, and then commit.\n' : 'The merge is staged, for you to commit.\n')
  return list ? 1 : 0
}

async function fastForward(repo: Repo, args: Parsed, name: string, head: string | null, theirs: string): Promise<void> {
  await editWorktree(repo, args, async (tree) => {
    repo.call.beforeWrite()
    const keepsIgnored = args.get('overwrite-ignore') === false
    await carryOver(tree, await filesAt(repo, head), await filesAt(repo, theirs), { keepsIgnored })
  })
  if (head) repo.setState('ORIG_HEAD', `${head}\n`)
  if (head && args.has('squash')) await noteSquash(repo, { name, head, theirs, base: head })
  else repo.refs.advance(theirs, head ? `merge ${name}: Fast-forward` : 'initial pull', head)
  if (!args.has('quiet')) repo.call.print(`Fast-forward to ${shortOid(theirs)}.\n`)
}

function resume(repo: Repo, args: Parsed): Promise<void> | void {
  if (args.has('quit')) return (guardHead(repo), repo.endMerge())
  if (repo.state('MERGE_HEAD') === null) throw new Failure('there is no merge in progress')
  return args.has('abort') ? resetBranch(repo, args, 'merge', 'HEAD') : makeCommit(repo, args, { dropsComments: true })
}

export async function merge(repo: Repo): Promise<number | void> {
  const args = repo.call.parse(OPTIONS)
  if (args.has('abort', 'continue', 'quit')) return resume(repo, args)
  guardMerge(repo, args)
  requireNoHooks(repo, 'post-merge')
  if (repo.readIndex().conflicts().length > 0) throw new Failure('there are unmerged files')
  if (repo.state('MERGE_HEAD') !== null) throw new Failure('the last merge has not been concluded')
  const name = args.operands[0] === '-' ? '@{-1}' : (args.operands[0] ?? upstreamOf(repo, repo.refs.branch))
  if (name === null) throw new Failure('no commit was named, and this branch has no upstream')
  const [head, theirs] = [repo.refs.oid('HEAD'), await commitNamed(repo, name)]
  const setting =
    repo.config.get('merge.ff') === 'only' ? 'ff-only' : repo.config.flag('merge.ff', true) ? 'ff' : 'no-ff'
  const fastForwardMode = args.lastOf('ff', 'no-ff', 'ff-only') ?? setting
  if (args.has('squash') && (fastForwardMode === 'no-ff' || args.has('commit') || !head))
    throw new Failure('--squash cannot be used here')
  if (!head && fastForwardMode === 'no-ff') throw new Failure('a branch with no commits can only be fast-forwarded')
  if (!head) return fastForward(repo, args, name, null, theirs)

  const bases = await mergeBases(repo, head, theirs)
  if (bases[0] === theirs) return repo.call.print('Already up to date.\n')
  const named = await objectNamed(repo, name)
  const isOwnTag = () => repo.refs.list('refs/tags/').some(({ oid }) => oid === named)
  if (bases[0] === head && fastForwardMode !== 'no-ff' && (named === theirs || isOwnTag()))
    return fastForward(repo, args, name, head, theirs)
  if (bases.length === 0 && !args.has('allow-unrelated-histories')) throw new Failure('the two histories are unrelated')
  if (fastForwardMode === 'ff-only') throw new Failure('Not possible to fast-forward')
  if (named !== theirs) throw unsupported('Git would put the annotated tag into the merge commit')
  if (bases.length > 1) throw unsupported('the branches have merged each other, so there are several merge bases')
  return trueMerge(repo, args, { name, head, theirs, base: bases[0] }, fastForwardMode)
}
