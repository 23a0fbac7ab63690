import { appendFileSync, chownSync, existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, vi } from 'vitest'
import { actionOf } from '../../shared/model/action'
import { createEngine } from '../engine/engine'
import { discover } from '../git/discover'
import { createReader } from '../state/create-reader'
import { serveReads } from '../engine/reads'
import { Repository } from '../session/repository'
import { on } from '../testing/backends'
import { viewDiff } from '../testing/diffs'
import { planOf, test } from '../testing/fixtures'
import { mailsOf } from '../testing/mail'
import { TestRepo } from '../testing/repo'
import { ProgramScan } from './program-scan'
import { TrustCheck, Trust } from './trust'
import { withTrustCheck } from '../session/trusted-reads'
import { isGitFrom } from '../git/version'

const asked = async (trustCheck: TrustCheck) =>
  (await trustCheck.programsToJudge())?.map(({ command, isTrusted }) => [command, isTrusted])
const idsOf = async (trustCheck: TrustCheck) => (await trustCheck.programsToJudge()).map(({ id }) => id)

test('trust is for the programs that were shown, in one repository, and survives a restart', async ({
  repo,
  scratch,
}) => {
  const file = `${scratch}/trust.json`
  const checkOf = async ({ root }) => new TrustCheck(await discover(root), new Trust(file))
  const other = repo.cloneTo(`${scratch}/other`)
  for (const each of [repo, other]) each.git('config', 'core.sshCommand', 'ssh -i secret')
  const trustCheck = await checkOf(repo)
  const shown = await idsOf(trustCheck)
  repo.git('config', 'diff.external', 'named since')
  await trustCheck.grant(shown)
  expect(await asked(trustCheck)).toEqual([
    ['ssh -i secret', true],
    ['named since', false],
  ])
  await expect(trustCheck.require()).rejects.toThrow('not trusted')

  repo.git('config', '--unset', 'diff.external')
  expect(await asked(await checkOf(repo))).toBeUndefined()
  expect(await asked(await checkOf(other))).toEqual([['ssh -i secret', false]])
  const stored = JSON.parse(readFileSync(file, 'utf8'))
  expect(stored).toEqual({ version: 1, repositories: { [repo.root]: [{ id: shown[0], setting: 'core.sshcommand' }] } })
  // If the digest changed, every user would be asked again.
  expect(shown).toEqual(['a9c0ede539e8cd89c12344b46d19c81f20a83fa5945bd0bb1af5d9ffd7aa87bc'])
})

test('a trust file that is damaged or newer trusts nothing, and is not overwritten', async ({ repo, scratch }) => {
  repo.git('config', 'core.sshCommand', 'ssh -v')
  const [file, location] = [`${scratch}/trust.json`, await discover(repo.root)]
  writeFileSync(file, '{"version": 2}')
  const newer = new TrustCheck(location, new Trust(file))
  await expect(newer.grant(await idsOf(newer))).rejects.toThrow('newer Pathlight')
  expect(readFileSync(file, 'utf8')).toBe('{"version": 2}')

  writeFileSync(file, '{"version": 1, "repos')
  const damaged = new TrustCheck(location, new Trust(file, () => undefined))
  await damaged.grant(await idsOf(damaged))
  expect(await asked(damaged)).toBeUndefined()
  expect(readdirSync(scratch).sort()).toEqual(['trust.json', expect.stringMatching(/^trust.json.damaged/)])
})

test('a scan stops being current when an included file appears or is edited in place', async ({ repo, scratch }) => {
  repo.git('config', 'include.path', `${scratch}/included`)
  for (const text of ['[user]\n', 'name = A\n']) {
    let scan = new ProgramScan(repo.root)
    while (!scan.isCurrent()) scan = await sleep(10).then(() => new ProgramScan(repo.root))
    appendFileSync(`${scratch}/included`, text)
    expect(scan.isCurrent()).toBe(false)
  }
})

