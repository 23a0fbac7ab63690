import { readFileSync } from 'node:fs'
import { diverge, mergeDiverged } from '../../../main/testing/diverge'
import { Conflicts } from '../../drivers/conflicts'
import { expect, test } from '../../fixtures'

const GAP = '1\n2\n3\n4\n'

test('a rebase is resolved block by block and by typing, byte for byte, and undone', async ({ repo, app }) => {
  const saved = (text: string) => text.replaceAll('\n', '\r\n').replaceAll('é', '\udce9')
  const version = (word: string) => ({ 'a.txt': saved(`${word} one\n${GAP}${word} two\n${GAP}café ${word}`) })
  diverge(repo, { base: version('old'), ours: version('main'), theirs: version('topic') })
  repo.tryGit(['rebase', 'main', 'topic'])
  const conflicted = repo.read('a.txt')
  await app.start()
  const editor = new Conflicts(app.page)
  await editor.select('a.txt')
  await editor.button('Show the base').click()
  await expect(editor.sideNames).toHaveText(['main (upstream)', 'Base', 'topic (yours)'])
  await expect(editor.remaining).toHaveText('3 conflicts left')
  await expect(editor.currentLinesIn('Base')).toHaveText(['old one'])
  await editor.button('Next conflict').click()
  await expect(editor.currentLinesIn('topic')).toHaveText(['topic two'])

  await editor.chooseInFirstBlock('Both, yours first')
  await editor.button('Mark resolved').click()
  await expect(app.command.plan).toBeVisible()
  await expect(app.command.bar).toContainText('a.txt still has 2 conflicts')
  expect(repo.read('a.txt')).toBe(conflicted)

  await editor.result.press('Alt+1')
  await expect(app.command.plan).toBeHidden()
  await editor.result.press('ControlOrMeta+Z')
  await editor.chooseInFirstBlock('Base')
  await editor.chooseInFirstBlock('Take topic (yours)')
  await expect(editor.remaining).toHaveText('No conflicts left')
  await editor.typeAtEnd('\nrésolu')
  await expect(app.command.text).toContainText(/^printf '%b' 'topic one\\r\\n'.* > a.txt && git add -- a.txt$/)
  await editor.result.press('ControlOrMeta+Enter')
  await app.changes.expectFiles('Staged', ['a.txt'])
  expect(repo.read('a.txt')).toBe(saved(`topic one\nmain one\n${GAP}old two\n${GAP}café topic\nrésolu`))

  await app.timeline.step('Undo')
  await editor.select('a.txt')
  await expect(editor.remaining).toHaveText('3 conflicts left')
  expect([repo.read('a.txt'), repo.status()]).toEqual([conflicted, ['UU a.txt']])
})

test('staging everything waits if that would end a conflict, and its warning leaves the editor clear', async ({
  repo,
  app,
}) => {
  repo.conflict('a.txt')
  await app.start()
  const warning = app.command.bar.getByText('markers and all')
  await expect(warning).toBeAttached()
  await app.changes.pathspec.hover()
  await expect(warning).toBeHidden()
  await app.command.runButton.hover()
  await expect(warning).toBeVisible()
  await app.command.run('git add -- .')
  await expect(app.command.plan).toBeVisible()
  expect(repo.status()).toEqual(['UU a.txt'])
  await app.command.run()
  await app.changes.expectFiles('Staged', ['a.txt'])
})

test('unsaved edits outlast another file, a restart, a change on disk and the merge itself', async ({ repo, app }) => {
  repo.conflict('a.txt', 'b.txt')
  await app.start()
  let editor = new Conflicts(app.page)
  await editor.select('a.txt')
  await editor.chooseForWholeFile('Take topic (incoming) in every conflict left')
  await editor.select('b.txt')
  await expect(editor.remaining).toHaveText('1 conflict left')
  await editor.select('a.txt')
  await editor.expectResult('theirs\n')

  await app.restart()
  editor = new Conflicts(app.page)
  await editor.select('a.txt')
  await editor.expectResult('theirs\n')
  repo.write({ 'a.txt': 'from another editor\n' })
  await expect(editor.pane).toContainText('The file has changed on disk')
  await expect(editor.button('Mark resolved')).toBeDisabled()
  await editor.button('Load the file').click()
  await editor.expectResult('from another editor\n')
  await editor.result.press('ControlOrMeta+Z')
  await editor.expectResult('theirs\n')
  repo.write({ 'a.txt': 'once more\n' })
  await editor.button('Keep my edits').click()
  await editor.button('Save').click()
  await expect(editor.button('Save')).toBeDisabled()
  await app.command.expectIdle()
  expect([repo.read('a.txt'), repo.status()]).toEqual(['theirs\n', ['UU a.txt', 'UU b.txt']])

  await editor.typeAtEnd('more')
  repo.git('reset', '--hard')
  await app.button('Copy my version').click()
  await expect.poll(() => app.clipboard()).toBe('theirs\nmore')
})

