#!/usr/bin/env node
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'

const cli = '../../dist/cli.cjs'
if (!existsSync(new URL(cli, import.meta.url))) {
  console.error('pathlight: not built yet. In a checkout, run: npm ci && npm run build')
  console.error('From a Git URL, install it again without --ignore-scripts.')
  process.exit(1)
}
process.exitCode = await createRequire(import.meta.url)(cli).main(process.argv.slice(2))
