import { spawnSync } from 'node:child_process'
import { expect, onTestFinished, vi } from 'vitest'
import { VERBS } from '../../engine/verbs'
import { KNOWN_ERRORS } from './errors'
import { Repository } from '../../session/repository'
import { pathlight } from '../../testing/cli'
import { run, test } from '../../testing/fixtures'
import { LOCKED_KEY, hasGpg } from '../../testing/gpg'
import type { TestRepo } from '../../testing/repo'

const TOPIC = 'git switch -qc topic; echo 2 >a; git commit -qam T; git switch -q main'
const CONFLICT = `${TOPIC}; echo 3 >a; git commit -qam M; git merge topic`
const ORIGIN = 'git clone -q --bare . .git/o; git remote add origin "$PWD/.git/o"; git fetch -q'
const THEIRS = `${ORIGIN}; git branch -u origin/main; git commit --allow-empty -m T; git push .git/o main; git reset HEAD~; git commit --allow-empty -m M`

/** Each case has the error's id, a script that provokes it, the command, and the fix to try. */
const CASES = [
  [
    'no-identity',
    'git config --remove-section user; git config user.useConfigOnly true',
    'git commit --allow-empty -m x',
    'Set name and email…',
  ],
  ['locked', 'touch b .git/index.lock', 'git add b', 'Check again'],
  ['unresolved', CONFLICT, 'git commit -m x', 'Show the conflicts'],
  ['in-progress', `${CONFLICT}; git add a`, 'git switch topic', 'Continue the merge'],
  ['in-the-way', `${TOPIC}; echo 3 >a`, 'git switch topic', 'Stash them first'],
  ['no-remote', '', 'git push', 'Add a remote…'],
  ['no-commits', 'git update-ref -d HEAD; echo 2 >a', 'git restore --staged a', 'Unstage with git rm --cached'],
  ['no-commits', 'git update-ref -d HEAD', 'git branch topic', 'Go to Changes, to commit'],
  ['no-commits', 'git update-ref -d HEAD', 'git stash', 'Go to Changes, to commit'],
  ['no-parent', '', 'git reset HEAD~1 --', 'Take it back, and keep its files staged'],
  ['named-master', `git branch -m master; ${ORIGIN}`, 'git push origin main', 'Use master'],
  ['named-master', `git branch -m master; ${ORIGIN}`, 'git push -u origin main', 'Rename master to main'],
  ['named-main', 'git switch -c topic', 'git merge master', 'Use main'],
  ['detached', `${ORIGIN}; git switch -d`, 'git push', 'Make a branch here…'],
  ['no-upstream', ORIGIN, 'git pull', 'Follow origin/main'],
  ['no-upstream', `${ORIGIN}; git tag origin/main`, 'git pull', 'Follow origin/main'],
  ['behind', THEIRS, 'git push', 'Pull and rebase'],
  ['out-of-date', ORIGIN, 'git fetch origin gone', 'Fetch'],
  ['diverged', `${TOPIC}; git commit --allow-empty -m M`, 'git merge --ff-only topic', 'Merge'],
  ['unrelated', 'git switch --orphan other; git commit --allow-empty -m O', 'git merge main', 'Merge them anyway'],
  ['branch-exists', TOPIC, 'git switch -c topic', 'Switch to topic'],
  ['tag-exists', `${TOPIC}; git tag v1 topic`, 'git tag v1', 'Move the tag'],
  ['bad-name', '', "git switch -c 'my fix?'", 'Name it my-fix'],
  ['not-merged', TOPIC, 'git branch -d topic', 'Delete it anyway'],
  ['branch-in-use', 'git switch -c topic', 'git branch -d topic', 'Switch to main first'],
  ['not-a-branch', 'git tag v1', 'git switch v1', 'Check it out on no branch'],
  ['unknown-revision', TOPIC, 'git switch topci', 'Use topic'],
  ['unknown-revision', TOPIC, 'git merge topci', 'Use topic'],
  ['needs-mainline', `${TOPIC}; git merge --no-ff --no-edit topic`, 'git revert HEAD', 'Compare with the first parent'],
  ['ignored', 'echo b >.gitignore; touch b', 'git add b', 'Stage it anyway'],
  ['no-match', 'touch b', 'git commit -m x b', 'Stage it first'],
  ['nothing-staged', 'echo 2 >a', 'git commit -m x', 'Stage everything first'],
  ['nothing-specified', 'touch b', 'git add', 'Stage everything'],
  ['clean-needs-force', 'touch b', 'git clean', 'Add -f'],
  ['rm-folder', '', 'git rm d', 'Add -r'],
  ['rm-changed', 'echo 2 >a', 'git rm a', 'Keep it on disk'],
  ['remote-exists', ORIGIN, 'git remote add origin /elsewhere', 'Change its address'],
  [
    'unsigned',
    'git config commit.gpgSign true; git config gpg.program false',
    'git commit --allow-empty -m x',
    'Try again',
  ],
  ['signer-cannot-ask', LOCKED_KEY, 'git commit --allow-empty -m x', 'Try again'],
  ['unsigned', 'git config commit.gpgSign true', 'git commit --allow-empty -m x', 'Try again'],
  ['no-access', 'git remote add origin "$PWD/missing"', 'git fetch origin', 'Try again'],
  [
    'hook',
    'mkdir .git/hooks; echo "exit 1" >.git/hooks/pre-commit; chmod +x .git/hooks/*',
    'git commit --allow-empty -m x',
    'Skip the hooks',
  ],
]

