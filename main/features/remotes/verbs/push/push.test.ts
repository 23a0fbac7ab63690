import { describe, expect } from 'vitest'
import { planOf, run } from '../../../../testing/fixtures'
import { causeOf, test } from '../../../../testing/remotes/fixtures'

const tip = (repo, ref = 'main') => repo.git('rev-parse', ref).trim()

/** The branches that Git would update, as "remote/branch"; null if it would refuse. */
function askGit(repo, words: string[]) {
  const { status, stdout } = repo.tryGit(['push', '--dry-run', '--porcelain', ...words])
  const remote = /^To .*fork/.test(stdout) ? 'fork' : 'origin'
  const branches = [...stdout.matchAll(/:refs\/heads\/(\S+)\t/g)].map(([, name]) => `${remote}/${name}`)
  return status === 0 ? branches.sort() : null
}

async function askPlan(repo, words: string[]) {
  const { refusal, moves } = await planOf(repo, `git push ${words.join(' ')}`)
  const branches = moves?.flatMap((move) => /^(?:Moves|Creates|Deletes|Leaves) (\w+\/\S+)/.exec(move)?.[1] ?? [])
  return refusal ? null : branches.sort()
}

describe('a push updates the refs that Git would', () => {
  const SETTINGS = [
    [],
    ...['nothing', 'current', 'upstream', 'matching'].map((mode) => [['push.default', mode]]),
    [['push.autoSetupRemote', 'true']],
    [['remote.pushDefault', 'fork']],
    [
      ['remote.pushDefault', 'origin'],
      ['branch.renamed.pushRemote', 'fork'],
      ['push.default', 'upstream'],
    ],
    [['remote.origin.push', 'refs/heads/*:refs/heads/mine/*']],
  ]
  const prepare = (repo, scratch) => {
    repo.git('clone', '-q', '--bare', '.', `${scratch}/fork.git`)
    repo.git('remote', 'add', '-f', 'fork', `${scratch}/fork.git`)
    repo.commit({ b: '' })
    repo.git('branch', 'fresh')
    repo.git('branch', 'renamed')
    repo.git('branch', '-u', 'origin/main', 'renamed')
  }

  test.for(SETTINGS.map((settings) => ({ settings })))('with $settings', async ({ settings }, { repo, scratch }) => {
    prepare(repo, scratch)
    for (const [key, value] of settings) repo.git('config', key, value)
    for (const branch of ['main', 'fresh', 'renamed', '--detach']) {
      repo.git('checkout', '-q', branch)
      for (const words of [[], ['fork'], ['origin', 'renamed']]) {
        expect(await askPlan(repo, words), `${branch}: ${words}`).toEqual(askGit(repo, words))
      }
    }
  })

  test('with refspecs', async ({ repo, scratch }) => {
    prepare(repo, scratch)
    repo.git('tag', 'fresh')
    // prettier-ignore
    for (const line of [
      'HEAD', '@', 'HEAD:other', 'HEAD~:other', 'HEAD~:refs/heads/other', 'HEAD~:main', 'HEAD~', 'fresh', 'heads/fresh',
      'missing', 'main renamed', 'main:x HEAD~:refs/heads/x', ':', 'main:', '--all', '--all main', '--delete', '-d a:b',
      'refs/heads/*:refs/heads/wip/*', 'refs/heads/*:refs/heads/* ^refs/heads/fresh', 'origin/main:refs/heads/copy',
    ]) {
      const words = ['origin', ...line.split(' ')]
      expect(await askPlan(repo, words), line).toEqual(askGit(repo, words))
    }
  })
})

test('a push lists the commits that go out, whatever the log settings, and says that it is final', async ({
  repo,
  hub,
}) => {
  repo.commit({ b: '' }, 'Füge b hinzu')
  repo.commit({ c: '' }, 'Add c')
  for (const setting of ['color.ui=always', 'log.showSignature=true', 'i18n.logOutputEncoding=latin1']) {
    repo.git('config', ...setting.split('='))
  }
  const plan = await planOf(repo, 'git push')
  expect(plan.moves).toEqual([
    expect.stringMatching(/^Moves origin\/main from \w+ to \w+, which adds 2 commits$/),
    expect.stringMatching(/^Sends \w+ Add c$/),
    expect.stringMatching(/^Sends \w+ Füge b hinzu$/),
  ])
  expect(plan).toMatchObject({
    needsReview: true,
    destructive: false,
    advice: [{ message: 'A push cannot be undone.' }],
  })
  expect((await run(repo, 'git push')).entry).toMatchObject({ outcome: 'done', undo: 'none' })
  expect(tip(hub.origin)).toBe(tip(repo))
})

