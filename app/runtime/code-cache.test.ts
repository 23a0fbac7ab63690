import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { test } from '../../main/testing/fixtures'
import { CachedScripts } from './code-cache'

function appIn(scratch) {
  const [scripts, cache] = [join(scratch, 'dist'), join(scratch, 'compiled')]
  mkdirSync(scripts)
  const write = (name, code) => writeFileSync(join(scripts, name), code)
  /** What the script exports, and how many scripts had no usable code. */
  const start = (name = 'a.cjs') => {
    const keepers = []
    const exports = new CachedScripts(scripts, cache, (keep) => keepers.push(keep)).run(name)
    keepers.forEach((keep) => keep())
    return [exports, keepers.length]
  }
  write('a.cjs', 'module.exports = [require("./b.cjs"), require("node:path").basename(__filename)].join()')
  write('b.cjs', 'module.exports = "old"')
  return { scripts, cache, write, start }
}

test('a second start compiles nothing', ({ scratch }) => {
  const { start } = appIn(scratch)
  expect([start(), start()]).toEqual([
    ['old,a.cjs', 2],
    ['old,a.cjs', 0],
  ])
})

test('a script that two others need runs once', ({ scratch }) => {
  const { write, start } = appIn(scratch)
  write('a.cjs', 'module.exports = require("./b.cjs") === require("./c.cjs")')
  write('b.cjs', 'module.exports = {}')
  write('c.cjs', 'module.exports = require("./b.cjs")')
  expect(start()).toEqual([true, 3])
})

test('an update that keeps the length of a script runs the new code', ({ scratch }) => {
  const { write, start } = appIn(scratch)
  start()
  write('b.cjs', 'module.exports = "new"')
  expect(start()).toEqual(['new,a.cjs', 1])
})

test.for([
  ['emptied', () => Buffer.alloc(0)],
  ['cut short', (code) => code.subarray(0, code.length / 2)],
  ['altered', (code) => Buffer.from(code.toString('latin1').replace('old', 'bad'), 'latin1')],
])('code that was %s is made again', ([, damage], { scratch }) => {
  const { cache, start } = appIn(scratch)
  start()
  const kept = join(cache, 'b.cjs.code')
  writeFileSync(kept, damage(readFileSync(kept)))
  expect([start(), start()[1]]).toEqual([['old,a.cjs', 1], 0])
})

test('the app starts where no code can be kept', ({ scratch }) => {
  const { cache, start } = appIn(scratch)
  writeFileSync(cache, 'A file is in the way.')
  start()
  expect(start()).toEqual(['old,a.cjs', 2])
})

test('the code of a script that an update removed goes too', ({ scratch }) => {
  const { scripts, cache, write, start } = appIn(scratch)
  start()
  rmSync(join(scripts, 'b.cjs'))
  write('a.cjs', 'module.exports = 1')
  start()
  expect(readdirSync(cache)).toEqual(['a.cjs.code'])
})
