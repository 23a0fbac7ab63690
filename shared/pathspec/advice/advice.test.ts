import { describe, expect, test } from 'vitest'
import { matchIn, sourceOf } from '../../../main/testing/paths'
import { Random, seeds } from '../../../main/testing/random/random'
import { randomElement, randomTree } from '../../../main/testing/random/pathspec'
import { PathspecError } from '../error'
import { advise } from '.'

const FILES = [
  'README.md',
  'top.ts',
  'src/main.ts',
  'src/ui/list.ts',
  'app/[id]/page.tsx',
  'app/i/page.tsx',
  'f*',
  'foo',
  'café',
]
const outside = [{ kind: 'ignored' as const, load: async () => sourceOf(['debug.log']) }]

async function adviceOn(elements, context = {}, files = FILES) {
  return advise({ matches: await matchIn(files, elements, context), isListed: () => true, outside })
}

describe('** without :(glob)', () => {
  const doubleStar = async (...args) => (await adviceOn(...args)).find(({ id }) => id === 'double-star-without-glob')

  test('lists what :(glob) would gain and lose', async () => {
    expect(await doubleStar(['src/**/*.ts'])).toMatchObject({ level: 'warning', gained: ['src/main.ts'], lost: [] })
    expect(await doubleStar(['**.ts'])).toMatchObject({ gained: [], lost: ['src/main.ts', 'src/ui/list.ts'] })
    expect(await doubleStar(['*.ts', ':!src/**/*.ts'])).toMatchObject({ gained: [], lost: ['src/main.ts'] })
  })

  test.each([
    ['**/a', ':(glob)**/a'],
    [':!**/a', ':(exclude,glob)**/a'],
    [':/^**/a', ':(top,exclude,glob)**/a'],
    [':(icase,attr:a b=c)**/a', ':(icase,attr:a b=c,glob)**/a'],
  ])('fixes %s and keeps its magic', async (element, fixed) => {
    expect((await doubleStar([element])).repair.elements).toEqual([fixed])
  })

  test('is a quiet note where the result is the same', async () => {
    expect(await doubleStar(['src/**'])).toMatchObject({ level: 'note', gained: [], lost: [] })
  })

  test.each([
    [':(glob)**/a', []],
    [':(literal)**/a', []],
    ['**/a', ['glob']],
    ['**/a', ['noglob']],
    ['**/a', ['literal']],
    ['\\**/a', []],
    ['[**]', []],
  ])('is not raised for %s under %j', async (element, modes) => {
    expect(await doubleStar([element], { modes })).toBeUndefined()
  })
})

test.each([
  ['readme.md', /Letter case/, ['README.md']],
  ['*.MD', /Letter case/, [':(icase)*.MD']],
  ['src/mian.ts', /typo/, ['src/main.ts']],
  ['scr/*.ts', /typo/, ['src/*.ts']],
  ['*.tss', /typo/, ['*.ts']],
  ['*.log', /debug.log is ignored/, []],
  ['list.ts', /another folder/, ['src/ui/list.ts']],
  ['*.{ts,md,rs}', /Braces/, ['*.ts', '*.md']],
  ['src\\ui\\list.ts', /separates folders with \//, ['src/ui/list.ts']],
  ['caf\udce9', /not UTF-8/, ['café']],
  ['top.ts ', /space/, ['top.ts']],
  ['top.ts/', /trailing slash/, ['top.ts']],
  [':(glob)s*', /does not take its files/, [':(glob)s*/**']],
  ['!*.ts', /needs a colon/, [':!*.ts']],
  ['src/[a', /never closed/, []],
  [':(attr:big)src', /none has those attributes/, []],
])('%s matches nothing, and the advice says why', async (element, message, elements) => {
  expect(await adviceOn([element])).toEqual([
    expect.objectContaining({
      id: 'no-match',
      element,
      message: expect.stringMatching(message),
      repair: expect.objectContaining({ elements }),
    }),
  ])
})

test('from a subfolder, a path that is at the top is pointed out', async () => {
  expect(await adviceOn(['top.ts'], { folder: 'src/' })).toMatchObject([{ repair: { elements: [':(top)top.ts'] } }])
})

test('a * that reaches into subfolders gets a note', async () => {
  expect(await adviceOn(['src/*.ts'])).toMatchObject([
    { id: 'star-crosses-folders', level: 'note', lost: ['src/ui/list.ts'] },
  ])
  expect(await adviceOn(['*.md'])).toEqual([])
})

test('a name that holds wildcard characters is pointed out', async () => {
  expect(await adviceOn(['f*'])).toMatchObject([
    { id: 'wildcard-in-name', lost: ['foo'], repair: { elements: [':(literal)f*'] } },
  ])
  expect(await adviceOn(['app/[id]/*.tsx'])).toMatchObject([
    { id: 'wildcard-in-name', gained: ['app/[id]/page.tsx'], lost: ['app/i/page.tsx'] },
  ])
})

test('every offered repair is a valid pathspec, and a repair for an unmatched element matches something', async () => {
  let repairs = 0
  for (const seed of seeds(1500)) {
    const random = new Random(seed)
    const files = randomTree(random, 15)
    const element = randomElement(random, files, '', '/nowhere')
    const isValid = await matchIn(files, [element]).catch(
      (error) => expect(error).toBeInstanceOf(PathspecError) && false,
    )
    for (const { id, repair } of isValid ? await adviceOn([element], {}, files) : []) {
      const { hits } = await matchIn(files, repair.elements)
      if (id === 'no-match')
        expect(
          hits.filter(({ length }) => length === 0),
          element,
        ).toEqual([])
      repairs += repair.elements.length
    }
  }
  expect(repairs).toBeGreaterThan(200)
})
