import { execFileSync } from 'node:child_process'
import { expect } from 'vitest'
import { TROUBLES } from '../../../../shared/features/learn/troubles'
import { run, test } from '../../../testing/fixtures'
import { open } from '../../../testing/timeline'

const ORIGIN =
  'git clone -q --bare . .git/o; git remote add origin "$PWD/.git/o"; git fetch -q; git branch -u origin/main'
const TOPIC = 'git switch -c topic; c t; git switch main'
const THEIRS = `${ORIGIN}; c theirs; git push .git/o main; git fetch; git reset --hard HEAD~; c mine`
const LOG = 'git log --format=%s'
const STATUS = 'git status --short'

/** The trouble, a script that gets into it, the typed word, the offer to take, and a script with what it then prints. */
const CASES = [
  ['undo-commit', 'c b', '', 'Keep them staged', `${LOG}; ${STATUS}`, 'a|A  b'],
  ['undo-commit', '', '', 'Take it back', STATUS, 'A  a'],
  ['undo-commit', `c b; ${ORIGIN}`, '', 'Add a commit', `${LOG}; ls`, 'Revert "b"|b|a|a'],
  ['wrong-message', 'c b; touch s; git add s', 'Right', 'Amend', `${LOG}; ${STATUS}`, 'Right|a|A  s'],
  ['forgot-file', 'touch b', '', 'Add every', `${LOG}; git ls-tree --name-only HEAD`, 'a|a|b'],
  ['wrong-author', 'git config user.name Right', '', 'Make me', 'git log --format=%an', 'Right'],
  ['wrong-branch', `${ORIGIN}; c b; c d`, 'new', 'Move all 2', `${LOG}; ${LOG} main`, 'd|b|a|a'],
  ['wrong-branch', `${TOPIC}; c b`, 'topic', 'Move the last', `${LOG}; ${LOG} main`, 'b|t|a|a'],
  ['wrong-branch', `c b; ${ORIGIN}`, 'new', 'Move the last', `${LOG} new; ls`, 'b|a|a'],
  [
    'secret',
    'echo x >key; git add key; c b; c d',
    'key',
    'Take it out',
    `git log --format=%s -- key; ${LOG}; cat key`,
    'd|b|a|x',
  ],
  ['large-file', `${ORIGIN}; head -c 2000000 /dev/zero >big; git add big; c b`, '', 'Take out big', STATUS, '?? big'],
  ['squash', `${ORIGIN}; c b; c d`, 'Both', 'Squash', `${LOG}; ls`, 'Both|a|a|b|d'],
  ['undo-pushed', `c b; ${ORIGIN}; c d`, '', 'Revert “b”', 'ls', 'a|d'],
  ['undo-merge', `${TOPIC}; c b; git merge --no-edit topic`, '', 'Take the merge', LOG, 'b|a'],
  ['undo-merge', `${TOPIC}; git merge topic`, '', 'Move the branch', LOG, 'a'],
  ['undo-merge', `${TOPIC}; c b; git merge --no-edit topic; c d`, '', 'Revert', 'ls', 'a|b|d'],
  ['undo-rebase', `${TOPIC}; c b; git rebase topic`, '', 'Move the branch', LOG, 'b|a'],
  [
    'lost-commits',
    'git switch -c topic; c t; c u; git switch main; git branch -D topic',
    '',
    '“u”',
    `${LOG} rescued`,
    'u|t|a',
  ],
  ['detached', 'git switch -d; c b', '', 'Make a branch', `${LOG} my-work`, 'b|a'],
  ['detached', `${TOPIC}; git switch topic; git switch -d main`, '', 'Go back', 'git branch --show-current', 'topic'],
  ['stuck', `${TOPIC}; echo 2 >t; git add t; c b; git merge topic`, '', 'Abort', `${STATUS}; cat t`, '2'],
  ['rejected', THEIRS, '', 'Pull, with mine', LOG, 'mine|theirs|a'],
  [
    'match-remote',
    `${THEIRS}; echo 2 >a`,
    '',
    'Put my work',
    `${LOG}; ${LOG} main-before-reset; git show stash:a`,
    'theirs|a|mine|a|2',
  ],
  ['rename-branch', '', 'trunk', 'Rename', 'git branch --show-current', 'trunk'],
  ['carry-changes', `${TOPIC}; echo 2 >a`, 'topic', 'Stash, switch', 'git status -sb', '## topic| M a'],
  ['discard', 'echo 2 >a; touch b', '', 'Discard everything', 'ls; cat a', 'a|a'],
  ['unstage', 'git update-ref -d HEAD; echo 2 >a', '', 'Unstage', STATUS, '?? a'],
  ['deleted-file', 'rm a', '', 'Restore a', 'cat a', 'a'],
  ['deleted-file', 'c b; git rm a; git mv b moved; c d', '', 'Restore a, deleted by “d”', 'ls', 'a|d|moved'],
  ['untrack', 'echo a >.gitignore', '', 'Stop tracking 1', 'git ls-files; cat a', 'a'],
]

const bash = (repo, script: string) =>
  execFileSync('bash', ['-c', `c() { echo $1 >$1; git add $1; git commit -qm $1; }; ${script || ':'}; true`], {
    cwd: repo.root,
    encoding: 'utf8',
    stdio: 'pipe',
  })

test('every trouble has a case', () => expect(new Set(CASES.map(([id]) => id))).toEqual(new Set(Object.keys(TROUBLES))))

test.for(CASES)('%s: %s', async ([id, setUp, given, label, look, expected], { repo }) => {
  bash(repo, `c a; ${setUp || ':'}`)
  const { findings, offers } = await (await open(repo)).engine.remedy(id, given)
  const offer = offers.find((each) => each.label.startsWith(label))
  expect(offer, findings.join(' ')).toBeDefined()
  let result = await run(repo, offer.action)
  if (result.next) result = await run(repo, result.next)
  expect(result).toMatchObject({ kind: 'ran', entry: { outcome: 'done', surprises: [] } })
  expect(bash(repo, look).trimEnd().replaceAll('\n', '|')).toBe(expected)
})

test('before the first commit, every trouble is explained and none is offered a command that needs one', async ({
  repo,
}) => {
  const { engine } = await open(repo)
  for (const id of Object.keys(TROUBLES))
    expect(await engine.remedy(id, ''), id).toEqual({
      findings: expect.arrayContaining([expect.any(String)]),
      offers: [],
    })
})
