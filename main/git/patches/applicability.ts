// Applies patches to an index in a scratch repository, step by step as `git am --3way` would.
import { mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { diffOf, type PatchFile } from '../../../shared/features/review/mail'
import type { Applicability } from '../../../shared/features/review/views'
import { asBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { reasonIn } from '../../formats/git-messages'
import { bufferOf, bytesOf, splitNul } from '../../fs/buffers'
import { readContent } from '../../fs/inspect'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import { Git } from '../git'
import { PLAIN_INDEX } from '../scratch-index'
import { copyGitFolder } from '../scratch/copy-git-folder'
import { RecentCommits } from './already-applied'

/** A longer series is not recognised if it was applied as one squashed commit. */
const MAX_SQUASHED_PATCHES = 50
const MAX_REJECTS = 20
const MAX_REJECT_LENGTH = 10_000

export interface PatchToTry {
  subject: string
  files: PatchFile[]
  /** As in `git apply -C`: as few as this many lines around each change have to match. */
  context?: number
}

const found = (status: Applicability['status']): Applicability => ({ status, conflicts: [] })

class ScratchIndex {
  private tree = ''

  constructor(
    private readonly git: Git,
    private readonly otherIndex: string,
  ) {}

  private run(args: string[], options: Parameters<Git['attempt']>[1] = {}) {
    return this.git.attempt([...PLAIN_INDEX, '-c', 'core.quotePath=false', ...args], options)
  }

  private async writeTree(env: Record<string, string> = {}): Promise<string> {
    return (await this.run(['write-tree', '--missing-ok'], { env })).stdout.toString().trim()
  }

  private apply(diff: string, options: string[], env: Record<string, string> = {}) {
    return this.run(['apply', '--whitespace=nowarn', ...options], { input: bufferOf(diff), env })
  }

  async startAt(commit: string | null): Promise<void> {
    await this.git.output([...PLAIN_INDEX, 'read-tree', commit ?? '--empty'])
    this.tree = await this.writeTree()
  }

  async appliesBackwards(diff: string): Promise<boolean> {
    return (await this.apply(diff, ['--cached', '--check', '--reverse'])).status === 0
  }

  /** Returns Git's error output if the patch does not apply as it is, and null if it was applied. */
  async applyPlainly(diff: string, context?: number): Promise<string | null> {
    const { status, stderr } = await this.apply(diff, ['--cached', ...(context ? [`-C${context}`] : [])])
    return status === 0 ? null : stderr
  }

  /** Git's complaints of every hunk that does not fit. Without `--reject`, it stops at the first of each file. */
  async complaintsAbout(diff: string): Promise<string> {
    return (await this.apply(diff, ['--cached', '--check', '--reject'])).stderr
  }

  /** With no context at all a hunk could land anywhere, so that is never tried. */
  async contextThatFits(diff: string): Promise<number | undefined> {
    for (const context of [2, 1]) {
      if ((await this.apply(diff, ['--cached', '--check', `-C${context}`])).status === 0) return context
    }
  }

  /** Makes the index the base for the next patch. False if its tree has not changed. */
  async advance(): Promise<boolean> {
    const before = this.tree
    return (this.tree = await this.writeTree()) !== before
  }

  /** Returns the conflicts. Null if the repository lacks the blobs that the patch was made against. */
  async mergeThreeWay(diff: string): Promise<Applicability['conflicts'] | null> {
    const env = { GIT_INDEX_FILE: this.otherIndex }
    await rm(this.otherIndex, { force: true })
    if ((await this.apply(diff, [`--build-fake-ancestor=${this.otherIndex}`])).status !== 0) return null
    const ancestor = await this.writeTree(env)
    if ((await this.apply(diff, ['--cached'], env)).status !== 0) return null
    const merge = await this.run([
      '-c',
      'merge.directoryRenames=false',
      'merge-recursive',
      ancestor,
      '--',
      this.tree,
      await this.writeTree(env),
    ])
    const records = splitNul((await this.run(['ls-files', '-z', '--unmerged'])).stdout)
    const paths = [...new Set(records.map((record) => asBytes(record.slice(record.indexOf('\t') + 1))))]
    const conflicts = await Promise.all(paths.map(async (path) => ({ path, lines: await this.markersIn(path) })))
    await rm(this.git.folder, { recursive: true })
    await mkdir(this.git.folder)
    if (merge.status !== 0) await this.run(['read-tree', this.tree])
    return merge.status !== 0 && conflicts.length === 0 ? null : conflicts
  }

  private async markersIn(path: Bytes): Promise<number[]> {
    const lines = bytesOf((await readContent(this.git, path)) ?? new Uint8Array()).split('\n')
    return lines.flatMap((line, at) => (line.startsWith('<<<<<<< ') ? [at + 1] : []))
  }
}

function conflictsIn(stderr: string, { files }: PatchToTry): Applicability['conflicts'] {
  const text = bytesOf(Buffer.from(stderr))
  return files.flatMap(({ path, oldPath }) => {
    const name = oldPath ?? path
    const lines = text
      .split('\n')
      .filter((line) => line.startsWith(`error: patch failed: ${name}:`))
      .map((line) => Number(line.split(':').at(-1)))
    return lines.length > 0 || text.includes(`${name}: `) || text.includes(`'${name}'`) ? [{ path, lines }] : []
  })
}

function rejectsIn(conflicts: Applicability['conflicts'], { files }: PatchToTry): Applicability['rejects'] {
  const rejects = conflicts.flatMap(({ path, lines }) => {
    const hunks = files.find((file) => file.path === path)!.body.split(/^(?=@@ -)/m)
    return hunks
      .filter((hunk) => lines.includes(Number(/^@@ -(\d+)/.exec(hunk)?.[1])))
      .map((hunk) => ({ path, hunk: toText(asBytes(hunk.slice(0, MAX_REJECT_LENGTH))) }))
  })
  return rejects.slice(0, MAX_REJECTS)
}

async function tryOne(index: ScratchIndex, commits: RecentCommits, patch: PatchToTry): Promise<Applicability> {
  const diff = diffOf(patch.files)
  const isInHistory = await commits.holds(patch)
  // A patch that only adds lines can apply a second time.
  if (isInHistory && (await index.appliesBackwards(diff))) return found('applied')
  const stderr = await index.applyPlainly(diff, patch.context)
  if (stderr === null) return found((await index.advance()) ? 'clean' : 'applied')
  if (isInHistory || (await index.appliesBackwards(diff))) return found('applied')
  const conflicts = await index.mergeThreeWay(diff)
  if (conflicts?.length === 0) return found((await index.advance()) ? 'three-way' : 'applied')
  if (conflicts) return { status: 'conflict', conflicts }
  const unfit = conflictsIn(await index.complaintsAbout(diff), patch)
  return {
    status: 'conflict',
    conflicts: unfit,
    reason: reasonIn(bytesOf(Buffer.from(stderr))),
    rejects: rejectsIn(unfit, patch),
    fitsWithContext: await index.contextThatFits(diff),
  }
}

/** How many of the first patches are already applied when taken together, even though the first alone conflicts. */
async function squashedCount(index: ScratchIndex, patches: readonly PatchToTry[]): Promise<number> {
  for (let count = patches.length <= MAX_SQUASHED_PATCHES ? patches.length : 0; count > 1; count--) {
    if (
      await index.appliesBackwards(
        patches
          .slice(0, count)
          .map(({ files }) => diffOf(files))
          .join(''),
      )
    )
      return count
  }
  return 0
}

export interface TryOptions {
  onResult?: (index: number, result: Applicability) => void
  signal?: AbortSignal
}

/** Each patch is tried on top of those before it; one that conflicts is left out. Nothing in the repository changes. */
export function tryPatches(
  git: Git,
  base: string | null,
  patches: PatchToTry[],
  { onResult, signal }: TryOptions = {},
): Promise<Applicability[]> {
  return withTemporaryFolder(async (folder) => {
    const { gitDir, env } = await copyGitFolder(git, join(folder, 'common.git'), { withIndex: false, commands: [] })
    const GIT_WORK_TREE = join(folder, 'work')
    await mkdir(GIT_WORK_TREE)
    const index = new ScratchIndex(
      new Git(GIT_WORK_TREE, { ...env, GIT_DIR: gitDir, GIT_WORK_TREE, GIT_LFS_SKIP_SMUDGE: '1' }),
      join(folder, 'other-index'),
    )
    const commits = new RecentCommits(git, base)
    await index.startAt(base)
    const results: Applicability[] = []
    let squashed = 0
    for (const [at, patch] of patches.entries()) {
      if (signal?.aborted) break
      let result = at < squashed ? found('applied') : await tryOne(index, commits, patch)
      if (at === 0 && result.status === 'conflict' && (squashed = await squashedCount(index, patches)) > 0)
        result = found('applied')
      results.push(result)
      onResult?.(at, result)
    }
    return results
  })
}
