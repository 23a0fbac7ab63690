import { readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { projectRoot } from './prepare.js'

const FIRST_FONTS = /-latin-wght-normal-/

/** Names in the page what its script and its style will ask for, so that all is fetched at once and not in turns. */
export function addPreloads({ outputs }) {
  const scripts = outputs['dist/renderer/index.js'].imports.filter(({ kind }) => kind === 'import-statement')
  const fonts = Object.keys(outputs).filter((path) => FIRST_FONTS.test(path))
  const links = [
    ...scripts.map(({ path }) => `<link rel="modulepreload" href="${basename(path)}" />`),
    ...fonts.map((path) => `<link rel="preload" as="font" crossorigin href="${basename(path)}" />`),
  ]
  const page = join(projectRoot, 'dist', 'renderer', 'index.html')
  writeFileSync(page, readFileSync(page, 'utf8').replace('</head>', `${links.join('')}</head>`))
}
