import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { TestRepo } from './repo'

export const CLI = fileURLToPath(new URL('../../app/bin/pathlight.js', import.meta.url))

/** Runs the built command in a repository. */
export function pathlight(repo: TestRepo, args: string[], options: { input?: string | Buffer; env?: object } = {}) {
  const env = { ...process.env, ...options.env }
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: repo.root,
    encoding: 'utf8',
    ...options,
    env,
  })
  return { status, stdout, stderr, json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined }
}
