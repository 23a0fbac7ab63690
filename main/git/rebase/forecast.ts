// Tries the steps of a todo list on trees alone. That takes no index and no files, so it can keep up with the editor.
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Snag } from '../../../shared/features/rewrite/range'
import { NEW_ROOT, type Todo } from '../../../shared/features/rewrite/todo'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { once } from '../../../shared/util/memo'
import { ancestorsOf } from '../../../shared/util/paths'
import { bufferOf, splitNul } from '../../fs/buffers'
import { absolutePath } from '../../fs/inspect'
import { cancelRead, cancellable } from '../cancellation'
import { GitError } from '../errors'
import { Git } from '../git'
import { gitDirOf } from '../git-folder'
import { readPathsBetween } from '../objects/diff-tree'
import { writeObject } from '../objects/scratch-objects'
import { oneALine } from '../objects/streaming'
import { PLAIN_INDEX, withScratch } from '../scratch-index'
import { readAttributeFiles } from '../working-tree/attribute-files'

const TAG = 'forecast'

interface Commit {
  oid: string
  tree: string
  parents: string[]
}

/** These commits and their parents, by id. */
async function readCommits(git: Git, oids: string[]): Promise<Map<string, Commit>> {
  const input = oneALine(oids.flatMap((oid) => [oid, `${oid}^@`]))
  const listing = await git.output(['rev-list', '--no-walk', '--format=%T %P', '--stdin'], { input })
  return new Map(
    [...listing.toString().matchAll(/^commit (\w+)\n(\w+) (.*)$/gm)].map(([, oid, tree, parents]) => [
      oid!,
      { oid: oid!, tree: tree!, parents: parents!.split(' ').filter(Boolean) },
    ]),
  )
}

/** A merge driver writes into the folder that Git runs in. So Git gets an empty one, with only the attributes. */
async function inEmptyFolder(git: Git, scratch: Git, folder: string, oids: string[]): Promise<Git> {
  const apart = new Git(folder, { ...scratch.env, GIT_DIR: await gitDirOf(git), GIT_WORK_TREE: folder })
  const paths = await readPathsBetween(git, oneALine(oids))
  // A tree can hold any name, though Git would not check this one out.
  const folders = paths.filter((path) => !path.split(/[/\\]/).includes('..')).flatMap(ancestorsOf)
  const found = await readAttributeFiles(git, ['', ...new Set(folders.map((name) => `${name}/`))].map(asBytes))
  await mkdir(folder)
  for (const file of found?.files.filter(({ isInTree }) => isInTree) ?? []) {
    await mkdir(absolutePath(apart, file.folder), { recursive: true })
    await writeFile(absolutePath(apart, `${file.folder}.gitattributes`), bufferOf(file.content))
  }
  return apart
}

async function mergeTrees(git: Git, ours: string, theirs: string, signal: AbortSignal) {
  const options = ['--write-tree', '--name-only', '--no-messages', '--allow-unrelated-histories', '-z']
  const args = [...PLAIN_INDEX, 'merge-tree', ...options, ours, theirs]
  signal.throwIfAborted()
  const result = await git.attempt(args, { signal, lowPriority: true })
  signal.throwIfAborted()
  const [tree, ...paths] = splitNul(result.stdout)
  if (!tree) throw new GitError(args, result)
  return { tree: tree as string, conflicts: result.status === 0 ? null : paths }
}

async function tryEach(git: Git, scratch: Git, folder: string, request: ForecastRequest, signal: AbortSignal) {
  const { todo, onto } = request
  const oids = todo.flatMap((entry) => ('commit' in entry ? entry.commit : []))
  if (oids.length === 0) return []
  const names = todo.flatMap((entry) =>
    entry.step === 'reset' ? entry.target : 'parents' in entry ? entry.parents : [],
  )
  const known = await readCommits(
    git,
    [...oids, onto ?? '', ...names].filter((name) => /^[0-9a-f]{40,64}$/.test(name)),
  )
  const merger = once(() => inEmptyFolder(git, scratch, join(folder, 'files'), oids))
  const oidLength = oids[0]!.length
  const emptyTree = await writeObject(scratch, 'tree', Buffer.alloc(0), oidLength)
  const signature = `Pathlight <> ${Math.floor(Date.now() / 1000)} +0000`
  const commitOf = async (tree: string, ...parents: string[]): Promise<Commit> => {
    const lines = [
      `tree ${tree}`,
      ...parents.map((oid) => `parent ${oid}`),
      `author ${signature}`,
      `committer ${signature}`,
    ]
    return {
      oid: await writeObject(scratch, 'commit', Buffer.from(`${lines.join('\n')}\n\n`), oidLength),
      tree,
      parents,
    }
  }

  const snags: Snag[] = []
  /** Their conflict markers stay in the tree, so a later change of the same lines conflicts too. */
  const unresolved = new Set<Bytes>()
  const merge = async (commit: string, ours: Commit, theirs: Commit) => {
    const { tree, conflicts } = await mergeTrees(await merger(), ours.oid, theirs.oid, signal)
    if (!conflicts) return tree
    const isOpen = conflicts.length > 0 && conflicts.every((path) => unresolved.has(path))
    snags.push({ commit, kind: isOpen ? 'possible' : 'conflict', paths: conflicts })
    conflicts.forEach((path) => unresolved.add(path))
    return tree
  }
  const pick = async (commit: Commit, head: Commit) => {
    const from = known.get(commit.parents[0] ?? '')?.tree ?? emptyTree
    if (head.tree === from) return commit.tree
    // Before Git 2.40, merge-tree cannot be told the base. It finds it if both sides are children of it.
    const base = await commitOf(from)
    return merge(commit.oid, await commitOf(head.tree, base.oid), await commitOf(commit.tree, base.oid))
  }

  const root = await commitOf(emptyTree)
  const labels = new Map([[NEW_ROOT, root]])
  const named = (name: string) => labels.get(name) ?? known.get(name) ?? root
  let head = named(onto ?? NEW_ROOT)
  for (const entry of todo) {
    if (entry.step === 'label') labels.set(entry.label, head)
    if (entry.step === 'reset') head = named(entry.target)
    const commit = 'commit' in entry && entry.step !== 'drop' ? known.get(entry.commit) : undefined
    if (!commit) continue
    const others = entry.step === 'merge' ? entry.parents.map(named) : []
    const parents = [head, ...others].map(({ oid }) => oid)
    if (parents.join() === commit.parents.join()) head = commit
    else if (entry.step === 'merge') {
      for (const other of others) head = await commitOf(await merge(commit.oid, head, other), head.oid, other.oid)
    } else {
      const tree = await pick(commit, head)
      const wasEmpty = commit.tree === (known.get(commit.parents[0] ?? '')?.tree ?? emptyTree)
      if (tree === head.tree && !wasEmpty && snags.at(-1)?.commit !== commit.oid)
        snags.push({ commit: commit.oid, kind: 'empty', paths: [] })
      head = await commitOf(tree, head.oid)
    }
  }
  return snags
}

export interface ForecastRequest {
  /** The commit that the list starts on. Null for none. */
  onto: string | null
  /** Its commits are named by their full ids. */
  todo: Todo[]
}

/**
 * The steps at which a rebase would stop by itself. Needs Git 2.38. A step costs a process only if the tree below it has
 * changed, and a new forecast ends the one before it.
 */
export async function forecastTodo(git: Git, request: ForecastRequest): Promise<Snag[]> {
  await cancelRead(git, TAG)
  return cancellable(git, TAG, (signal) =>
    withScratch(git, (scratch, folder) => tryEach(git, scratch, folder, request, signal)),
  )
}
