import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { toBytes } from '../../../shared/util/bytes'
import { Repository } from '../../session/repository'
import { run, step, test } from '../../testing/fixtures'
import { observe } from '../../testing/observe'
import { whenItRuns } from '../../trust/settings'
import { openDifftool } from './open-difftool'

const UNSTAGED = { kind: 'section', section: 'unstaged' }
const LONG_ENOUGH_MS = 60_000

const openTool = async (repo, sides, ...names) =>
  openDifftool(await Repository.openHere(repo.root), sides, names.map(toBytes), LONG_ENOUGH_MS)

test('the diff tool gets the two versions of just that file, or two folders', async ({ repo, scratch }) => {
  repo.commit({ '*': 'first\n', other: 'a\n' })
  repo.commit({ '*': 'second\n', other: 'b\n' })
  repo.stage({ '*': 'staged\n' })
  repo.write({ '*': 'disk\n', other: 'c\n', new: 'untracked\n' })
  repo.git('config', 'diff.tool', 'vimdiff')
  repo.git('config', 'diff.guitool', 'mine')
  repo.git('config', 'difftool.mine.cmd', `grep -Rh . "$LOCAL" "$REMOTE" > '${scratch}/seen'`)
  const seen = async (...args) => {
    await openTool(repo, ...args)
    return readFileSync(`${scratch}/seen`, 'utf8').trim().split('\n')
  }
  const [from, to] = repo.git('rev-parse', 'HEAD^', 'HEAD').split('\n')
  expect(await seen(UNSTAGED, '*')).toEqual(['staged', 'disk'])
  expect(await seen(UNSTAGED, 'new')).toEqual(['untracked'])
  expect(await seen({ kind: 'section', section: 'staged' }, '*')).toEqual(['second', 'staged'])
  expect(await seen({ kind: 'disk', commit: from }, '*')).toEqual(['first', 'disk'])
  expect(await seen({ kind: 'commits', pair: { from: null, to: from } }, '*')).toEqual(['first'])
  expect((await seen({ kind: 'commits', pair: { from, to } })).sort()).toEqual(['a', 'b', 'first', 'second'])
})

test('a tool that is not set, is missing or needs a terminal is reported', async ({ repo }) => {
  repo.commit({ f: 'a\n' })
  repo.write({ f: 'b\n' })
  await expect(openTool(repo, UNSTAGED, 'f')).rejects.toThrow('No diff tool is set')
  repo.git('config', 'merge.tool', 'nvimdiff')
  const { engine } = await Repository.openHere(repo.root)
  expect((await engine.externalTools()).merge).toMatchObject({
    name: 'nvimdiff',
    problem: { message: 'The merge tool nvimdiff needs a terminal.' },
  })
  repo.git('config', 'diff.tool', 'mine')
  repo.git('config', 'difftool.mine.cmd', './not-installed')
  await expect(openTool(repo, UNSTAGED, 'f')).rejects.toThrow(/mine failed: .*not-installed/)
  repo.git('config', 'difftool.mine.cmd', 'cat "$LOCAL"')
  await expect(openTool(repo, UNSTAGED, 'f')).rejects.toThrow('needs a terminal')
})

test('what the merge tool resolves can be undone', async ({ repo }) => {
  repo.conflict('[id].ts', 'a*', 'ab')
  repo.git('config', 'merge.tool', 'mine')
  repo.git('config', 'mergetool.mine.cmd', 'cat "$LOCAL" "$REMOTE" > "$MERGED"')
  repo.git('config', 'mergetool.mine.trustExitCode', 'true')
  const actionFor = async (name) => (await Repository.openHere(repo.root)).engine.mergetoolAction(toBytes(name))
  const before = observe(repo)
  await run(repo, await actionFor('[id].ts'), { withoutPreview: true })
  expect(repo.read('[id].ts')).toBe('ours\ntheirs\n')
  expect(repo.status()).toEqual(['M  [id].ts', 'UU a*', 'UU ab', '?? [id].ts.orig'])
  await expect(actionFor('[id].ts')).rejects.toThrow('is not in conflict')
  await expect(actionFor('a*')).rejects.toThrow('and open ab too')
  await step(repo, 'undo')
  expect(observe(repo)).toEqual(before)
})

test('a repository needs trust for a tool of its own, but not to choose among the installed ones', () => {
  expect(whenItRuns('difftool.mine.cmd', 'mine')).toContain('diff tool')
  expect(whenItRuns('mergetool.meld.path', './meld')).toContain('merge tool')
  expect(whenItRuns('diff.guitool', '../script')).toContain('diff tool')
  expect(whenItRuns('merge.tool', 'meld')).toBeNull()
})