test('a branch without an upstream is offered -u', async ({ repo }) => {
  repo.git('checkout', '-q', '-b', 'topic')
  const { offers } = await planOf(repo, 'git push')
  expect((await planOf(repo, offers[0].action)).shell).toBe('git push -u origin topic')
  await run(repo, offers[0].action)
  expect(repo.git('rev-parse', '--abbrev-ref', '@{u}')).toBe('origin/topic\n')
})

test('tags and deletions', async ({ repo, hub }) => {
  repo.git('checkout', '-q', '-b', 'topic')
  repo.commit({ b: '' }, 'Only here')
  repo.git('tag', '-am', 'One', 'v1')
  repo.git('tag', 'v2')
  expect((await planOf(repo, 'git push origin tag v1')).moves[1]).toMatch(/^Sends \w+ Only here/)
  await run(repo, 'git push origin v1')
  expect(hub.origin.git('tag')).toBe('v1\n')
  await run(repo, 'git push --tags origin topic')
  const plan = await planOf(repo, 'git push -d origin topic v1')
  expect(plan.destructive).toBe(true)
  expect(plan.moves).toContainEqual(expect.stringMatching(/^Drops \w+ Only here/))
  await run(repo, 'git push -d origin topic v1')
  expect(hub.origin.git('for-each-ref', '--format=%(refname)')).toBe('refs/heads/main\nrefs/tags/v2\n')
})

describe('once the branches have diverged', () => {
  const diverge = (repo, hub) => {
    hub.publish({ theirs: '' }, 'Theirs')
    repo.commit({ mine: '' }, 'Mine')
    repo.git('fetch', '-q')
  }

  test('a plain push and every plain force are refused, with the lease on offer', async ({ repo, hub }) => {
    diverge(repo, hub)
    const behind = await planOf(repo, 'git push')
    expect(behind.refusal.message).toContain('origin/main has 1 commit that main lacks')
    expect(behind.offers.map(({ action }) => action.verb)).toEqual(['pull', 'pull', 'push'])
    for (const line of ['git push -f', 'git push origin +main', 'git push --force --force-with-lease', 'git push']) {
      if (line === 'git push') repo.git('config', 'remote.origin.push', '+refs/heads/*:refs/heads/*')
      const { refusal, offers } = await planOf(repo, line)
      expect(refusal.message, line).toContain('A plain force')
      const leased = await planOf(repo, offers[0].action)
      expect(leased.shell).toContain(`git push --force-with-lease=main:${tip(hub.origin)}`)
      expect(leased).toMatchObject({ destructive: true, refusal: null })
      expect(leased.moves[1]).toMatch(/^Drops \w+ Theirs$/)
    }
  })

  test('a lease drops only what was shown', async ({ repo, hub }) => {
    diverge(repo, hub)
    const shown = await planOf(repo, 'git push --force-with-lease')
    hub.publish({ later: '' }, 'Unseen')
    expect(causeOf(await run(repo, 'git push --force-with-lease'))).toContain('main is no longer at the commit')
    repo.git('fetch', '-q')
    expect(await run(repo, 'git push --force-with-lease', { fingerprint: shown.fingerprint })).toEqual({
      kind: 'stale',
    })
    expect((await run(repo, shown.shell)).entry.outcome).toBe('failed')
    expect(hub.origin.subjects()[0]).toBe('Unseen')
    await run(repo, 'git push --force-with-lease')
    expect(hub.origin.subjects()).toEqual(['Mine', 'First'])
  })

  test('several leases and push options survive being pasted back', async ({ repo, hub }) => {
    diverge(repo, hub)
    const { shell } = await planOf(repo, 'git push -o a -o b --force-with-lease origin main main:new')
    expect(shell).toBe(
      `git push --force-with-lease=main:${tip(hub.origin)} --force-with-lease=new: --push-option=a --push-option=b origin main main:new`,
    )
    expect((await planOf(repo, shell)).shell).toBe(shell)
  })
})

test('each rejection gives its cause', async ({ repo, hub }) => {
  repo.commit({ mine: '' })
  repo.hook('pre-push', 'echo "Tests fail"; exit 1')
  expect(causeOf(await run(repo, 'git push'))).toContain('pre-push hook stopped')
  hub.origin.hook('pre-receive', 'echo "Open a review first."; exit 1')
  hub.origin.git('config', 'core.hooksPath', '.git/hooks')
  expect(causeOf(await run(repo, 'git push --no-verify'))).toContain(
    'refused main (pre-receive hook declined). It said: "Open a review first."',
  )
  hub.origin.git('config', '--unset', 'core.hooksPath')
  hub.publish({ theirs: '' }, 'Theirs')
  expect(causeOf(await run(repo, 'git push --no-verify'))).toMatch(/main has commits that yours lacks. Pull/)
})
