import { spawnSync } from 'node:child_process'
import { expect } from 'vitest'
import { test } from '../../main/testing/fixtures'

const ENTRY = new URL('../bin/packaged.js', import.meta.url).href

test('a package reads standard input although Electron on Windows has fixed process.stdin', ({ repo }) => {
  repo.commit({ a: '', b: '' })
  const start = `
    process.argv = ['', '--pathlight-command', '--', 'match', '--pathspec-from-file=-']
    Object.defineProperty(process, 'platform', { value: 'win32' })
    Object.defineProperty(process, 'stdin', { configurable: false, value: require('stream').Readable.from([]) })
    import(${JSON.stringify(ENTRY)})`
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', start], {
    cwd: repo.root,
    input: 'b\n',
    encoding: 'utf8',
  })
  expect({ stdout, stderr }).toEqual({ stdout: 'b\n', stderr: '' })
})
