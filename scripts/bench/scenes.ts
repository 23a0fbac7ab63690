// The commands that the part `running` times, each with the repository that it runs in.
import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { once } from '../../shared/util/memo'
import { Repository } from '../../main/session/repository'
import { TestRepo } from '../../main/testing/repo'
import { settle, spread } from './repositories'
import { edit, plainFilesIn } from './working'

const [SWITCHED, REBASED, MERGED, UPSTREAM_FILES] = [1500, 50, 300, 100]
const [REFS, CLEANED] = [20_000, 100_000]

export interface Scene {
  title: string
  repo: TestRepo
  command: string[]
  /** The same work for Jujutsu. */
  jujutsu?: string[]
  /** Sets up the state that the command starts from. */
  reset: () => Promise<unknown>
  /** Throws unless that state is back. */
  checkUndone: () => void
  /** For a row that has a target for the whole run alone. */
  target?: number
  isBesideGitAlone?: boolean
  /** The baseline is Pathlight's own run of this, and not Git's. */
  beside?: Scene
  remove?: () => void
}

type Tree = () => Promise<TestRepo>

/** Makes the branches `bench-base`, and from it `bench-far`, `bench-near`, `bench-topic` and `bench-side`. */
function addBranches(repo: TestRepo) {
  repo.git('config', 'user.name', 'Test')
  repo.git('config', 'user.email', 'test@example.com')
  repo.git('config', 'gc.auto', '0')
  repo.git('config', 'maintenance.auto', 'false')
  repo.git('branch', 'bench-base')
  const names = spread(plainFilesIn(repo), SWITCHED + REBASED + MERGED + UPSTREAM_FILES)
  const take = (count: number) => {
    const taken = new Set(spread(names, count))
    names.splice(0, names.length, ...names.filter((name) => !taken.has(name)))
    return [...taken]
  }
  const branch = (name: string, commits: string[][]) => {
    repo.git('switch', '-qc', name, 'bench-base')
    for (const files of commits) {
      edit(repo, files)
      repo.git('update-index', '--', ...files)
      const commit = repo.git('commit-tree', '-p', 'HEAD', '-m', `Change ${files[0]}`, repo.git('write-tree').trim())
      repo.git('update-ref', 'HEAD', commit.trim())
    }
  }
  branch(
    'bench-topic',
    take(REBASED).map((name) => [name]),
  )
  branch('bench-near', [take(UPSTREAM_FILES)])
  branch('bench-side', [take(MERGED)])
  branch('bench-far', [take(SWITCHED)])
  // Commits that were fetched are in a pack.
  repo.git('repack', '-qdl', '--window=0')
  // The repository is its own remote, so that the pull has nothing to download.
  repo.git('remote', 'add', 'bench', repo.root)
  repo.git('fetch', '-q', 'bench', 'bench-far')
  return repo
}

const withBranches = new Map<Tree, Tree>()

function onTree(title: string, start: string, command: string[], jujutsu: string[]) {
  return async (tree: Tree): Promise<Scene> => {
    if (!withBranches.has(tree))
      withBranches.set(
        tree,
        once(async () => addBranches(await tree())),
      )
    const repo = await withBranches.get(tree)!()
    const commit = repo.git('rev-parse', start)
    const reset = () => (repo.git('checkout', '-qfB', 'bench-work', commit.trim()), settle(repo))
    const checkUndone = () => {
      if (repo.git('rev-parse', 'HEAD') !== commit || repo.status().length > 0)
        throw new Error('The undo was not exact.')
    }
    return { title, repo, command, jujutsu, reset, checkUndone }
  }
}

/** The refs and their reflogs are loose files, which is their costliest form. */
function withRefs(count: number): Scene {
  const repo = TestRepo.create()
  repo.commit({ file: 'content\n' })
  const [oid, log] = [repo.git('rev-parse', 'HEAD'), repo.read('.git/logs/refs/heads/main')]
  for (let at = 1; at < count; at++) {
    writeFileSync(repo.path(`.git/refs/heads/topic${at}`), oid)
    writeFileSync(repo.path(`.git/logs/refs/heads/topic${at}`), log)
  }
  return {
    title: `a new branch among ${count} refs`,
    repo,
    command: ['branch', 'new'],
    reset: async () => repo.tryGit(['branch', '-D', 'new']),
    checkUndone: () => {
      if (repo.git('branch', '--list', 'new') !== '') throw new Error('The branch is still there.')
    },
    remove: () => repo.remove(),
  }
}

async function manyRefs(): Promise<Scene> {
  const [scene, one] = [withRefs(REFS), withRefs(1)]
  await (await Repository.openHere(one.repo.root)).checkpoint()
  const reset = () => Promise.all([scene.reset(), one.reset()])
  const remove = () => [scene, one].forEach((each) => each.remove!())
  return { ...scene, reset, remove, target: 3, beside: one }
}

/** Nine files in ten are ignored. Each has its own content, of up to 2 KB. */
function manyUntracked(): Scene {
  const repo = TestRepo.create()
  repo.commit({ '.gitignore': 'build/\n' })
  const nameOf = (at: number) => `${at % 10 ? 'build' : 'notes'}/group${at % 47}/part${Math.floor(at / 2350)}/${at}.txt`
  const contentOf = (at: number) => `Line of file ${at}\n`.repeat(1 + (at % 100))
  const writeAll = () => {
    const names = Array.from({ length: CLEANED }, (_, at) => nameOf(at))
    for (const folder of new Set(names.map(dirname))) mkdirSync(join(repo.root, folder), { recursive: true })
    names.forEach((name, at) => writeFileSync(join(repo.root, name), contentOf(at)))
  }
  const reset = async () => {
    rmSync(join(repo.root, '.git', 'pathlight'), { recursive: true, force: true })
    if (!repo.exists('build')) writeAll()
    // Git alone would delete files that have not reached the disk yet, while a snapshot's fsync waits until they have.
    spawnSync('sync')
  }
  const checkUndone = () => {
    for (let at = 0; at < CLEANED; at++)
      if (repo.read(nameOf(at)) !== contentOf(at)) throw new Error(`${nameOf(at)} did not come back.`)
  }
  const [title, command] = [`clean -fdx of ${CLEANED} files`, ['clean', '-fdx']]
  return { title, repo, command, reset, checkUndone, target: 4, isBesideGitAlone: true, remove: () => repo.remove() }
}

const across = (work: string) => `${work} across ${SWITCHED} files`

export const SCENES = {
  switch: onTree(across('switch'), 'bench-base', ['switch', 'bench-far'], ['new', 'bench-far']),
  reset: onTree(across('reset --hard'), 'bench-far', ['reset', '--hard', 'bench-base'], ['new', 'bench-base']),
  pull: onTree(
    across('fast-forward pull'),
    'bench-base',
    ['pull', '--ff-only', 'bench', 'bench-far'],
    ['new', 'bench-far'],
  ),
  rebase: onTree(
    `rebase of ${REBASED} commits`,
    'bench-topic',
    ['rebase', 'bench-near'],
    ['rebase', '-b', '@', '-d', 'bench-near'],
  ),
  merge: onTree(
    `merge of ${MERGED} files`,
    'bench-near',
    ['merge', '--no-edit', 'bench-side'],
    ['new', 'bench-near', 'bench-side'],
  ),
  refs: manyRefs,
  clean: manyUntracked,
}
