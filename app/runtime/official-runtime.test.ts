import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { promisify } from 'node:util'
import { expect } from 'vitest'
import { CLI } from '../../main/testing/cli'
import { test } from '../../main/testing/fixtures'

const electron = new URL('../../node_modules/electron/', import.meta.url)
const { version } = JSON.parse(readFileSync(new URL('package.json', electron), 'utf8'))
const canDownload = process.platform === 'linux' && !existsSync(new URL('path.txt', electron))

test.runIf(canDownload)('Electron is downloaded once, to the cache, and given the paths', async ({ repo, scratch }) => {
  // Electron's own downloader fetches it, from a mirror whose "Electron" prints its arguments.
  repo.stage({ electron: '#!/bin/sh\nprintf "%s\\n" "$@"\n' })
  repo.git('update-index', '--chmod=+x', 'electron')
  repo.git('archive', '-o', `${scratch}/electron.zip`, repo.git('write-tree').trim())
  const zip = readFileSync(`${scratch}/electron.zip`)
  const sums = `${createHash('sha256').update(zip).digest('hex')} *electron-v${version}-linux-${process.arch}.zip\n`
  const mirror = createServer(({ url }, response) => response.end(url.endsWith('.zip') ? zip : sums))
  await once(mirror.listen(0, '127.0.0.1'), 'listening')
  const env = {
    ...process.env,
    DISPLAY: ':unused',
    XDG_CACHE_HOME: scratch,
    ELECTRON_MIRROR: `http://127.0.0.1:${(mirror.address() as AddressInfo).port}/`,
    electron_use_remote_checksums: '1',
  }
  const args = [CLI, '--no-sandbox', '.', 'a b.patch', 'list.mbox']
  const open = () => promisify(execFile)(process.execPath, args, { cwd: repo.root, env })

  const first = await open().finally(() => mirror.close())
  expect(first.stderr).toBe('Downloading Electron...\n')
  expect(first.stdout).toContain(`\n${repo.root}\n${repo.root}/a b.patch\n${repo.root}/list.mbox\n`)
  expect(existsSync(`${scratch}/pathlight/electron-${version}/dist/electron`)).toBe(true)
  expect(await open()).toEqual({ stdout: first.stdout, stderr: '' })
})
