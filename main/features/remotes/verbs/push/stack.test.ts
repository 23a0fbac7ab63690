import { expect } from 'vitest'
import { Repository } from '../../../../session/repository'
import { planOf, run } from '../../../../testing/fixtures'
import { test } from '../../../../testing/remotes/fixtures'
import { commitEach, squashIn, stackUp } from '../../../../testing/stacks'
import { isGitFrom } from '../../../../git/version'

const pushOf = async (repo, branch: string) => (await Repository.openHere(repo.root)).engine.stackPush(branch)
const tipsIn = (repo, ...names: string[]) =>
  repo
    .git('rev-parse', ...names)
    .split('\n')
    .slice(0, -1)

test.runIf(isGitFrom(2, 38))(
  'a stack is published and then forced in one command, with a lease for each branch',
  async ({ repo, hub }) => {
    stackUp(repo, { a: ['a1'], b: ['b1'], c: ['c1'] })
    repo.git('switch', '-q', 'a')
    stackUp(repo, { sibling: ['s1'] })
    await run(repo, await pushOf(repo, 'b'))
    expect(hub.origin.git('for-each-ref', '--format=%(refname:short)', 'refs/heads')).toBe('a\nb\nc\nmain\n')
    expect(repo.git('rev-parse', '--abbrev-ref', 'c@{upstream}')).toBe('origin/c\n')

    const [, b, c] = tipsIn(repo, 'a', 'b', 'c')
    repo.git('switch', '-q', 'main')
    commitEach(repo, 'later')
    squashIn(repo, 'a', 'A')
    repo.git('rebase', '-q', '--update-refs', '--onto', 'main', 'a', 'c')
    const action = await pushOf(repo, 'c')
    const plan = await planOf(repo, action)
    expect(plan.shell).toBe(
      `git push --force-with-lease=b:${b} --force-with-lease=c:${c} --atomic --progress origin b c`,
    )
    expect(plan.advice.map(({ message }) => message)).toEqual([expect.stringMatching(/^This drops/)])

    hub.origin.git('update-ref', 'refs/heads/c', b)
    expect((await run(repo, action)).entry.outcome).toBe('failed')
    expect(tipsIn(hub.origin, 'b')).toEqual([b])
    hub.origin.git('update-ref', 'refs/heads/c', c)
    await run(repo, action)
    expect(tipsIn(hub.origin, 'b', 'c')).toEqual(tipsIn(repo, 'b', 'c'))
  },
)

test("others' commits are not forced away unnoticed, and the default branch never", async ({ repo }) => {
  commitEach(repo, 'unpushed')
  stackUp(repo, { a: ['a1'], b: ['b1'], c: ['c1'] })
  repo.git('push', '-qu', 'origin', 'a', 'b')
  for (const branch of ['a', 'b']) {
    repo.git('switch', '-q', '--detach', branch)
    commitEach(repo, `theirs on ${branch}`)
    repo.git('push', '-q', 'origin', `HEAD:${branch}`)
  }
  repo.git('switch', '-q', 'b')
  commitEach(repo, 'b2')
  repo.git('rebase', '-q', 'b', 'c')
  repo.git('branch', '-u', 'origin/main')
  repo.git('config', 'push.default', 'upstream')
  const plan = await planOf(repo, await pushOf(repo, 'c'))
  expect(plan.shell).toMatch(/ origin b c:refs\/heads\/c$/)
  expect(plan.advice.at(-1).message).toMatch(/never had/)
  await expect(pushOf(repo, 'nowhere')).rejects.toThrow("no branch named 'nowhere'")
})
