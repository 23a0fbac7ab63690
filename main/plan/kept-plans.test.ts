import { appendFileSync, writeFileSync } from 'node:fs'
import { afterEach, describe, expect, vi } from 'vitest'
import { createEngine } from '../engine/engine'
import { serveReads } from '../engine/reads'
import { discover } from '../git/discover'
import { createReader } from '../state/create-reader'
import { test } from '../testing/fixtures'
import type { TestRepo } from '../testing/repo'
import { isGitFrom } from '../git/version'

afterEach(() => void vi.unstubAllEnvs())

/** An engine that counts its reads. `during` runs as a rehearsal begins. */
async function watched(repo: TestRepo, line: string, during = () => {}) {
  const location = await discover(repo.root)
  const { folder, roots } = location
  const [serve, counts] = [serveReads(location), { plans: 0, status: 0 }]
  const reader = createReader((scope, name, args) => {
    if (name === 'status') counts.status++
    if (name === 'rehearsal') {
      counts.plans++
      during()
    }
    return serve(scope, name, args)
  })
  const engine = createEngine(reader, { folder, roots })
  const typed = await engine.parseLine(line)
  if ('refusal' in typed) throw new Error(typed.refusal.message)
  return { engine, counts, action: typed.action }
}

function withTopic(repo: TestRepo) {
  repo.commit({ 'a.txt': 'a\n', 'notes.txt': 'notes\n', '.gitignore': '*.log\n' })
  repo.branchOff('topic', { 'a.txt': 'topic\n', 'new/b.txt': 'b\n' })
  repo.git('switch', '-q', 'topic')
  repo.write({ 'kept.log': 'tracked\n' })
  repo.git('add', '-f', 'kept.log')
  repo.commit({})
  repo.git('switch', '-q', 'main')
  repo.write({ 'notes.txt': 'edited\n', 'build.log': '', 'untracked.txt': '' })
}

const keepWriting = (repo: TestRepo) => {
  for (const name of ['build.log', 'untracked.txt', 'notes.txt']) appendFileSync(repo.path(name), 'more\n')
  repo.write({ [`temporary-${Math.random()}`]: '' })
}

test('files that a switch leaves alone may change, before or during its rehearsal', async ({ repo }) => {
  withTopic(repo)
  const { engine, counts, action } = await watched(repo, 'git switch topic', () => keepWriting(repo))
  const first = engine.plan(action, 'posix')
  await vi.waitUntil(() => counts.plans > 0, { timeout: 60_000, interval: 5 })
  await engine.refresh()
  const [shown, again] = await Promise.all([first, engine.plan(action, 'posix')])
  expect(again).toEqual(shown)

  const { plans } = counts
  keepWriting(repo)
  await engine.refresh()
  expect(await engine.plan(action, 'posix')).toEqual(shown)
  expect(await engine.prepare(action)).toMatchObject({ fingerprint: shown.fingerprint, refusal: null })
  expect(counts.plans).toBe(plans)
})

test('a plan that depends on a file which never rests is still given', async ({ repo }) => {
  withTopic(repo)
  const { engine, action } = await watched(repo, 'git reset --hard topic', () => keepWriting(repo))
  const shown = await engine.plan(action, 'posix')
  expect(await engine.prepare(action)).toMatchObject({ fingerprint: shown.fingerprint, refusal: null })
})

type Step = (repo: TestRepo, scratch: string) => unknown
const patchFor = (name: string) => `--- /dev/null\n+++ b/${name}\n@@ -0,0 +1 @@\n+new\n`
const diverge: Step = (repo) => {
  repo.git('restore', 'notes.txt')
  repo.commit({ 'a.txt': 'main\n', 'untracked.txt': null })
}
const moveTopic: Step = (repo) => repo.git('branch', '-f', 'topic', 'topic~')

