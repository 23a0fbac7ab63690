import { readFile } from 'node:fs/promises'
import ts from 'typescript'

function withPureConstants(source) {
  const { statements } = ts.createSourceFile('module.ts', source, ts.ScriptTarget.Latest)
  const values = statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations.flatMap(({ initializer }) => initializer ?? []))
  return values.reduceRight(
    (text, { pos, end }) =>
      `${text.slice(0, pos)} /* @__PURE__ */ (() => (${text.slice(pos, end)}))()${text.slice(end)}`,
    source,
  )
}

/**
 * The page shares modules that also declare schemas, and validates nothing itself. This esbuild plugin lets it drop the
 * constants that it does not use, and Zod with them.
 */
export const dropUnusedSchemas = {
  name: 'drop-unused-schemas',
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]shared[\\/].*\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8')
      return /from '(zod|\.\/call)'/.test(source) ? { contents: withPureConstants(source), loader: 'ts' } : undefined
    })
  },
}
