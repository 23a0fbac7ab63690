import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { TestRepo } from './repo'

export const CLI = fileURLToPath(new URL('../../app/bin/pathlight.js', import.meta.url))

interface Options {
  input?: string | Buffer
  env?: object
  /** A program and its arguments, to put before the command. */
  launcher?: string[]
}

/** Runs the built command in a repository. */
export function pathlight(repo: TestRepo, args: string[], { launcher = [], ...options }: Options = {}) {
  const [program, ...words] = [...launcher, process.execPath, CLI, ...args]
  const env = { ...process.env, ...options.env }
  const { status, stdout, stderr } = spawnSync(program, words, {
    cwd: repo.root,
    encoding: 'utf8',
    ...options,
    env,
  })
  return { status, stdout, stderr, json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined }
}