const bash = (repo: TestRepo, input: string) =>
  spawnSync('bash', { cwd: repo.root, input: `exec 2>&1; ${input}`, encoding: 'utf8' }).stdout

test('the command line prints the meaning and the fix', ({ repo }) => {
  repo.write({ a: '' })
  expect(pathlight(repo, ['run', 'git', 'clean']).stderr).toMatch(/^note: Untracked files .*\nAdd -f: git clean -f\n/)
})

test('every known error is provoked', () => {
  const known = [...KNOWN_ERRORS, ...VERBS.flatMap(({ errors = [] }) => errors)]
  expect(new Set(CASES.map(([id]) => id))).toEqual(new Set([...known.map(({ id }) => id), 'hook']))
})

test.for(CASES)('%s: %s; %s', async ([id, setUp, line, label], { repo, scratch, skip }) => {
  if (setUp.includes('gpgSign')) {
    skip(setUp === LOCKED_KEY && !hasGpg)
    vi.stubEnv('GNUPGHOME', scratch).stubEnv('GPG_TTY', undefined)
    onTestFinished(() => void vi.unstubAllEnvs())
  }
  repo.commit({ a: '1\n', 'd/c': '' })
  bash(repo, setUp)
  const { engine } = await Repository.openHere(repo.root)
  const { action } = await engine.parseLine(line)
  expect(await engine.diagnose(bash(repo, line), true, action), "from Git's own words").toMatchObject({ id })

  const { refusal, entry } = await run(repo, action)
  const diagnosis = await engine.diagnose(refusal?.message ?? entry.output, !refusal, action)
  if (setUp.includes('gpgSign')) spawnSync('gpgconf', ['--homedir', scratch, '--kill', 'gpg-agent'])
  expect(diagnosis, `from what Pathlight says: ${refusal?.message ?? entry.output}`).toMatchObject({ id })
  const fix = diagnosis.fixes.find((fix) => fix.label === label)
  expect(fix).toBeDefined()
  if (!fix.action || label === 'Try again') return
  const retried = ['behind', 'no-upstream', 'in-progress'].includes(id) ? action : fix.then
  for (const next of [fix.action, retried].filter(Boolean)) {
    let result = await run(repo, next)
    if (result.next) result = await run(repo, result.next)
    expect(result, 'the fix works').toMatchObject({ kind: 'ran', entry: { outcome: 'done' } })
  }
})

test('a pull with no remote offers to add one', async ({ repo }) => {
  repo.commit({ a: 'a' })
  const { refusal } = await run(repo, 'git pull')
  const { engine } = await Repository.openHere(repo.root)
  expect((await engine.diagnose(refusal.message, false, null)).fixes).toMatchObject([{ opens: 'add-remote' }])
})

test('undoing the first commit does not speak of removing the branch', async ({ repo }) => {
  repo.stage({ a: 'a' })
  await run(repo, 'git commit -m First')
  const preview = await (await Repository.openHere(repo.root)).previewStep('undo')
  expect(JSON.stringify(preview)).toContain(
    '"moves":["Takes back the first commit, which leaves the branch main with none"]',
  )
})