test('conflicts that are not about lines are explained, and settled by a choice', async ({ repo, app }) => {
  const image = (tail: string) =>
    Buffer.concat([readFileSync(new URL('../../../docs/screenshots/preview.png', import.meta.url)), Buffer.from(tail)])
  const long = GAP.repeat(10)
  mergeDiverged(repo, {
    base: { 'a.png': image(''), gone: 'old\n', name: long, text: 'base\n' },
    ours: { 'a.png': image('ours'), gone: null, name: null, name1: long, text: 'ours\n' },
    theirs: { 'a.png': image('theirs'), gone: 'new\n', name: null, name2: long, text: 'theirs\n' },
  })
  await app.start()
  const editor = new Conflicts(app.page)
  await editor.select('a.png')
  await expect(editor.pane.getByText(/\d+ × \d+/)).toHaveCount(2)
  await editor.button('Take topic (incoming)').click()
  await app.command.expectChanges([expect.stringMatching(/^a.png:/)])
  await app.command.run('git checkout --theirs -- a.png && git add -- a.png')
  await app.changes.expectFiles('Staged', ['a.png'])

  await editor.select('gone')
  await expect(editor.pane).toContainText('main deleted this file, and topic changed it.')
  await expect(editor.pane.getByRole('region', { name: 'What topic (incoming) changed' })).toContainText('new')
  await editor.button('Keep the file').click()
  await app.changes.expectFiles('Staged', ['a.png', 'gone'])

  await editor.select('name1')
  await editor.button('Keep the name name1').click()
  await expect(app.command.plan).toBeVisible()
  await app.command.run()
  await app.changes.expectFiles('Conflicted', ['text'])

  await app.changes.press('Stage', 'text', 'Conflicted')
  await expect(app.command.plan).toBeVisible()
  await expect(app.command.bar).toContainText('text still has 1 conflict')
  await app.button('Close the plan').click()
  await editor.select('text')
  await editor.chooseForWholeFile(/^Take topic \(incoming\) the whole file/)
  await expect(app.command.plan).toBeVisible()
  await app.command.run('git checkout --theirs -- text && git add -- text')
  await expect.poll(() => repo.status()).toEqual(['M  a.png', 'A  gone', 'M  text'])
  expect(readFileSync(repo.path('a.png')).equals(image('theirs'))).toBe(true)
})

test("the user's merge tool resolves a file after a question, and undo brings the conflict back", async ({
  repo,
  app,
  scratch,
}) => {
  repo.conflict('a.txt')
  const conflicted = repo.read('a.txt')
  await app.start(repo.root, { GIT_CONFIG_GLOBAL: `${scratch}/global` })
  const editor = new Conflicts(app.page)
  await editor.select('a.txt')
  await editor.button('Open in a merge tool').click()
  await expect(app.notices).toContainText('No merge tool is set.')

  const configure = (key: string, value: string) => repo.git('config', '--file', `${scratch}/global`, key, value)
  configure('mergetool.joiner.cmd', 'cat "$LOCAL" "$REMOTE" > "$MERGED"')
  configure('mergetool.joiner.trustExitCode', 'true')
  configure('merge.tool', 'joiner')
  await app.menu('refresh')
  await editor.button('Open in joiner').click()
  await app.button('Run without a preview').click()
  await app.changes.expectFiles('Staged', ['a.txt'])
  expect(repo.read('a.txt')).toBe('ours\ntheirs\n')
  await app.timeline.step('Undo')
  await app.changes.expectFiles('Conflicted', ['a.txt'])
  expect(repo.read('a.txt')).toBe(conflicted)
})
