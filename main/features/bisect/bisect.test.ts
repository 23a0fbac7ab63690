import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { stepsFor } from '../../../shared/features/bisect/status'
import { actionOf } from '../../../shared/model/action'
import { processOf } from '../../fs/processes'
import { planOf, run, runBothWays, step, test } from '../../testing/fixtures'
import { engineOf, importCommits } from '../../testing/history'
import { everyByte, observe } from '../../testing/observe'
import { hasReftable, TestRepo } from '../../testing/repo'

/** Commit n writes n to `version`, and to `odd/n` if it is odd. */
function makeLine(repo: TestRepo, count = 8) {
  for (let n = 0; n < count; n++)
    repo.commit({ version: `${n}\n`, ...(n % 2 === 1 && { [`odd/${n}`]: '' }) }, `Commit ${n}`)
  return repo.git('rev-list', '--reverse', 'HEAD').split('\n')
}

const statusOf = async (repo: TestRepo) => (await engineOf(repo)).bisectStatus()
const start = (bad: string, good: string, elements: string[] = [], options = {}) => ({
  ...actionOf('bisect start', options, bad, good),
  selection: { kind: 'pattern', elements },
})
const mark = (...operands: string[]) => actionOf('bisect mark', {}, ...operands)
const drive = (script: string) => ({ ...actionOf('bisect run'), script })
const logOf = (repo: TestRepo) => repo.git('bisect', 'log').match(/^# \S+: .*/gm)

test('finds the first bad commit, and each step is as planned and can be undone', async ({ repo }) => {
  const oids = makeLine(repo)
  repo.write({ untracked: 'mine' })
  expect(await statusOf(repo)).toBeNull()
  await runBothWays(repo, start('main', oids[0]))
  expect(await statusOf(repo)).toMatchObject({ origin: 'main', lastMark: null, stage: { left: 7, steps: 3 } })
  for (let status; (status = await statusOf(repo)).stage.kind === 'testing';)
    await runBothWays(repo, mark(Number(repo.read('version')) >= 5 ? 'bad' : 'good', status.current.oid))
  expect((await statusOf(repo)).stage).toEqual({ kind: 'found', commit: { oid: oids[5], subject: 'Commit 5' } })
  expect(await planOf(repo, actionOf('bisect reset'))).toMatchObject({ result: 'You are on main.', needsReview: false })
  await runBothWays(repo, actionOf('bisect reset'))
  expect([await statusOf(repo), repo.status()]).toEqual([null, ['?? untracked']])
}, 60_000)

test('counts the steps as Git does', ({ repo }) => {
  const parents = (at: number) => (at > 0 ? [at - 1] : [])
  importCommits(
    repo,
    Array.from({ length: 90 }, (_, at) => ({ branch: 'main', parents: parents(at), time: at + 1 })),
  )
  for (const count of [2, 3, 4, 5, 6, 10, 11, 21, 22, 42, 43, 85, 86]) {
    const steps = /bisect_steps=(\d+)/.exec(repo.git('rev-list', '--bisect-vars', `main~${count}..main`))[1]
    expect(stepsFor(count), `${count} commits`).toBe(Number(steps) + 1)
  }
})

test('rules out what lies outside the range or the pathspec', async ({ repo }) => {
  const oids = makeLine(repo).slice(0, 8)
  const left = async () => {
    const verdicts = await (await engineOf(repo)).bisectVerdicts(oids)
    return oids.flatMap((oid, at) => (verdicts[oid].isRuledOut ? [] : `${at}${verdicts[oid].mark ?? ''}`))
  }
  await run(repo, start('main', oids[0], ['odd/*']))
  expect(await left()).toEqual(['1', '3', '5', '7bad'])
  repo.git('bisect', 'good', oids[1])
  repo.git('bisect', 'skip', oids[3])
  expect(await left()).toEqual(['3skip', '5', '7bad'])
  expect((await statusOf(repo)).pathspec).toEqual(['odd/*'])
})

test('takes a pathspec of exclusions alone, which Git would match with nothing', async ({ repo }) => {
  const oids = makeLine(repo)
  expect(await run(repo, start('main', oids[0], [':!version']))).toMatchObject({ entry: { outcome: 'done' } })
  expect((await statusOf(repo)).stage).toMatchObject({ kind: 'testing', left: 4 })
})

test('refuses with the cause, and changes nothing', async ({ repo }) => {
  const oids = makeLine(repo)
  const refusal = async (action) => {
    const before = observe(repo)
    const { refusal } = await run(repo, action)
    expect(observe(repo)).toEqual(before)
    return refusal?.message
  }
  expect(await refusal(start('mian', oids[0]))).toContain("no branch, tag or commit 'mian'")
  expect(await refusal(start('main', 'HEAD'))).toContain('the same commit')
  expect(await refusal(start('main~3', 'main'))).toContain('main~3 is older than main')
  expect(await refusal(start('main', 'main~3', ['nowhere']))).toBe('No commit from main~3 to main touches nowhere.')
  expect(await refusal(mark('good', 'HEAD'))).toBe('No bisection is in progress.')
  repo.git('bisect', 'start', 'main~1', oids[0])
  expect(await refusal(mark('old', 'HEAD'))).toContain('good, bad and skip')
  expect(await refusal(mark('good', 'main'))).toContain('by the marks so far, it is bad')
  expect(await refusal(mark('bad', oids[0]))).toContain('by the marks so far, it is good')
  expect(await refusal(drive(' '))).toBe('No command is given.')
  // Git itself would record the mark, and then fail to check out.
  repo.write({ version: 'my edit\n' })
  expect(await refusal(mark('good', 'HEAD'))).toContain('your local changes to version are in the way')
}, 30_000)

describe('a bisection from a terminal', () => {
  test('waits for both ends, in its own terms', async ({ repo }) => {
    const oids = makeLine(repo)
    repo.git('bisect', 'start', '--term-new=slow', '--term-old=fast', '--', "it's odd!", 'odd')
    expect(await statusOf(repo)).toMatchObject({ pathspec: ["it's odd!", 'odd'], stage: { missing: ['slow', 'fast'] } })
    await runBothWays(repo, mark('slow', 'HEAD'))
    expect((await statusOf(repo)).stage).toEqual({ kind: 'waiting', missing: ['fast'] })
    await run(repo, mark('fast', oids[0]))
    expect((await statusOf(repo)).stage).toMatchObject({ kind: 'testing', left: 4, at: 'candidate' })
  })

  test('with --no-checkout, tests BISECT_HEAD and leaves the files', async ({ repo }) => {
    const oids = makeLine(repo)
    repo.git('bisect', 'start', '--no-checkout', 'main', oids[0])
    const { current, noCheckout } = await statusOf(repo)
    expect([noCheckout, current.oid]).toEqual([true, repo.git('rev-parse', 'BISECT_HEAD').trim()])
    await runBothWays(repo, mark('good', current.oid), {
      see: () => [observe(repo), repo.git('rev-parse', 'BISECT_HEAD')],
    })
    expect(repo.read('version')).toBe('7\n')
    expect((await statusOf(repo)).current.oid).not.toBe(current.oid)
  })

  test('with --first-parent, counts a merge as one commit', async ({ repo }) => {
    const oids = makeLine(repo, 2)
    repo.branchOff('topic', { a: '1' }, { a: '2' }, { a: '3' })
    repo.git('merge', '--no-ff', '-m', 'Merge', 'topic')
    repo.git('bisect', 'start', '--first-parent', 'main', oids[0])
    expect(await statusOf(repo)).toMatchObject({ firstParent: true, stage: { left: 2 } })
    repo.git('bisect', 'good')
    expect((await statusOf(repo)).stage).toMatchObject({ kind: 'found', commit: { subject: 'Merge' } })
  })

  test('ends on the skipped commits, if only they are left', async ({ repo }) => {
    const oids = makeLine(repo, 4)
    repo.git('bisect', 'start', 'main', oids[0])
    repo.git('bisect', 'skip', oids[1])
    const last = mark('skip', oids[2])
    expect(await planOf(repo, last)).toMatchObject({ stopsWithAnswer: true, needsReview: false, advice: [] })
    await runBothWays(repo, last, { outcome: 'halted' })
    const { stage } = await statusOf(repo)
    expect([stage.kind, stage.commits.map(({ oid }) => oid)]).toEqual(['only-skipped', [oids[3], oids[2], oids[1]]])
  })

  test('says so if the first bad commit is outside the pathspec', async ({ repo }) => {
    const oids = makeLine(repo, 5)
    repo.git('bisect', 'start', 'main', oids[0], '--', 'odd')
    expect(await run(repo, mark('good', oids[3]))).toMatchObject({ entry: { outcome: 'halted' } })
    expect((await statusOf(repo)).stage).toEqual({ kind: 'none-left' })
  })

  test('tests the merge base first, if the good commit is on another branch', async ({ repo }) => {
    makeLine(repo, 2)
    repo.branchOff('topic', { a: '1' })
    repo.commit({ b: '1' })
    repo.git('bisect', 'start', 'main', 'topic')
    expect(await statusOf(repo)).toMatchObject({ current: { subject: 'Commit 1' }, stage: { at: 'merge-base' } })
    expect(await run(repo, mark('bad', 'HEAD'))).toMatchObject({ entry: { outcome: 'halted' } })
    expect((await statusOf(repo)).stage).toEqual({ kind: 'reversed' })
  })

  test('leads back to the commit to test after a switch', async ({ repo }) => {
    const oids = makeLine(repo)
    repo.git('bisect', 'start', 'main', oids[0])
    const before = await statusOf(repo)
    repo.git('checkout', '-q', 'main')
    expect((await statusOf(repo)).stage.at).toBe('elsewhere')
    await run(repo, actionOf('bisect next'))
    expect(await statusOf(repo)).toEqual(before)
  })

  test('has its marks taken back one by one', async ({ repo }) => {
    makeLine(repo, 16)
    repo.git('bisect', 'start', '--term-new=slow', '--term-old=fast', '--first-parent', 'HEAD', 'HEAD~15', '--', '.')
    const states = []
    for (const term of ['slow', 'fast', 'skip']) {
      states.unshift([await statusOf(repo), logOf(repo)])
      repo.git('bisect', term)
    }
    await runBothWays(repo, actionOf('bisect back'))
    for (const state of states) {
      expect([await statusOf(repo), logOf(repo)]).toEqual(state)
      await run(repo, actionOf('bisect back'))
    }
    expect((await planOf(repo, actionOf('bisect back'))).refusal.message).toContain('Nothing has been marked')
  }, 30_000)

  for (const format of ['files', 'reftable'])
    test.skipIf(format === 'reftable' && !hasReftable())(
      `belongs to its worktree, with ${format}`,
      async ({ scratch }) => {
        const repo = TestRepo.create(join(scratch, 'main'), ...(format === 'files' ? [] : ['--ref-format=reftable']))
        const oids = makeLine(repo)
        repo.git('worktree', 'add', '-q', '-b', 'other', '../linked')
        const linked = new TestRepo(join(scratch, 'linked'))
        for (const options of [[], ['--no-checkout']]) {
          linked.git('bisect', 'start', ...options, 'other', oids[0])
          const before = await statusOf(linked)
          expect([await statusOf(repo), before]).toMatchObject([
            null,
            { origin: 'other', stage: { left: 7, at: 'candidate' } },
          ])
          await run(linked, mark('bad', before.current.oid))
          expect((await statusOf(linked)).stage.left).toBe(oids.indexOf(before.current.oid))
          await step(linked, 'undo')
          expect(await statusOf(linked)).toEqual(before)
          linked.git('bisect', 'reset')
        }
      },
      30_000,
    )
})

describe('a command that drives it', () => {
  test('never runs in a preview, needs consent, and is one step of undo', async ({ repo, scratch }) => {
    const oids = makeLine(repo)
    repo.git('bisect', 'start', 'main', oids[0])
    const action = drive(`echo "saw $(cat version)" | tee -a '${scratch}/ran'; test $(cat version) -lt 6`)
    const [untouched, before] = [everyByte(repo), observe(repo)]
    expect(await planOf(repo, action)).toMatchObject({
      certainty: 'unknown',
      shell: expect.stringContaining('run sh -c'),
    })
    expect(everyByte(repo)).toEqual(untouched)
    expect(await run(repo, action)).toMatchObject({ kind: 'refused' })
    expect(new TestRepo(scratch).exists('ran')).toBe(false)
    expect((await planOf(repo, drive('make -j4 test'))).shell).toBe('git bisect run make -j4 test')

    const { entry } = await run(repo, action, { withoutPreview: true })
    expect(entry).toMatchObject({ outcome: 'done', output: expect.stringContaining('saw 6') })
    expect((await statusOf(repo)).stage.commit.oid).toBe(oids[6])
    await step(repo, 'undo')
    expect(observe(repo)).toEqual(before)
  })

  test.skipIf(process.platform !== 'linux')(
    'is stopped with all that it has started, and marks nothing',
    async ({ repo }) => {
      const oids = makeLine(repo)
      repo.git('bisect', 'start', 'main', oids[0])
      const log = logOf(repo)
      const waiter = (before = '') => `sh -c '${before}echo pid $$; exec sleep 60'`
      const children = [waiter(), waiter('trap "" TERM; '), `setsid ${waiter()}`, `timeout 60 ${waiter()}`]
      const controller = new AbortController()
      let output = ''
      const pids = () => [...output.matchAll(/^pid (\d+)$/gm)].map(([, pid]) => Number(pid))
      const onOutput = (text: string) => {
        output += text
        if (pids().length === children.length) controller.abort()
      }
      const script = `trap 'exit 1' TERM; ${children.join(' & ')} & wait`
      const { entry } = await run(repo, drive(script), { withoutPreview: true, signal: controller.signal, onOutput })
      expect([entry.outcome, pids().length]).toEqual(['cancelled', 4])
      await expect.poll(() => pids().filter(processOf)).toEqual([])
      expect(logOf(repo)).toEqual(log)
    },
  )
})