test('no read or preview fires a hook, or a program that trust does not ask about', async ({ repo, scratch }) => {
  repo.commit({ a: 'a\n', b: 'b\n' })
  repo.branchOff('topic', { b: 'theirs\n' })
  repo.commit({ c: 'c\n' })
  repo.git('remote', 'add', '-f', 'origin', repo.cloneTo(`${scratch}/origin`).root)
  repo.git('branch', '-qu', 'origin/main')
  repo.git('worktree', 'add', '-q', '--detach', `${scratch}/linked`)
  const [mail] = mailsOf(repo, 'main..topic')
  repo.write({ a: 'a\n', new: 'new\n' })
  const mark = (name: string) => `echo ${name} >> '${scratch}/ran'`
  // prettier-ignore
  const hooks = [
    'applypatch-msg', 'pre-applypatch', 'post-applypatch', 'pre-commit', 'pre-merge-commit', 'prepare-commit-msg',
    'commit-msg', 'post-commit', 'pre-rebase', 'post-checkout', 'post-merge', 'pre-push', 'pre-auto-gc', 'post-rewrite',
    'post-index-change', 'reference-transaction',
  ]
  for (const name of hooks) repo.hook(name, mark(name))
  for (const key of ['core.editor', 'core.pager', 'pager.status', 'pager.log']) repo.git('config', key, mark(key))
  for (const key of ['alias.status', 'alias.submodule']) repo.git('config', key, `!${mark(key)}`)

  // prettier-ignore
  const lines = [
    'add -A', 'stash -u', 'clean -f', 'commit --amend -m m', 'switch topic', 'merge topic', 'rebase topic',
    'cherry-pick topic', 'revert HEAD', 'reset --hard topic', 'restore -s topic b', 'tag -a -m m v1', 'pull',
    'push origin topic', 'archive -o out.zip HEAD', 'format-patch -1', `worktree remove ${scratch}/linked`,
  ]
  for (const line of lines) expect((await planOf(repo, `git ${line}`)).refusal, line).toBeNull()
  const { engine } = await Repository.openHere(repo.root)
  await viewDiff({ engine }, 'new')
  await engine.refListing('')
  expect((await engine.survey({ kind: 'text', text: mail }, null)).surveyed).toHaveLength(1)
  expect(existsSync(`${scratch}/ran`) && readFileSync(`${scratch}/ran`, 'utf8')).toBe(false)

  repo.git('add', 'new')
  expect(readFileSync(`${scratch}/ran`, 'utf8')).toBe('post-index-change\n')
})

test('a preview makes no nested repository fetch anything', async ({ repo, scratch }) => {
  const nested = TestRepo.create(`${repo.root}/nested`)
  nested.write({ '.git/refs/heads/main': `${'1'.repeat(40)}\n` })
  nested.git('remote', 'add', 'origin', repo.root)
  nested.git('config', 'remote.origin.promisor', 'true')
  nested.git('config', 'remote.origin.uploadpack', `touch '${scratch}/ran'; false`)
  await planOf(repo, 'git add nested')
  expect(existsSync(`${scratch}/ran`)).toBe(false)
  nested.tryGit(['rev-parse', 'HEAD^{commit}'])
  expect(existsSync(`${scratch}/ran`)).toBe(true)
})

test('a nested repository is checked for trust once a rehearsal would enter it', async ({ repo }) => {
  repo.commit({ a: 'a' })
  repo.branchOff('topic', { nested: 'a file' })
  TestRepo.create(`${repo.root}/nested`).git('config', 'filter.own.clean', 'cat')
  const location = await discover(repo.root)
  const trustCheck = new TrustCheck(location)
  const engine = createEngine(createReader(withTrustCheck(trustCheck, serveReads(repo.root))), location)
  await engine.refresh()
  expect(await asked(trustCheck)).toBeUndefined()
  await expect(engine.preview(actionOf('switch', {}, 'topic'))).rejects.toThrow('not trusted')
  expect(await asked(trustCheck)).toEqual([['cat', false]])
})

test.for(['git', 'embedded'] as const)('safe.directory is honoured by %s', async (backend, { repo, scratch, skip }) => {
  if (process.getuid?.() !== 0) skip('Only root can give a folder to another user.')
  skip(backend === 'git' && !isGitFrom(2, 36), 'This Git may not have safe.directory.')
  vi.stubEnv('GIT_CONFIG_GLOBAL', `${scratch}/global`)
  vi.stubEnv('SUDO_UID', undefined)
  onTestFinished(() => void vi.unstubAllEnvs())
  const openWith = (...safe: string[]) => {
    writeFileSync(`${scratch}/global`, `[safe]\n${safe.map((each) => `directory = ${each}\n`).join('')}`)
    return on(backend, () => discover(repo.root)).then(
      () => 'opened',
      ({ message }) => message,
    )
  }
  repo.git('config', 'safe.directory', '*')
  const refusal = `${repo.root} belongs to another user, so Git does not trust it.`
  for (const folder of [repo.root, `${repo.root}/.git`]) {
    chownSync(folder, 54321, 54321)
    expect([await openWith(), await openWith(scratch), await openWith('*', '')]).toEqual([refusal, refusal, refusal])
    expect([await openWith(repo.root), await openWith('', '*')]).toEqual(['opened', 'opened'])
    chownSync(folder, 0, 0)
  }
})
