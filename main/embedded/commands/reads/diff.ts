import { isSubmodule } from '../../../../shared/model/entry'
import { bytesOf } from '../../../fs/buffers'
import { readCommit } from '../../history/commits'
import { findRenames } from '../../history/renames'
import { objectNamed, treeNamed } from '../../history/revisions'
import { changesIn } from '../../history/search'
import { diffFiles, diffTrees, filesOf, letterOf, type Difference } from '../../store/trees'
import type { Parsed } from '../../call'
import { NO_OID } from '../../store/objects'
import type { Repo } from '../../store/repo'
import { formatPatch } from '../../text/patch'
import { committable } from '../../worktree/switch-files'
import { Worktree, isFlagged } from '../../worktree/worktree'

const PATCH = 'patch no-color no-ext-diff no-textconv unified= inter-hunk-context='
const LISTING = 'z r raw name-only name-status no-renames find-renames|M diff-filter= ignore-submodules='

const contentOf = async (repo: Repo, name: string) =>
  bytesOf(await repo.objects.read(await objectNamed(repo, name), 'blob'))

/** The patch of one file, without its header. */
async function patchOf(tree: Worktree, args: Parsed, path: string, before: string, after: string): Promise<string> {
  const marked = (await tree.loadAttributes()).of(path).get('diff')
  return formatPatch(before, after, {
    binary: typeof marked === 'boolean' ? !marked : undefined,
    context: Number(args.text('unified') ?? 3),
    interHunkContext: Number(args.text('inter-hunk-context') ?? 0),
  })
}

export async function diffWorktree(repo: Repo): Promise<void> {
  const args = repo.call.parse(`${PATCH} ${LISTING} R`)
  const tree = new Worktree(repo)
  for (const path of tree.index.paths) {
    const entry = tree.index.entry(path)
    if (entry && (isFlagged(entry) || isSubmodule(entry))) continue
    if (entry && tree.looksUnchanged(path, entry) && (await tree.holds(path, entry))) continue
    if (!args.has('patch')) repo.call.print(`${path}\0`)
    else if (entry) {
      const onDisk = tree.stat(path)?.isDirectory() === false ? bytesOf(await tree.readAsStored(path)) : ''
      const stored = await contentOf(repo, entry.oid)
      const [before, after] = args.has('R') ? [onDisk, stored] : [stored, onDisk]
      repo.call.print(await patchOf(tree, args, path, before, after))
    }
  }
}

async function list(repo: Repo, args: Parsed, differences: Difference[]): Promise<void> {
  const renames = args.has('find-renames') ? await findRenames(repo, differences) : []
  const byTarget = new Map(renames.map((rename) => [rename.target, rename]))
  const sources = new Set(renames.map(({ source }) => source))
  for (const difference of differences.filter((each) => !sources.has(each))) {
    const rename = byTarget.get(difference)
    const letter = rename ? `R${String(Math.floor(rename.score)).padStart(3, '0')}` : letterOf(difference)
    if (args.text('diff-filter')?.includes(letter[0]!) === false) continue
    const sides = [(rename?.source ?? difference).from, difference.to]
    const raw = `:${[...sides.map((side) => side?.mode ?? '000000'), ...sides.map((side) => side?.oid ?? NO_OID)].join(' ')} `
    const lead = args.has('name-only') ? '' : `${args.has('name-status') ? '' : raw}${letter}\0`
    repo.call.print(`${lead}${rename ? `${rename.source.path}\0` : ''}${difference.path}\0`)
  }
}

export async function diffIndex(repo: Repo): Promise<void> {
  const args = repo.call.parse(`${LISTING} cached ita-invisible-in-index`)
  const index = repo.readIndex()
  const differences = diffFiles(await filesOf(repo, await treeNamed(repo, args.operands[0]!)), committable(index))
  const isInConflict = ({ path }: Difference) => index.has(path) && !index.entry(path)
  await list(
    repo,
    args,
    differences.filter((each) => !isInConflict(each)),
  )
}

export async function diffTree(repo: Repo): Promise<void> {
  const args = repo.call.parse(`${PATCH} ${LISTING} stdin m root no-commit-id`)
  if (!args.has('stdin')) {
    const [from, to] = await Promise.all(args.operands.map((name) => treeNamed(repo, name)))
    const differences = await diffTrees(repo, from, to)
    if (!args.has('patch')) return list(repo, args, differences)
    const [file, other] = differences
    if (other) throw repo.call.lacks('--patch of several files')
    if (!file) return
    const [before, after] = await Promise.all(
      [file.from, file.to].map(async (side) => (side ? contentOf(repo, side.oid) : '')),
    )
    return repo.call.print(await patchOf(new Worktree(repo), args, file.path, before!, after!))
  }
  for (const [oid, ...given] of repo.call.inputRecords().map((line) => line.split(' '))) {
    const commit = await readCommit(repo, oid!)
    const parents = given.length > 0 ? given : commit.parents
    for (const parent of parents.length > 0 ? parents : [undefined])
      await list(repo, args, await changesIn(repo, commit, parent))
  }
}
