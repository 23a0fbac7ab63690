#!/usr/bin/env node
import { existsSync } from 'node:fs'

const cli = new URL('../../dist/cli.cjs', import.meta.url)
if (!existsSync(cli)) {
  console.error('pathlight: not built yet. Run: npm ci && npm run build')
  process.exit(1)
}
await import(cli.href)
