import { execFileSync } from 'node:child_process'
import { expect } from 'vitest'
import { actionOf } from '../../../../shared/model/action'
import { Repository } from '../../../session/repository'
import { planOf, run, test } from '../../../testing/fixtures'
import type { TestRepo } from '../../../testing/repo'
import { textFromHook } from './setup'

const engineOf = async (repo: TestRepo) => (await Repository.openHere(repo.root)).engine

test('a template reads the same with a byte-order mark, with CRLF and as UTF-16', async ({ repo }) => {
  repo.git('config', 'commit.template', 'template')
  repo.git('config', 'core.commentChar', ';')
  const saved = '\ufeffCafé: \r\n\r\n; Why? \r\n#1\r\n'
  for (const template of [saved, Buffer.from(saved, 'utf16le')]) {
    repo.write({ template })
    const setup = await (await engineOf(repo)).messageSetup()
    expect(setup).toMatchObject({ template: 'Café: \n\n; Why? \n#1', comments: ['; Why?'], problem: null })
  }
})

test.for([
  [null, 'there is no such file'],
  ['x'.repeat(70_000), 'it is over 64 KB'],
  ['a long line of binary \0 data', 'it is not text'],
])('a template that cannot be used names the cause: %#', async ([template, cause], { repo }) => {
  repo.git('config', 'commit.template', 'template')
  repo.write({ template })
  const problem = `Cannot read commit.template, template: ${cause}.`
  expect(await (await engineOf(repo)).messageSetup()).toMatchObject({ template: '', problem })
})

test('the text of prepare-commit-msg is committed once, also by the pasted command, and no read runs it', async ({
  repo,
}) => {
  repo.hook(
    'prepare-commit-msg',
    'touch .git/ran; { printf "#41 "; cat "$1"; echo; echo "# Hint"; } >"$1.new"; mv "$1.new" "$1"',
  )
  repo.hook('commit-msg', 'echo "Change-Id: 1" >>"$1"')
  const { engine, git } = await Repository.openHere(repo.root)
  const action = {
    ...actionOf('commit', { message: '#41 Fix', signoff: true, 'allow-empty': true }),
    hasHookText: true,
  }
  const [setup, { shell }] = [await engine.messageSetup(), await planOf(repo, action)]
  expect([setup.hasHook, repo.exists('.git/ran')]).toEqual([true, false])
  expect(await textFromHook(git, setup)).toBe('#41 ')

  await run(repo, action)
  execFileSync('bash', ['-c', shell], { cwd: repo.root })
  const stored = '#41 Fix\n\nSigned-off-by: Test <test@example.com>\nChange-Id: 1\n\n'
  expect(repo.git('log', '--format=%B')).toBe(stored + stored)

  repo.hook('prepare-commit-msg', 'echo No ticket >&2; exit 1')
  await expect(textFromHook(git, setup)).rejects.toThrow('The prepare-commit-msg hook failed.')
})

test('recent commits give messages, trailers and people', async ({ repo }) => {
  const mine = 'Mine\n\nTicket-Id: 7\nReviewed-by: Bob <bob@example.com>'
  repo.commit({}, mine)
  repo.git('commit', '--allow-empty', '-m', 'Hers', '--author=Ann <ann@example.com>')
  const engine = await engineOf(repo)
  const complete = async (line: string) => (await engine.completeTrailer(line)).map(({ text }) => text)
  expect(await engine.earlierMessages()).toEqual([mine])
  expect(await complete('tic')).toEqual(['Ticket-Id: '])
  expect(await complete('Cc: ')).toEqual(['Cc: Ann <ann@example.com>', 'Cc: Bob <bob@example.com>'])
  expect(await complete('Ticket-Id: ')).toEqual([])
})

test('the files of the commit to amend are listed, with those that the index has taken out', async ({ repo }) => {
  repo.commit({ kept: '1', changed: '1', deleted: '1' })
  repo.commit({ changed: '2', deleted: null, added: '2' })
  repo.stage({ other: '3', added: null })
  const { files } = await (await engineOf(repo)).amendedCommit()
  expect(files.map(({ path, isOut }) => `${path} ${isOut}`)).toEqual(['added true', 'changed false', 'deleted false'])
})

test('the identity says where each part comes from', async ({ repo }) => {
  repo.write({ '.git/work': '[author]\nemail = work@example.com\n' })
  repo.git('config', 'include.path', 'work')
  expect(await (await engineOf(repo)).identity()).toEqual({
    name: { value: 'Test', source: 'user.name in .git/config', scope: 'local' },
    email: { value: 'work@example.com', source: 'author.email in .git/work', scope: 'local' },
  })
})
