import { expect } from 'vitest'
import { UserData } from './user-data'
import { test } from '../testing/fixtures'
import { placeOnScreen } from './placement'

const LAPTOP = { x: 0, y: 30, width: 1440, height: 870 }
const MONITOR = { x: -2560, y: 0, width: 2560, height: 1440 }
const at = (x, y, width = 1000, height = 700) => ({ x, y, width, height })

test.for([
  ['is where it was', at(-2000, 100), [LAPTOP, MONITOR], at(-2000, 100)],
  ['is centred if its screen is gone', at(-2000, 100), [LAPTOP], at(220, 115)],
  ['is pulled in from an edge', at(1400, -600), [LAPTOP, MONITOR], at(440, 30)],
  ['is shrunk to fit', at(0, 0, 2400, 1300), [LAPTOP], LAPTOP],
  ['starts in the middle', null, [LAPTOP], at(60, 45, 1320, 840)],
])('the window %s', ([, wanted, screens, expected]) => {
  expect(placeOnScreen(wanted, screens)).toEqual(expected)
})

test('settings that were stored before external programs could be set still load', async ({ repo }) => {
  const stored = {
    theme: 'dark',
    shell: 'fish',
    spelling: 'classic',
    diffLayout: 'split',
    tree: true,
    mutedAdvice: ['no-match'],
    recent: ['/a'],
  }
  repo.write({ 'settings.json': JSON.stringify({ version: 1, ...stored }) })
  const userData = new UserData(repo.root, () => expect.unreachable())
  expect(await userData.settings.read()).toMatchObject({
    ...stored,
    editor: '',
    terminal: '',
    diffTabWidth: 4,
    alwaysShowPlan: false,
    messageHooks: [],
  })
  expect((await userData.window.read()).open).toBeNull()
})

test('an unsaved edit comes back as it was, including bytes that are not UTF-8', async ({ repo }) => {
  const edits = [
    ['caf\xe9', { text: 'é \udce9\r\n', digest: 'd', format: { encoding: 'UTF-8', hasBom: true, lineEnd: '\n' } }],
  ]
  await new UserData(repo.root, () => undefined).saveEdits('/a', edits)
  const userData = new UserData(repo.root, () => expect.unreachable())
  expect([await userData.editsFor('/a'), await userData.editsFor('/b')]).toEqual([edits, []])
})