const CHANGES: Record<string, [line: string, change: Step, prepare?: Step]> = {
  'a moved ref': ['git switch topic', moveTopic],
  'a moved packed ref': ['git switch topic', (repo) => [moveTopic(repo, ''), repo.git('pack-refs', '--all')]],
  'an edit to a file that is written': ['git switch topic', (repo) => repo.write({ 'a.txt': 'mine\n' })],
  'an edit to any file': ['git reset --hard topic', (repo) => repo.write({ '.gitignore': 'mine\n' })],
  'an untracked file in the way': ['git switch topic', (repo) => repo.write({ 'new/b.txt': 'mine\n' })],
  'a file in the way of a folder': ['git switch topic', (repo) => repo.write({ new: 'mine\n' })],
  'an ignored file in the way': ['git switch topic', (repo) => repo.write({ 'kept.log': 'mine\n' })],
  'a further edit to an edited file': [
    'git switch --merge topic',
    (repo) => repo.write({ 'a.txt': 'other\n' }),
    (repo) => repo.write({ 'a.txt': 'topic\n' }),
  ],
  'an edit that a flag hides': [
    'git switch topic',
    (repo) => repo.write({ 'a.txt': 'mine\n' }),
    (repo) => repo.git('update-index', '--assume-unchanged', 'a.txt'),
  ],
  'the index': ['git reset --hard topic', (repo) => repo.git('add', 'untracked.txt')],
  'the config': ['git merge topic', (repo) => repo.git('config', 'merge.ff', 'only'), diverge],
  'an included config file': [
    'git merge topic',
    (_, scratch) => writeFileSync(`${scratch}/included`, '[merge]\nff = only\n'),
    (repo, scratch) => [diverge(repo, scratch), repo.git('config', 'include.path', `${scratch}/included`)],
  ],
  'an attributes file': ['git merge topic', (repo) => repo.write({ '.gitattributes': '* merge=union\n' }), diverge],
  'info/attributes': ['git merge topic', (repo) => repo.write({ '.git/info/attributes': '* merge=union\n' }), diverge],
  "the user's ignore file": [
    'git switch topic',
    (_, scratch) => writeFileSync(`${scratch}/ignore`, 'b.txt\n'),
    (repo, scratch) => [repo.write({ 'new/b.txt': 'mine\n' }), vi.stubEnv('GIT_CONFIG_VALUE_0', `${scratch}/ignore`)],
  ],
  'an operation in progress': [
    'git switch topic',
    (repo) => repo.write({ '.git/MERGE_HEAD': repo.git('rev-parse', 'topic') }),
  ],
  'a reflog': ['git branch old topic@{1}', (repo) => repo.git('reflog', 'delete', '--rewrite', 'topic@{1}')],
  'another worktree': [
    'git switch topic',
    (repo, scratch) => repo.git('worktree', 'add', '-q', `${scratch}/w`, 'topic'),
  ],
  'an input file': [
    'git apply SCRATCH/x.patch',
    (_, scratch) => writeFileSync(`${scratch}/x.patch`, patchFor('two')),
    (_, scratch) => writeFileSync(`${scratch}/x.patch`, patchFor('one')),
  ],
  'an edited file that a merge driver reads': [
    'git merge topic',
    (repo) => repo.write({ 'tools/status.sh': 'exit 1\n' }),
    (repo, scratch) => {
      diverge(repo, scratch)
      repo.commit({
        '.gitattributes': 'a.txt merge=own\n',
        'tools/merge.sh': '. tools/status.sh\n',
        'tools/status.sh': '',
      })
      repo.git('config', 'merge.own.driver', 'sh tools/merge.sh')
      repo.write({ 'tools/status.sh': 'exit 0\n' })
    },
  ],
  'a new untracked file': ['git add -A && git commit -m all', (repo) => repo.write({ 'another.txt': '' })],
}

describe('the recheck before a run notices', () => {
  test.for(Object.keys(CHANGES))('%s', async (name, { repo, scratch, skip }) => {
    skip(name === "the user's ignore file" && !isGitFrom(2, 31), 'This Git takes no settings from variables.')
    const [text, change, prepare] = CHANGES[name]!
    const line = text.replace('SCRATCH', scratch)
    withTopic(repo)
    prepare?.(repo, scratch)
    const { engine, action } = await watched(repo, line)
    const shown = await engine.preview(action)
    change(repo, scratch)
    const [{ fingerprint, refusal }, fresh] = [await engine.prepare(action), await watched(repo, line)]
    const expected = await fresh.engine.preview(action)
    expect([expected.fingerprint, expected.refusal]).not.toEqual([shown.fingerprint, shown.refusal])
    expect([fingerprint, refusal]).toEqual([expected.fingerprint, expected.refusal])
  })
})

test('the command line reads the status and rehearses once for a new branch', async ({ repo }) => {
  withTopic(repo)
  const { engine, counts, action } = await watched(repo, 'git branch other')
  // Only a status that was read a moment ago is trusted, and this test must not depend on the machine's speed.
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 100)
  try {
    await engine.refresh()
    counts.status = 0
    const { fingerprint } = await engine.preview(action)
    expect(await engine.prepare(action)).toMatchObject({ fingerprint })
    expect(counts).toEqual({ plans: 1, status: 0 })
  } finally {
    clock.mockRestore()
  }
})

test('a pull whose fetch brings nothing does not rehearse its second stage again', async ({ repo, scratch }) => {
  repo.commit({ 'a.txt': 'a\n' })
  const clone = repo.cloneTo(`${scratch}/clone`)
  repo.commit({ 'a.txt': 'b\n' })
  clone.git('fetch', '-q')
  const { engine, counts, action } = await watched(clone, 'git pull')
  await engine.plan(action, 'posix')
  const { plans } = counts
  const { stages } = await engine.prepare(action)
  clone.git('-c', 'maintenance.auto=false', 'fetch', '-q')
  expect(await engine.prepare(stages!.then)).toMatchObject({ fingerprint: stages!.expected, files: 1 })
  expect(counts.plans).toBe(plans)
})

test('a preview that has asked a remote does not ask it again before the run', async ({ repo, scratch }) => {
  repo.commit({ 'a.txt': 'a\n' })
  const clone = repo.cloneTo(`${scratch}/clone`)
  const { engine, counts, action } = await watched(clone, 'git fetch origin main:copy')
  const online = (await engine.quickPlan(action, 'posix')).askRemote!.action
  const shown = await engine.plan(online, 'posix')
  expect(shown.moves).toEqual([expect.stringContaining('Creates the branch copy')])
  const { plans } = counts
  clone.write({ 'untracked.txt': '' })
  expect(await engine.prepare(online)).toMatchObject({ fingerprint: shown.fingerprint })
  expect(counts.plans).toBe(plans)
})
