import { describe, expect } from 'vitest'
import { NO_PATHS } from '../../../shared/model/action'
import { toText } from '../../../shared/util/bytes'
import { createEngine } from '../../engine/engine'
import { serveReads } from '../../engine/reads'
import { discover } from '../../git/discover'
import { createReader } from '../../state/create-reader'
import { byName, planOf, run, runBothWays, step, test } from '../../testing/fixtures'
import type { TestRepo } from '../../testing/repo'
import { open } from '../../testing/timeline'

async function listed(repo: TestRepo, scope = 'changes') {
  const query = { scope, selection: NO_PATHS, onlyPicked: false, search: '', tree: false, collapsed: [] }
  const { sections } = await (await open(repo)).engine.list(query, null)
  return sections.flatMap(({ firstRows }) => firstRows.map(({ path }) => toText(path)))
}

const byGit = (repo: TestRepo) => repo.git('status', '--porcelain').match(/(?<=^...).+/gm) ?? []

function home(repo: TestRepo) {
  repo.commit({ '.vimrc': 'a', 'bin/kept': 'a' })
  repo.git('config', 'status.showUntrackedFiles', 'no')
  repo.write({ '.vimrc': 'b', 'Documents/letter': 'Dear reader', 'bin/new': 'a' })
}

describe('status.showUntrackedFiles=no', () => {
  test('keeps untracked files out of the changes, the points and the watched folders', async ({ repo }) => {
    home(repo)
    expect(await listed(repo)).toEqual(byGit(repo))
    expect(await listed(repo, 'untracked')).toEqual(['Documents/letter', 'bin/new'])
    const { engine } = await open(repo)
    expect((await engine.checkpointFacts())[0].files.map(({ path }) => path)).toEqual(['.vimrc'])
    expect(await engine.ignoredFolders()).toEqual(['Documents'])
  })

  test('they are looked for only by a plan that can take them, and only where it can', async ({ repo }) => {
    home(repo)
    const [location, searched] = [await discover(repo.root), []]
    const serve = serveReads(location)
    const reader = createReader((scope, name, args) => {
      if (name === 'status' && !args[0]?.hidesUntracked) searched.push('everywhere')
      if (name === 'statusOf' && !args[1]?.hidesUntracked) searched.push(...args[0])
      return serve(scope, name, args)
    })
    const engine = createEngine(reader, location)
    const pathsOf = async (line: string) =>
      (await engine.preview((await engine.parseLine(line)).action)).changes.map(({ path }) => path)
    expect(await pathsOf('git add -u')).toEqual(['.vimrc'])
    expect(await pathsOf('git add .vimrc')).toEqual(['.vimrc'])
    expect(await pathsOf("git add 'bin/*'")).toEqual(['bin/new'])
    expect(searched).toEqual(['bin'])
    expect(await pathsOf('git add .')).toEqual(['.vimrc', 'Documents/letter', 'bin/new'])
  })

  test.for(['git clean -fd', 'git stash -u', byName('add', ['bin/new'])])('%j is undone', (command, { repo }) => {
    home(repo)
    return runBothWays(repo, command)
  })

  test('a run without a preview is undone in the hidden files too', async ({ repo }) => {
    home(repo)
    repo.git('config', 'alias.tidy', '!rm -r Documents; echo b >bin/new; echo c >made')
    await run(repo, 'git tidy', { withoutPreview: true })
    expect(repo.exists('Documents')).toBe(false)
    await step(repo, 'undo', { force: true })
    expect([repo.read('Documents/letter'), repo.read('bin/new'), repo.exists('made')]).toEqual([
      'Dear reader',
      'a',
      false,
    ])
  })
})

describe('submodules', () => {
  test('are listed as their ignore settings say', async ({ repo }) => {
    const [moved, edited, extra] = ['moved', 'edited', 'extra'].map((name) => repo.addSubmodule(name, { x: 'a' }))
    repo.git('commit', '-qm', 'Base')
    moved.commit({ x: 'b' })
    edited.write({ x: 'b' })
    extra.write({ y: 'b' })
    const settings = [
      ['diff.ignoreSubmodules', 'untracked'],
      ['diff.ignoreSubmodules', 'dirty'],
      ['diff.ignoreSubmodules', 'all'],
      ['-f', '.gitmodules', 'submodule.edited.ignore', 'untracked'],
      ['submodule.edited.ignore', 'dirty'],
    ]
    for (const setting of settings) {
      repo.git('config', ...setting)
      expect(await listed(repo), setting.join(' ')).toEqual(byGit(repo))
    }
  })

  test('Discard on one that has moved offers the update that takes it back', async ({ repo }) => {
    const inner = repo.addSubmodule('lib', { x: 'a' })
    repo.git('commit', '-qm', 'Base')
    inner.commit({ x: 'b' })
    const { offers } = await planOf(repo, byName('discard', ['lib']))
    await run(repo, offers[0].action)
    expect(inner.read('x')).toBe('a')
  })
})
